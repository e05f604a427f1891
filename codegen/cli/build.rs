//! Embeds the runtime's sources, which `generate` copies beside crates made outside this repository.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut sources = Path::new(vinka_runtime::MANIFEST_DIR).join("src");
    // Cargo does not compile the runtime again when the repository is moved with its target folder.
    if !sources.is_dir() {
        sources = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../runtime/src");
    }
    println!("cargo::rerun-if-changed={}", sources.display());
    let mut code = String::from("&[\n");
    for (name, path) in rust_files(&sources, "src")? {
        writeln!(code, "({name:?}, include_str!({path:?})),")?;
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("runtime_sources.rs"),
        code + "]",
    )?;
    Ok(())
}

fn rust_files(folder: &Path, prefix: &str) -> io::Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, path) = (
            format!("{prefix}/{}", entry.file_name().to_string_lossy()),
            entry.path(),
        );
        if path.is_dir() {
            files.extend(rust_files(&path, &name)?);
        } else if name.ends_with(".rs") {
            files.push((name, path));
        }
    }
    files.sort();
    Ok(files)
}
