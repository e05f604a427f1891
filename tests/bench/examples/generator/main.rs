//! Prints the times of `tests/bench/run`, with device-driver's beside them.

mod inputs;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use vinka_bench::{root, scratch, succeed};

const PEER_VERSION: &str = "2.2.0";
const RUNS: usize = 5;

fn main() -> std::io::Result<()> {
    let folder = scratch("bench");
    let (vinka, peer) = build_commands(&folder);

    let ours = generate(&vinka, &folder, 1000)?;
    fs::write(folder.join("large.ddsl"), inputs::peer_description(1000))?;
    let arguments = [
        "build",
        "--source",
        "large.ddsl",
        "--output",
        "large.rs",
        "rust",
    ];
    let theirs = fastest(|| seconds(Command::new(&peer).args(arguments).current_dir(&folder)));
    compare("generate_1000", ours, theirs);
    println!(
        "generate_scaling_ratio = {:.1}",
        generate(&vinka, &folder, 10_000)? / ours
    );

    let short = decode(&vinka, &folder, 50_000)?;
    println!("decode_50000_lines_seconds = {short:.3}");
    println!(
        "decode_scaling_ratio = {:.1}",
        decode(&vinka, &folder, 500_000)? / short
    );

    let path = |name| format!("{{ path = {:?} }}", root().join(name));
    let ours = cold_build(
        &folder.join("with-vinka"),
        &format!(
            "vinka-macros = {}\nvinka-runtime = {}",
            path("macros"),
            path("runtime")
        ),
        r#"vinka_macros::chip!("part.toml");"#,
        ("part.toml", &inputs::description(6)),
    )?;
    let theirs = cold_build(
        &folder.join("with-peer"),
        &format!(r#"device-driver = {{ version = "={PEER_VERSION}", features = ["macros"] }}"#),
        r#"device_driver::compile!(manifest: "part.ddsl");"#,
        ("part.ddsl", &inputs::peer_description(6)),
    )?;
    compare("macro_cold_build", ours.seconds, theirs.seconds);
    println!("macro_cold_build_crates = {}", ours.crates);
    println!("macro_cold_build_peer_crates = {}", theirs.crates);
    Ok(())
}

/// Both commands, built for release.
fn build_commands(folder: &Path) -> (PathBuf, PathBuf) {
    let mut cargo = Command::new("cargo");
    cargo.args([
        "build",
        "--release",
        "-p",
        "vinka",
        "--target-dir",
        "target",
    ]);
    succeed(cargo.current_dir(root()));
    let mut cargo = Command::new("cargo");
    cargo.args([
        "install",
        "device-driver-cli",
        "--locked",
        "--no-default-features",
    ]);
    succeed(
        cargo
            .args(["--version", PEER_VERSION, "--root"])
            .arg(folder.join("peer")),
    );
    (
        root().join("target/release/vinka"),
        folder.join("peer/bin/ddc"),
    )
}

fn compare(name: &str, ours: f64, theirs: f64) {
    println!("{name}_seconds = {ours:.3}");
    println!("{name}_peer_seconds = {theirs:.3}");
    println!("{name}_ratio = {:.3}", ours / theirs);
}

fn seconds(command: &mut Command) -> f64 {
    let start = Instant::now();
    succeed(command.stdout(Stdio::null()));
    start.elapsed().as_secs_f64()
}

/// Other work on the machine only ever adds time.
fn fastest(run: impl FnMut() -> f64) -> f64 {
    std::iter::repeat_with(run)
        .take(RUNS)
        .fold(f64::INFINITY, f64::min)
}

fn generate(vinka: &Path, folder: &Path, commands: usize) -> std::io::Result<f64> {
    fs::write(folder.join("large.toml"), inputs::description(commands))?;
    Ok(fastest(|| {
        // Files that are up to date would not be written.
        _ = fs::remove_dir_all(folder.join("out"));
        let arguments = ["generate", "large.toml", "--no-docs", "--out", "out"];
        seconds(Command::new(vinka).args(arguments).current_dir(folder))
    }))
}

fn decode(vinka: &Path, folder: &Path, lines: usize) -> std::io::Result<f64> {
    let capture = folder.join("capture.txt");
    fs::write(&capture, inputs::capture(lines))?;
    Ok(fastest(|| {
        seconds(Command::new(vinka).args(["decode", "vkl144"]).arg(&capture))
    }))
}

struct Build {
    seconds: f64,
    crates: usize,
}

/// `cargo build` with an empty target folder, after the downloads.
fn cold_build(
    folder: &Path,
    dependencies: &str,
    source: &str,
    (name, description): (&str, &str),
) -> std::io::Result<Build> {
    _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::write(folder.join("src/lib.rs"), format!("#![no_std]\n{source}\n"))?;
    fs::write(folder.join(name), description)?;
    succeed(Command::new("cargo").arg("fetch").current_dir(folder));

    let (start, mut cargo) = (Instant::now(), Command::new("cargo"));
    cargo.args([
        "build",
        "--offline",
        "--color",
        "never",
        "--target-dir",
        "target",
    ]);
    let log = succeed(cargo.env("CARGO_TERM_QUIET", "false").current_dir(folder)).stderr;
    Ok(Build {
        seconds: start.elapsed().as_secs_f64(),
        crates: String::from_utf8_lossy(&log).matches("Compiling").count() - 1,
    })
}
