//! How generated crates find `vinka-runtime`, which is on no registry.

use std::fs;
use std::path::{self, Component, Path, PathBuf};

use vinka_rust::{MARKER, Runtime, rustfmt_file};

use crate::failure::{Failure, Outcome};
use crate::output::Folder;

pub const NAME: &str = "vinka-runtime";
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_sources.rs"));

/// Where crates in `out` find the runtime and, if that is a copy, the copy's files.
pub fn locate(out: &Path, asked: Option<&str>) -> Outcome<(Runtime, Option<Folder>)> {
    let whole_out = absolute(out)?;
    let folder = match asked {
        Some(url) if url.contains("://") => return Ok((Runtime::Git(url.into()), None)),
        Some(folder) if is_runtime(Path::new(folder)) => match Path::new(folder) {
            folder if folder.is_absolute() => folder.into(),
            folder => from_a_crate(&whole_out, &absolute(folder)?),
        },
        Some(other) => {
            let help = "give a git URL, or the folder that holds its Cargo.toml";
            return Err(Failure::new(format!("{other} is not {NAME}"), help));
        }
        None => match whole_out.with_file_name("runtime") {
            beside if is_runtime(&beside) => from_a_crate(&whole_out, &beside),
            _ => return Ok((Runtime::Path(format!("../{NAME}")), Some(copy(out)))),
        },
    };
    let path = folder.to_string_lossy().replace('\\', "/");
    Ok((Runtime::Path(path), None))
}

/// Without `..`, unless that follows a link.
fn absolute(path: &Path) -> Outcome<PathBuf> {
    let whole = path::absolute(path).map_err(Failure::on_file("find", path))?;
    let mut plain = PathBuf::new();
    for part in whole.components() {
        let steps_back = part == Component::ParentDir && plain.file_name().is_some();
        if !(steps_back && !plain.is_symlink() && plain.pop()) {
            plain.push(part);
        }
    }
    Ok(plain)
}

/// The way to `folder` from a crate in `out`. A relative one still holds in another checkout.
fn from_a_crate(out: &Path, folder: &Path) -> PathBuf {
    let mut way = PathBuf::from("..");
    for ancestor in out.ancestors() {
        if let Ok(rest) = folder.strip_prefix(ancestor) {
            return way.join(rest);
        }
        // From inside a link, `..` leads elsewhere.
        if ancestor.is_symlink() || ancestor.file_name().is_none() {
            break;
        }
        way.push("..");
    }
    folder.into()
}

fn is_runtime(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    manifest
        .lines()
        .any(|line| line == format!("name = \"{NAME}\""))
}

/// Its version is marked, because a lock file cannot hold two packages from folders under one name
/// and version, and the simulator or the macros from a clone bring the clone's runtime.
fn copy(out: &Path) -> Folder {
    let note = format!("{MARKER}: a copy of its runtime, which `vinka generate` keeps up to date.");
    let manifest = format!(
        r#"# {note}

[package]
name = "{NAME}"
version = "{}+copy"
edition = "2024"
rust-version = "{}"
license = "MIT OR Apache-2.0"

[features]
async = ["dep:embedded-hal-async"]
defmt = ["dep:defmt"]
embedded-graphics = ["dep:embedded-graphics-core"]

[dependencies]
defmt = {{ version = "1", optional = true }}
embedded-graphics-core = {{ version = "0.4", optional = true }}
embedded-hal = "1"
embedded-hal-async = {{ version = "1", optional = true }}
"#,
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_RUST_VERSION"),
    );
    let sources = SOURCES
        .iter()
        .map(|(name, text)| ((*name).to_owned(), format!("// {note}\n\n{text}")));
    Folder::new(
        out,
        NAME,
        sources
            .chain([("Cargo.toml".into(), manifest), rustfmt_file()])
            .collect(),
    )
}
