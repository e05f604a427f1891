//! How generated crates find `vinka-runtime`, which is on no registry.

use std::fs;
use std::path::{self, Path};

use vinka_rust::{MARKER, Runtime};

use crate::failure::{Failure, Outcome};
use crate::output::Folder;

const NAME: &str = "vinka-runtime";
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_sources.rs"));

/// Where crates in `out` find the runtime and, if that is a copy, the copy's files.
pub fn locate(out: &Path, asked: Option<&str>) -> Outcome<(Runtime, Option<Folder>)> {
    let absolute = path::absolute(out).map_err(Failure::on_file("find", out))?;
    let runtime = match asked {
        Some(url) if url.contains("://") => Runtime::Git(url.into()),
        Some(folder) if is_runtime(Path::new(folder)) => {
            let folder =
                path::absolute(folder).map_err(Failure::on_file("find", Path::new(folder)))?;
            Runtime::Path(folder.to_string_lossy().replace('\\', "/"))
        }
        Some(other) => {
            let help = "give a git URL, or the folder that holds its Cargo.toml";
            return Err(Failure::new(format!("{other} is not {NAME}"), help));
        }
        None if absolute
            .parent()
            .is_some_and(|root| is_runtime(&root.join("runtime"))) =>
        {
            Runtime::Path("../../runtime".into())
        }
        None => return Ok((Runtime::Path(format!("../{NAME}")), Some(copy(out)))),
    };
    Ok((runtime, None))
}

fn is_runtime(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    manifest
        .lines()
        .any(|line| line == format!("name = \"{NAME}\""))
}

fn copy(out: &Path) -> Folder {
    let note = format!("{MARKER}: a copy of its runtime, which `vinka generate` keeps up to date.");
    let manifest = format!(
        r#"# {note}

[package]
name = "{NAME}"
version = "{}"
edition = "2024"
rust-version = "{}"
license = "MIT OR Apache-2.0"

[features]
async = ["dep:embedded-hal-async"]
defmt = ["dep:defmt"]

[dependencies]
defmt = {{ version = "1", optional = true }}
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
        sources.chain([("Cargo.toml".into(), manifest)]).collect(),
    )
}
