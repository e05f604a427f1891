//! Generated crates build in a user's own project, though their runtime is on no registry.

use std::process::Command;

use vinka_scratch::{Project, repository};

/// One function drives both parts, which takes one runtime between them.
const FIRMWARE: &str = "#![no_std]
use embedded_hal::i2c::I2c;

fn blank(lcd: &mut impl vkl060::SegmentLcd) {
    lcd.clear();
}

pub fn blank_both(left: impl I2c, right: impl I2c) {
    blank(&mut vkl060::Vkl060::new(left));
    blank(&mut vk2c24b::Vk2c24b::new(right));
}
";

fn project(name: &str) -> Project {
    Project::new(env!("CARGO_TARGET_TMPDIR"), name)
}

#[track_caller]
fn generate(project: &Project, args: &str) {
    let output = Command::new(env!("CARGO_BIN_EXE_vinka"))
        .args(["generate", "--no-docs"])
        .args(args.split(' '))
        .current_dir(&project.root)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
}

/// A workspace whose one member uses the crates in two folders.
fn firmware(project: &Project, [first, second]: [&str; 2]) {
    let name = project.name();
    let workspace = "[workspace]\nresolver = '3'\nmembers = ['firmware']\n";
    project.write("Cargo.toml", workspace);
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2021'\n[dependencies]\nembedded-hal = '1'\n\
         vkl060.path = '../{first}/vkl060'\nvk2c24b.path = '../{second}/vk2c24b'\n"
    );
    project.write("firmware/Cargo.toml", &manifest);
    project.write("firmware/src/lib.rs", FIRMWARE);
}

#[test]
fn two_crates_join_a_workspace_and_share_the_copy() {
    let project = project("one_folder");
    firmware(&project, ["drivers", "drivers"]);
    generate(&project, "vkl060 --out drivers");
    generate(&project, "vk2c24b --out drivers");
    project.cargo_both_ways("build --quiet --workspace");
    let tests = project.cargo("test --workspace");
    assert!(tests.contains("vkl060/src/lib.rs - (line"), "{tests}");
    generate(&project, "vkl060 vk2c24b --out drivers --check");
}

#[test]
fn a_second_folder_takes_the_first_ones_copy_by_a_relative_path() {
    let project = project("two_folders");
    firmware(&project, ["left", "boards/right"]);
    generate(&project, "vkl060 --out left");
    generate(
        &project,
        "vk2c24b --out left/../boards/right --runtime ./left/vinka-runtime",
    );
    let manifest = project.read("boards/right/vk2c24b/Cargo.toml");
    assert!(
        manifest.contains(r#"path = "../../../left/vinka-runtime""#),
        "{manifest}"
    );
    assert!(!project.root.join("boards/right/vinka-runtime").exists());
    project.cargo("build --quiet");
}

#[test]
#[cfg(unix)]
fn the_way_out_of_a_linked_folder_is_absolute() {
    let project = project("linked_folder");
    generate(&project, "vkl060 --out first");
    project.write("far/away/keep", "");
    std::os::unix::fs::symlink("far/away", project.root.join("link")).unwrap();
    generate(&project, "vkl076 --out link --runtime first/vinka-runtime");
    let manifest = project.read("link/vkl076/Cargo.toml");
    let (_, rest) = manifest.split_once("vinka-runtime = { path = \"").unwrap();
    let path = project
        .root
        .join("far/away/vkl076")
        .join(rest.split('"').next().unwrap());
    assert!(path.join("Cargo.toml").is_file(), "{manifest}");
}

#[test]
fn the_copy_has_the_runtimes_features_and_dependencies() {
    let project = project("copied_manifest");
    generate(&project, "vkl060 --out .");
    project.write(
        "Cargo.toml",
        "workspace = { resolver = '3', members = ['vinka-runtime'] }",
    );
    let needs = |root: &std::path::Path| {
        let workspace = Project::at(env!("CARGO_TARGET_TMPDIR"), root.into());
        let metadata = workspace.cargo("metadata --no-deps --format-version=1");
        let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
        let mut packages = metadata["packages"].as_array().unwrap().iter();
        let runtime = packages
            .find(|package| package["name"] == "vinka-runtime")
            .unwrap();
        let mut dependencies = runtime["dependencies"].as_array().unwrap().clone();
        dependencies.retain(|dependency| dependency["kind"] != "dev");
        let keys = ["edition", "rust_version", "features"];
        (keys.map(|key| runtime[key].clone()), dependencies)
    };
    assert_eq!(needs(&project.root), needs(repository()));
}

#[test]
#[ignore = "needs rustfmt"]
fn a_users_formatting_leaves_generated_files_alone() {
    let project = project("formatted");
    firmware(&project, ["lcd", "lcd"]);
    project.write("rustfmt.toml", "hard_tabs = true\n");
    generate(&project, "vkl060 vk2c24b --out lcd");
    project.cargo("fmt --all");
    assert!(project.read("firmware/src/lib.rs").contains('\t'));
    generate(&project, "vkl060 vk2c24b --out lcd --check");
}
