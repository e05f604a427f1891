//! The parts that the docs' tests cover, and a compiler for the Rust that their docs quote.

#![allow(dead_code, reason = "each test file uses its own share")]

mod compile;

use std::fs;
use std::path::Path;

use serde_json::json;
use vinka_model::{Chip, Input};

pub use compile::{Crates, encodes_to};

use crate::support;

/// What the odd part has in every string that may hold anything.
pub const HOSTILE: &str = "DA[3:0] COM<n> a | b */ </script><img src=x> \"' &amp; 中文";
/// The odd part is named "Index".
pub const ODD_PAGE: &str = "index-part.html";

const FIXTURES: [(&str, &str); 2] = [
    ("odd", include_str!("../../../docs/tests/fixtures/odd.toml")),
    (
        "bare",
        include_str!("../../../docs/tests/fixtures/bare.toml"),
    ),
];

pub struct Part {
    /// What `vinka` takes as PART.
    pub reference: String,
    pub chip: Chip,
    pub page: String,
}

impl Part {
    fn new(reference: String, chip: Chip) -> Self {
        let page = match chip.name.words() {
            "index" => ODD_PAGE.into(),
            words => format!("{words}.html"),
        };
        Self {
            reference,
            chip,
            page,
        }
    }
}

/// Every built-in part, and two of unusual shape, whose descriptions go into `folder`.
pub fn parts(folder: &Path) -> Vec<Part> {
    let fixtures = FIXTURES.map(|(name, text)| {
        let text = text.replace("\"@@\"", &json!(HOSTILE).to_string());
        let path = folder.join(format!("{name}.toml")).display().to_string();
        fs::write(&path, &text).unwrap();
        let chip = Input::text(&path, &text).load_chip().unwrap().value;
        Part::new(path, chip)
    });
    let builtins = support::parts().map(|(name, chip)| Part::new(name.into(), chip));
    builtins.chain(fixtures).collect()
}

/// Runs `vinka docs` or `vinka generate` on all of `parts`.
pub fn write(command: &str, parts: &[Part], out: &Path) {
    let mut args = vec![command, "--out", out.to_str().unwrap()];
    args.extend(parts.iter().map(|part| part.reference.as_str()));
    support::vinka(&args).clean();
}
