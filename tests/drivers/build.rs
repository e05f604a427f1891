//! Generates a driver for every built-in part, invented part and example glass.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use vinka_model::Builtin;

fn main() -> Result<(), Box<dyn Error>> {
    let mut sources: Vec<String> = Builtin::parts().map(|part| part.name.into()).collect();
    for folder in ["parts", "../../examples/glass"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut paths = Vec::new();
        for entry in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join(folder))? {
            paths.push(entry?.path().display().to_string());
        }
        paths.sort();
        sources.extend(paths.into_iter().filter(|path| path.ends_with(".toml")));
    }
    vinka_harness::glue::generate(&sources)
}
