//! The parts that the docs' tests cover, and a compiler for the Rust that their docs quote.

mod compile;
mod decoder;

use serde_json::json;
use vinka_model::{Builtin, Chip, Input};

pub use compile::{assert_compiles, encodes_to};
pub use decoder::decode;

/// What the odd part has in every string that may hold anything.
pub const HOSTILE: &str = "DA[3:0] COM<n> a | b */ </script><img src=x> \"' &amp; 中文";
/// The odd part is named "Index".
pub const ODD_PAGE: &str = "index-part.html";

const FIXTURES: [(&str, &str); 2] = [
    ("odd", include_str!("../../fixtures/odd.toml")),
    ("bare", include_str!("../../fixtures/bare.toml")),
];

pub struct Part {
    pub chip: Chip,
    pub page: String,
}

impl Part {
    fn new(input: Input) -> Self {
        let chip = input.load_chip().unwrap().value;
        let page = match chip.name.words() {
            "index" => ODD_PAGE.into(),
            words => format!("{words}.html"),
        };
        Self { chip, page }
    }
}

/// Every built-in part, and two of unusual shape.
pub fn parts() -> Vec<Part> {
    let fixtures = FIXTURES.map(|(name, text)| {
        let text = text.replace("\"@@\"", &json!(HOSTILE).to_string());
        Input::text(&format!("{name}.toml"), &text)
    });
    let builtins = Builtin::parts().map(Input::builtin);
    builtins.chain(fixtures).map(Part::new).collect()
}
