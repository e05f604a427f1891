//! Names as descriptions write them, and as the words that generated code makes its own from.

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::notation::plain;
use crate::{Problem, Span};

const FRACTIONS: &[(&str, &str)] = &[
    ("1/2", "OneHalf"),
    ("1/3", "OneThird"),
    ("1/4", "OneQuarter"),
    ("1/5", "OneFifth"),
    ("1/6", "OneSixth"),
    ("1/8", "OneEighth"),
    ("1/16", "OneSixteenth"),
];

/// It starts with a letter, and is ASCII.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Name {
    text: String,
    words: String,
}

impl Name {
    pub fn new(text: &str) -> Result<Self, Problem> {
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
    pub fn stand_in(text: &str, place: Span) -> Self {
        Self {
            text: text.into(),
            words: format!("refused_{}x{}", place.file, place.start),
        }
    }

    pub fn within(&self, outer: &Name) -> Self {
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

    /// In `snake_case`.
    pub fn words(&self) -> &str {
        &self.words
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
    Ok(name.replace('.', "_").replace('/', "Over"))
}
