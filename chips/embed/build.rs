//! Lists every description in `chips/`, so that a new file needs no list to edit.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Outcome<()> {
    println!("cargo::rerun-if-changed=chips");
    let code = table("PARTS", "chips")?
        + &table("FAMILIES", "chips/families")?
        + &table("MODULES", "chips/modules")?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), code)?;
    Ok(())
}

fn table(name: &str, folder: &str) -> Outcome<String> {
    let mut stems = Vec::new();
    for entry in fs::read_dir(folder)? {
        let file = entry?.file_name();
        stems.extend(
            file.to_string_lossy()
                .strip_suffix(".toml")
                .map(str::to_owned),
        );
    }
    stems.sort();
    let mut code = format!("pub const {name}: &[(&str, &[u8])] = &[\n");
    for stem in stems {
        let path = format!("/{folder}/{stem}.toml");
        writeln!(
            code,
            r#"({stem:?}, include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), {path:?}))),"#
        )?;
    }
    Ok(code + "];\n")
}
