//! The parts that the tests document.

// Each test file uses its own share of this.
#![allow(dead_code)]

use vinka_model::{Builtin, Chip, Input};

pub const BARE: &str = include_str!("../fixtures/bare.toml");
const ODD: &str = include_str!("../fixtures/odd.toml");

fn load(input: Input) -> Chip {
    input
        .load_chip()
        .unwrap_or_else(|report| panic!("{report}"))
        .value
}

pub fn described(text: &str) -> Chip {
    load(Input::text("test.toml", text))
}

pub fn builtin(name: &str) -> Chip {
    load(Input::builtin(Builtin::find(name).unwrap()))
}

/// The part of unusual shape, with `text` in every string that may hold anything.
pub fn odd(text: &str) -> Chip {
    described(&ODD.replace("\"@@\"", &serde_json::to_string(text).unwrap()))
}

pub fn every_part() -> Vec<Chip> {
    let builtins = Builtin::parts().map(Input::builtin).map(load);
    builtins
        .chain([odd("Some text"), odd(""), described(BARE)])
        .collect()
}

pub fn file<'a>(files: &'a [(String, String)], path: &str) -> &'a str {
    let found = files.iter().find(|(name, _)| name == path);
    &found.unwrap_or_else(|| panic!("there is no {path}")).1
}

pub fn readme(chip: &Chip) -> String {
    file(&vinka_docs::markdown(chip), "README.md").into()
}

/// The content of each `text` element. It panics unless the SVG is well formed.
pub fn svg_texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts
        .map(|node| node.text().unwrap_or_default().into())
        .collect()
}

/// With the extensions that GitHub, crates.io and rustdoc turn on.
pub fn parse_markdown(text: &str) -> pulldown_cmark::Parser<'_> {
    use pulldown_cmark::Options;
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH
        | Options::ENABLE_GFM;
    pulldown_cmark::Parser::new_ext(text, options)
}
