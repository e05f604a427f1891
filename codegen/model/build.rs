//! Embeds every description in `chips/`, so that a new file needs no list to edit.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let package = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    // `chips` is a link, which `cargo package` follows. Git on Windows may check it out as a file.
    let mut chips = package.join("chips");
    if !chips.is_dir() {
        chips = package.join("../../chips");
    }
    println!("cargo::rerun-if-changed={}", chips.display());
    let code = table("PARTS", &chips)? + &table("FAMILIES", &chips.join("families"))?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("builtin.rs"), code)?;
    Ok(())
}

fn table(name: &str, folder: &Path) -> Result<String, Box<dyn std::error::Error>> {
    let mut paths = fs::read_dir(folder)?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|end| end == "toml"));
    paths.sort();
    let mut code = format!("const {name}: &[(&str, &[u8])] = &[\n");
    for path in paths {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        writeln!(code, "({stem:?}, include_bytes!({path:?})),")?;
    }
    Ok(code + "];\n")
}
