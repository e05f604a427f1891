//! Generates a driver for each kind of built-in display part, and every invented or example part and example glass on one chip.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use vinka_model::{Builtin, Input};

/// These are other parts in another size, so their wire tests are enough.
const OTHER_SIZES: &[&str] = &[
    "vk0256", "vk1618", "vk1620", "vk1624", "vk1629a", "vk1640b", "vk2c21b", "vk6932",
];

fn main() -> Result<(), Box<dyn Error>> {
    // These tests draw. The wire tests and the search cover the parts that have no display.
    let has_display = |part: &Builtin| {
        let loaded = Input::builtin(*part).load_chip();
        loaded.unwrap().value.display.is_some()
    };
    let parts = Builtin::parts().filter(has_display);
    let parts = parts.filter(|part| !OTHER_SIZES.contains(&part.name));
    let mut sources: Vec<String> = parts.map(|part| part.name.into()).collect();
    for folder in ["parts", "../../examples/parts", "../../examples/glass"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut paths = Vec::new();
        for entry in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join(folder))? {
            paths.push(entry?.path().display().to_string());
        }
        paths.sort();
        sources.extend(paths.into_iter().filter(|path| path.ends_with(".toml")));
    }
    // The harness drives one chip. `tests/several_chips.rs` has the other glasses.
    sources.retain(|source| {
        let glass = Input::file(source).load_glass();
        !glass.is_ok_and(|glass| glass.value.chip_count() > 1)
    });
    vinka_harness::glue::generate(&sources)
}
