//! Type-checks Rust against freshly generated crates.

use vinka_model::chip::BusKind;
use vinka_model::{Chip, Description};
use vinka_rust::{Library, Runtime, manifest};
use vinka_scratch::{Project, repository};

use super::Part;

/// `source` may use every part's crate, the runtime and embedded-hal.
pub fn assert_compiles(name: &str, parts: &[Part], source: &str) {
    let project = Project::new(env!("CARGO_TARGET_TMPDIR"), name);
    let runtime = repository().join("runtime").display().to_string();
    let mut root = format!(
        "workspace = {{}}\npackage = {{ name = '{name}', edition = '2024' }}\n\
         [dependencies]\nembedded-hal = '1'\nvinka-runtime.path = '{runtime}'\n"
    );
    for part in parts {
        let description = Description::Chip(part.chip.clone().into());
        let words = part.chip.name.words();
        let cargo_toml = manifest(&description, &Runtime::Path(runtime.clone()), None);
        let files = Library::new(&description).files();
        for (path, text) in files.into_iter().chain([("Cargo.toml".into(), cargo_toml)]) {
            project.write(&format!("{name}/{words}/{path}"), &text);
        }
        root += &format!("{words} = {{ path = '{name}/{words}', features = ['async'] }}\n");
    }
    project.write("Cargo.toml", &root);
    project.write("src/lib.rs", source);
    project.cargo("check --quiet");
}

/// An item that compiles only if the command `expression` has the bits of `traffic`.
pub fn encodes_to(chip: &Chip, expression: &str, traffic: &str) -> String {
    let literal = match chip.bus.kind() {
        BusKind::I2c | BusKind::TwoWire | BusKind::Strobe => {
            format!("0x{}", traffic.replace(' ', ""))
        }
        BusKind::ThreeWire => format!("0b{}", traffic.split_once(' ').unwrap().1),
    };
    format!("const _: () = assert!({expression}.encode() == {literal});\n")
}
