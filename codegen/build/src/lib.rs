//! Generates a driver for a part or a glass from `build.rs`.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), vinka_build::Error> {
//!     vinka_build::generate("chips/mine.toml")?;
//!     Ok(())
//! }
//! ```
//!
//! The crate depends on `vinka-runtime`, and takes the module `mine` in with
//! `include!(concat!(env!("OUT_DIR"), "/mine.rs"));`.

#![warn(missing_docs)]
// The example is a whole build script.
#![allow(clippy::needless_doctest_main)]

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use vinka_model::Input;
use vinka_rust::Library;

/// Every mistake in a description, or why its code could not be written.
pub struct Error(String);

/// Writes `$OUT_DIR/<name>.rs`, which holds `pub mod <name>`, and returns its path.
///
/// `description` is a path from the crate's root, or a built-in part's name. Cargo runs the script
/// again when that file changes, or any that it extends.
pub fn generate(description: impl AsRef<Path>) -> Result<PathBuf, Error> {
    let folder = env::var_os("OUT_DIR")
        .ok_or_else(|| Error("OUT_DIR is not set: call this from build.rs".into()))?;
    let path = description.as_ref();
    let input = match path.to_str() {
        Some(reference) => {
            Input::locate(reference, Path::new("")).map_err(|problem| Error(problem.to_string()))?
        }
        None => Input::file(path),
    };
    let loaded = input.load();
    let files = loaded
        .as_ref()
        .map_or_else(|report| report.files(), |loaded| loaded.files.clone());
    for file in files {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let description = loaded
        .map_err(|report| Error(format!("{} has mistakes\n\n{report}", path.display())))?
        .value;
    let target = Path::new(&folder).join(format!("{}.rs", description.name().words()));
    fs::write(&target, Library::new(&description).inline_text())
        .map_err(|error| Error(format!("cannot write {}: {error}", target.display())))?;
    Ok(target)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

// `main` and `unwrap` print with `Debug`.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
