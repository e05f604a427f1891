//! What the firmware tests and the benchmarks share.

mod figures;
mod firmware;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub use figures::{Figure, firmware_figures};
pub use firmware::{Program, Report};

/// The repository's root.
pub fn root() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.nth(2).expect("this crate is two folders deep")
}

/// A folder of its own under `target`.
pub fn scratch(name: &str) -> PathBuf {
    let folder = root().join("target").join(name);
    std::fs::create_dir_all(&folder).expect("`target` is writable");
    folder
}

/// Runs a command that must succeed.
#[track_caller]
pub fn succeed(command: &mut Command) -> Output {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?} failed:\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}
