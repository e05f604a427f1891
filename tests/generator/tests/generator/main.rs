//! The Rust that vinka generates compiles, reads as typed, and follows its description.

mod always_compiles;
mod always_runs;
mod api;
mod crates;
mod doc_text;
mod features;
mod mistakes;
mod names;
mod random;
mod readable;
mod rebuilds;
mod signatures;

use vinka_model::{Description, Input};

const SCRATCH: &str = env!("CARGO_TARGET_TMPDIR");

/// A part with room for any number of further commands, and for a glass of 4096 cells.
const ROOMY: &str = include_str!("roomy.toml");

#[track_caller]
fn load(input: Input) -> Description {
    vinka_rust::with_naming_rules(input).load().unwrap().value
}

/// A TOML string.
fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ => format!("\\U{:08X}", u32::from(character)),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
