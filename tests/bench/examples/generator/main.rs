//! Prints the times of `tests/bench/run`, with device-driver's beside them.

mod inputs;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{fs, io};

use vinka_bench::{root, scratch, succeed};

const PEER_VERSION: &str = "2.2.0";

fn main() -> io::Result<()> {
    let folder = scratch("bench");
    let (vinka, peer) = build_commands(&folder);
    fs::write(folder.join("1000.toml"), inputs::description(1000))?;
    fs::write(folder.join("10000.toml"), inputs::description(10_000))?;
    fs::write(folder.join("1000.ddsl"), inputs::peer_description(1000))?;
    fs::write(folder.join("short.txt"), inputs::capture(50_000))?;
    fs::write(folder.join("long.txt"), inputs::capture(500_000))?;

    let runs = [
        (&vinka, "generate 1000.toml --no-docs --out out"),
        (&peer, "build --source 1000.ddsl --output 1000.rs rust"),
        (&vinka, "generate 10000.toml --no-docs --out out"),
        (&vinka, "decode vkl144 short.txt"),
        (&vinka, "decode vkl144 long.txt"),
    ];
    let [ours, theirs, tenfold, short, long] = fastest(7, &runs, |(program, words)| {
        // Files that are up to date would not be written.
        _ = fs::remove_dir_all(folder.join("out"));
        seconds(
            Command::new(program)
                .args(words.split(' '))
                .current_dir(&folder),
        )
    });
    compare("generate_1000", ours, theirs);
    println!("generate_scaling_ratio = {:.1}", tenfold / ours);
    println!("decode_50000_lines_seconds = {short:.3}");
    println!("decode_scaling_ratio = {:.1}", long / short);
    cold_builds(&folder)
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

fn cold_builds(folder: &Path) -> io::Result<()> {
    let projects = [folder.join("with-vinka"), folder.join("with-peer")];
    let path = |name| format!("{{ path = {:?} }}", root().join(name));
    write_project(
        &projects[0],
        &format!(
            "vinka-macros = {}\nvinka-runtime = {}",
            path("macros"),
            path("runtime")
        ),
        r#"vinka_macros::chip!("part.toml");"#,
    )?;
    fs::write(projects[0].join("part.toml"), inputs::description(6))?;
    write_project(
        &projects[1],
        &format!(r#"device-driver = {{ version = "={PEER_VERSION}", features = ["macros"] }}"#),
        r#"device_driver::compile!(manifest: "part.ddsl");"#,
    )?;
    fs::write(projects[1].join("part.ddsl"), inputs::peer_description(6))?;

    let [ours, theirs] = fastest(2, &projects, |project| {
        _ = fs::remove_dir_all(project.join("target"));
        let arguments = ["build", "--offline", "--target-dir", "target"];
        seconds(Command::new("cargo").args(arguments).current_dir(project))
    });
    compare("macro_cold_build", ours, theirs);
    println!("macro_cold_build_crates = {}", dependencies(&projects[0]));
    println!(
        "macro_cold_build_peer_crates = {}",
        dependencies(&projects[1])
    );
    Ok(())
}

/// A library with its dependencies downloaded.
fn write_project(folder: &Path, dependencies: &str, source: &str) -> io::Result<()> {
    _ = fs::remove_dir_all(folder);
    fs::create_dir_all(folder.join("src"))?;
    let head = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]";
    fs::write(
        folder.join("Cargo.toml"),
        format!("{head}\n{dependencies}\n"),
    )?;
    fs::write(folder.join("src/lib.rs"), format!("#![no_std]\n{source}\n"))?;
    succeed(Command::new("cargo").arg("fetch").current_dir(folder));
    Ok(())
}

fn dependencies(project: &Path) -> usize {
    let arguments = ["tree", "--offline", "--prefix", "none", "--no-dedupe"];
    let tree = succeed(Command::new("cargo").args(arguments).current_dir(project)).stdout;
    let tree = String::from_utf8_lossy(&tree);
    tree.lines()
        .skip(1)
        .collect::<std::collections::HashSet<_>>()
        .len()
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

/// Each subject's least time. They take turns, so that a busy spell slows them all.
fn fastest<T, const N: usize>(
    rounds: usize,
    subjects: &[T; N],
    time: impl Fn(&T) -> f64,
) -> [f64; N] {
    let mut least = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (least, subject) in least.iter_mut().zip(subjects) {
            *least = least.min(time(subject));
        }
    }
    least
}
