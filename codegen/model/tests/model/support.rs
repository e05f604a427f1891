//! Loads descriptions from files and from text.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;
use vinka_model::{Chip, Glass, Input};

/// Relative to the package, so that messages are the same on every machine.
pub const CASES: &str = "tests/diagnostics";
pub const GLASSES: &str = "../../examples/glass";

pub fn files_in(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|end| end == extension));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

pub fn file(path: impl Into<PathBuf>) -> Input {
    Input::file(path).with_drawing_reader(vinka_svg::read)
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Input {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        file(path)
    }
}

pub fn heir(parent: &str, body: &str) -> Input {
    let header = format!("format = 1\nname = 'demo'\nextends = '{parent}'");
    Input::text("demo.toml", &format!("{header}\n{body}"))
}

/// A description that extends one of the invented `demo_i2c`, `demo_wires` and `demo_glass`.
pub fn demo(base: &str, body: &str) -> Input {
    heir(&format!("{CASES}/families/{base}.toml"), body)
}

#[track_caller]
pub fn chip(body: &str) -> Chip {
    demo("demo_i2c", body).load_chip().unwrap().value
}

#[track_caller]
pub fn glass(body: &str) -> Glass {
    demo("demo_glass", body).load_glass().unwrap().value
}

#[track_caller]
pub fn refusal(input: &Input) -> String {
    match input.load() {
        Ok(_) => panic!("{input:?} is accepted"),
        Err(report) => report.to_string(),
    }
}

#[track_caller]
pub fn assert_refused(input: &Input, complaint: &str) {
    let output = refusal(input);
    assert!(output.contains(complaint), "{output}");
}

#[track_caller]
pub fn warnings(input: &Input) -> String {
    input.load().unwrap().warnings.to_string()
}
