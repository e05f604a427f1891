//! Loads descriptions from files and from text.

use std::fs;
use std::path::{Path, PathBuf};

use vinka_model::{Chip, Glass, Input};

/// Relative to the package, so that messages are the same on every machine.
pub const CASES: &str = "tests/diagnostics";

pub fn files_in(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|end| end == extension));
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// A description that extends one of the invented `demo_i2c`, `demo_wires` and `demo_glass`.
pub fn demo(base: &str, body: &str) -> Input {
    let header = format!("format = 1\nname = 'demo'\nextends = '{CASES}/families/{base}.toml'");
    Input::text("demo.toml", &format!("{header}\n{body}"))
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
