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

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs, io};

use vinka_model::Input;
use vinka_rust::{Library, MARKER, with_naming_rules};

/// Every mistake in a description, or why its code could not be written.
pub struct Error(String);

/// Writes `$OUT_DIR/<name>.rs`, which holds `pub mod <name>`, and returns its path.
///
/// `description` is a path from the crate's root, or a built-in part's or module's name. Cargo runs
/// the script again when that file changes, or any that it extends, and shows the description's warnings.
pub fn generate(description: impl AsRef<Path>) -> Result<PathBuf, Error> {
    Options::new().generate(description)
}

/// [`generate`], with other choices than the usual ones.
///
/// ```no_run
/// let in_ci = std::env::var_os("CI").is_some();
/// vinka_build::Options::new().deny_warnings(in_ci).generate("chips/mine.toml")?;
/// # Ok::<(), vinka_build::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Options {
    deny_warnings: bool,
}

impl Options {
    /// The choices that [`generate`] makes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether a warning is an [`Error`], as with the command's `--deny-warnings`.
    #[must_use]
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.deny_warnings = deny;
        self
    }

    /// Does what [`generate`] does, with these choices.
    pub fn generate(&self, description: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| Error("OUT_DIR is not set: call this from build.rs".into()))?;
        let path = description.as_ref();
        let input = match path.to_str() {
            Some(reference) => Input::locate(reference, Path::new(""))
                .map_err(|problem| Error(problem.to_string()))?,
            None => Input::file(path),
        };
        let loaded = with_naming_rules(input).load();
        let files = loaded
            .as_ref()
            .map_or_else(|report| report.files(), |loaded| loaded.files.clone());
        for file in files {
            println!("cargo::rerun-if-changed={}", file.display());
        }
        let loaded = loaded
            .map_err(|report| Error(format!("{} has mistakes\n\n{report}", path.display())))?;
        let (description, warnings) = (loaded.value, loaded.warnings);
        if self.deny_warnings && !warnings.is_empty() {
            let path = path.display();
            return Err(Error(format!(
                "{path} has warnings, which are denied\n\n{warnings}"
            )));
        }
        for message in warnings.messages(false) {
            // Cargo takes one line at a time, and starts each with `warning` itself.
            for line in message.trim_start_matches("warning: ").lines() {
                println!("cargo::warning={line}");
            }
        }
        let (folder, name) = (Path::new(&folder), description.name().words());
        claim(name, path, folder)?;
        let target = folder.join(format!("{name}.rs"));
        fs::write(&target, Library::new(&description).inline_text())
            .map_err(|error| Error(format!("cannot write {}: {error}", target.display())))?;
        Ok(target)
    }
}

/// Makes sure that `<name>.rs` and its neighbours can only hold the code that this run asked for.
fn claim(name: &str, description: &Path, folder: &Path) -> Result<(), Error> {
    static CLAIMED: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());
    let mut claimed = CLAIMED.lock().unwrap_or_else(PoisonError::into_inner);
    if claimed.is_empty() {
        remove_earlier_code(folder)
            .map_err(|error| Error(format!("cannot tidy {}: {error}", folder.display())))?;
    }
    let owner = claimed.entry(name.into()).or_insert(description.into());
    if owner != description {
        let (first, second) = (owner.display(), description.display());
        return Err(Error(format!(
            "{first} and {second} both become `{name}`\n  = help: change the `name` of one"
        )));
    }
    Ok(())
}

/// Cargo keeps `OUT_DIR` between runs, so `include!` would go on finding a renamed description's code.
fn remove_earlier_code(folder: &Path) -> io::Result<()> {
    let header = format!("// {MARKER}");
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let is_rust = path.extension().is_some_and(|end| end == "rs");
        if is_rust && fs::read(&path).is_ok_and(|code| code.starts_with(header.as_bytes())) {
            fs::remove_file(path)?;
        }
    }
    Ok(())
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
