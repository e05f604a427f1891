//! How a description's names become Rust names.

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::Problem;
use crate::notation::plain;
use crate::read::Span;

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv",
    "pub", "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

const FRACTIONS: &[(&str, &str)] = &[
    ("1/2", "OneHalf"),
    ("1/3", "OneThird"),
    ("1/4", "OneQuarter"),
    ("1/5", "OneFifth"),
    ("1/6", "OneSixth"),
    ("1/8", "OneEighth"),
    ("1/16", "OneSixteenth"),
];

pub(crate) fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

fn escaped(name: String) -> String {
    if is_keyword(&name) { name + "_" } else { name }
}

/// A name, with the forms that Rust code needs.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name {
    text: String,
    words: String,
}

impl Name {
    pub(crate) fn new(text: &str) -> Result<Self, Problem> {
        let text = plain(text);
        if text.is_empty() {
            return Err(Problem::new(
                "the name is empty",
                "give one that starts with a letter",
            ));
        }
        let is_allowed = |c: char| c.is_ascii_alphanumeric() || "_- ".contains(c);
        if !text.starts_with(|c: char| c.is_ascii_alphabetic()) || !text.chars().all(is_allowed) {
            return Err(Problem::new(
                format!("`{text}` cannot be a name in the generated code"),
                "start with a letter, and use only ASCII letters, digits, `_`, `-` and spaces",
            ));
        }
        let words = text.to_snake_case();
        Ok(Self { text, words })
    }

    /// A part number is one word, whatever its letter case: `VK2C24B` gives `vk2c24b`.
    pub fn part(text: &str) -> Result<Self, Problem> {
        let text = Self::new(text)?.text;
        let words = text.to_lowercase().to_snake_case();
        Ok(Self { text, words })
    }

    /// Stands in for a name that was refused, so that what it names can still be checked.
    pub(crate) fn stand_in(text: &str, place: Span) -> Self {
        Self {
            text: text.into(),
            words: format!("refused_{}x{}", place.file, place.start),
        }
    }

    pub(crate) fn within(&self, outer: &Name) -> Self {
        let words = format!("{}_{}", outer.words, self.words);
        Self {
            text: words.clone(),
            words,
        }
    }

    /// As the description writes it.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// `snake_case`, which may be a keyword: for file names and as part of a longer name.
    pub fn words(&self) -> &str {
        &self.words
    }

    /// For a Rust field, method or module.
    pub fn member(&self) -> String {
        escaped(self.words.clone())
    }

    /// For a Rust type.
    pub fn type_name(&self) -> String {
        escaped(self.words.to_upper_camel_case())
    }

    /// For a Rust constant.
    pub fn constant(&self) -> String {
        self.words.to_uppercase()
    }

    /// Whether someone who types `typed` means this name.
    pub fn matches(&self, typed: &str) -> bool {
        self.text == typed
            || self.words == typed.to_snake_case()
            || self.words == typed.to_lowercase()
    }
}

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// Names an enum variant: `1/3` is `OneThird`, `0.5 Hz` is `Hz0_5`, `low power` is `LowPower`.
pub fn variant_name(text: &str) -> Result<String, Problem> {
    let text = plain(text)
        .replace(['µ', '\u{3BC}'], "u")
        .replace('℃', "C")
        .replace('℉', "F")
        .replace('°', "");
    if let Some((_, name)) = FRACTIONS.iter().find(|(fraction, _)| *fraction == text) {
        return Ok((*name).into());
    }
    let is_numeric = |c: char| c.is_ascii_digit() || "./".contains(c);
    let (number, rest) = text.split_at(text.find(|c| !is_numeric(c)).unwrap_or(text.len()));
    let word = rest.replace('%', "percent");
    let word = if number.is_empty() {
        word
    } else {
        word.to_lowercase()
    }
    .to_upper_camel_case();
    let is_sound = text.is_ascii()
        && (number.is_empty() || number.split(['.', '/']).all(|digits| !digits.is_empty()))
        && !text.starts_with('-');
    let name = match (number, word.as_str()) {
        ("", word) => word.to_owned(),
        (number, "") => format!("N{number}"),
        (number, word) => format!("{word}{number}"),
    };
    if !is_sound || !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return Err(Problem::new(
            format!("`{text}` cannot name a value in the generated code"),
            "use ASCII words such as \"low power\", or a number such as \"80 Hz\" or \"1/3\"",
        ));
    }
    Ok(escaped(name.replace('.', "_").replace('/', "Over")))
}
