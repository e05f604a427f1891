//! The README's first program and each way in of docs/generating.md work as they are shown.

use std::fs;
use std::process::Command;

use vinka_scratch::{Project, repository};

const README: &str = include_str!("../../../../../README.md");
const PAGE: &str = include_str!("../../../../../docs/generating.md");

/// The code blocks under a heading, each as its language and its text.
fn blocks(page: &'static str, heading: &str) -> Vec<(&'static str, &'static str)> {
    let (_, rest) = page.split_once(&format!("\n## {heading}\n")).unwrap();
    let section = rest.split("\n## ").next().unwrap();
    let blocks = section.split("```").skip(1).step_by(2);
    blocks
        .map(|block| block.split_once('\n').unwrap())
        .collect()
}

/// Runs the page's commands, and adds the files that the sections name in their first lines.
fn follow(name: &str, headings: &[&str]) -> Project {
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), name);
    let (_, commands) = blocks(PAGE, "The command")[0];
    for command in commands.lines() {
        let output = Command::new(env!("CARGO_BIN_EXE_vinka"))
            .args(command.strip_prefix("vinka ").unwrap().split(' '))
            .current_dir(&project.root)
            .output();
        assert!(output.unwrap().status.success(), "{command}");
    }
    let mut manifest = format!("workspace = {{}}\n[package]\nname = '{name}'\nedition = '2024'\n");
    for (language, text) in headings.iter().flat_map(|heading| blocks(PAGE, heading)) {
        match language {
            "toml" => manifest += text,
            "rust" => project.write(&text.lines().next().unwrap()["// ".len()..], text),
            other => assert_eq!(other, "sh"),
        }
    }
    project.write("Cargo.toml", &manifest.replace("path/to/vinka", &clone()));
    project
}

fn clone() -> String {
    repository().display().to_string().replace('\\', "/")
}

#[test]
fn the_readme_goes_from_nothing_to_a_number_on_a_glass() {
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), "readme");
    let blocks = blocks(README, "A number on a simulated glass");
    let [("sh", commands), files @ .., ("console", transcript)] = &blocks[..] else {
        panic!("the section is commands, files and a run");
    };
    assert_eq!(*commands, "cargo new ../first-glass\ncd ../first-glass\n");
    for (_, text) in files {
        let (_, name) = text.lines().next().unwrap().split_once(' ').unwrap();
        project.write(name, &text.replace("../vinka", &clone()));
    }
    // This project is inside the repository's folder, and the reader's is not.
    project.write(
        "Cargo.toml",
        &(project.read("Cargo.toml") + "[workspace]\n"),
    );
    let (command, printed) = transcript.split_once('\n').unwrap();
    assert_eq!(project.cargo(&command["$ cargo ".len()..]), printed);
}

#[test]
fn the_command() {
    let project = follow("page_command", &["The command"]);
    project.cargo("check --quiet");
    project.edit(
        "Cargo.toml",
        "workspace = {}",
        "workspace.members = ['gen/*']",
    );
    project.edit("Cargo.toml", "mine = { path = \"gen/mine\" }", "");
    project.cargo("check --quiet --package mine --all-features");
}

#[test]
fn build_rs() {
    follow("page_script", &["From build.rs", "Features"]).cargo_both_ways("check --quiet");
}

#[test]
fn the_macros_alone_and_beside_a_generated_crate() {
    let project = follow("page_macros", &["The macros", "Features"]);
    for name in ["lktmzl02.toml", "lktmzl02.svg"] {
        let file = repository().join("examples/glass").join(name);
        fs::copy(file, project.root.join(name)).unwrap();
    }
    // Unused, but with it cargo reuses the generator that the other tests built.
    let unused = format!(
        "[build-dependencies]\nvinka-build.path = '{}/codegen/build'\n",
        clone()
    );
    project.write("Cargo.toml", &(project.read("Cargo.toml") + &unused));
    project.cargo_both_ways("check --quiet");

    let advice = r#"vinka-runtime = { path = "gen/vinka-runtime" }"#;
    assert!(PAGE.contains(advice));
    let from_clone = format!(r#"vinka-runtime = {{ path = "{}/runtime" }}"#, clone());
    let generated = r#"generated = { package = "mine", path = "gen/mine" }"#;
    project.edit("Cargo.toml", &from_clone, &format!("{advice}\n{generated}"));
    let same = "pub fn same(error: generated::Error<()>) -> lktmzl02::Error<()> { error }";
    project.write("src/lib.rs", &(project.read("src/lib.rs") + same));
    project.cargo("check --quiet");
}
