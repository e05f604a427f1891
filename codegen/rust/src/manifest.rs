//! A generated crate's `Cargo.toml`.

use vinka_model::Description;
use vinka_model::chip::Drives;
use vinka_model::glass::{Element, ElementKind};

use crate::MARKER;

/// Where a generated crate finds `vinka-runtime`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Runtime {
    /// From the generated crate's folder, with `/` between its parts.
    Path(String),
    Git(String),
}

fn glass_kind(drives: Drives) -> &'static str {
    match drives {
        Drives::Lcd => "LCD glass",
        Drives::Led => "LED display",
    }
}

/// Whether this release or an earlier one wrote the manifest for a glass, and not for a part.
pub fn is_manifest_of_glass(manifest: &str) -> bool {
    let endings = [Drives::Lcd, Drives::Led].map(|drives| format!(" {}.\"", glass_kind(drives)));
    endings.iter().any(|ending| manifest.contains(ending))
}

/// `license` is an SPDX expression. Without one, the crate claims no licence.
pub fn manifest(description: &Description, runtime: &Runtime, license: Option<&str>) -> String {
    let (name, version) = (description.name(), env!("CARGO_PKG_VERSION"));
    let summary = match description {
        Description::Chip(chip) => {
            let kind = chip
                .display
                .as_ref()
                .map_or("chip", |display| match display.drives {
                    Drives::Lcd => "segment-LCD chip",
                    Drives::Led => "LED driver chip",
                });
            format!("A no_std driver for the {name} {kind}.")
        }
        Description::Glass(glass) => {
            format!(
                "A no_std driver for the {name} {}.",
                glass_kind(glass.display.drives)
            )
        }
    };
    let is_matrix = |element: &Element| matches!(element.kind, ElementKind::Matrix(_));
    let graphics = match description {
        Description::Glass(glass) if glass.elements.iter().any(is_matrix) => {
            "embedded-graphics = [\"vinka-runtime/embedded-graphics\"]\n"
        }
        _ => "",
    };
    let (key, source) = match runtime {
        Runtime::Path(path) => ("path", path),
        Runtime::Git(url) => ("git", url),
    };
    let source = source.replace('\\', "\\\\").replace('"', "\\\"");
    let license = license.map_or(String::new(), |license| {
        format!("license = \"{license}\"\n")
    });
    format!(
        r#"# {MARKER}. Change the description, not this file.

[package]
name = "{crate_name}"
description = "{summary}"
version = "{version}"
edition = "2024"
rust-version = "{rust_version}"
{license}categories = ["embedded", "no-std"]

[lib]
path = "src/lib.rs"

[features]
async = ["vinka-runtime/async"]
defmt = ["dep:defmt", "vinka-runtime/defmt"]
{graphics}
[dependencies]
defmt = {{ version = "1", optional = true }}
vinka-runtime = {{ {key} = "{source}", version = "={version}" }}

[dev-dependencies]
embedded-hal = "1"
"#,
        crate_name = name.words(),
        rust_version = env!("CARGO_PKG_RUST_VERSION"),
    )
}
