//! The small notations of a datasheet: numbers, ranges, quantities and bit patterns.

mod number;
mod pattern;
mod quantity;
mod range;

pub use number::{Fraction, parse_number};
pub use pattern::{Token, parse_pattern};
pub use quantity::{Dimension, Quantity};
pub use range::{expand_names, expand_numbers, numbered, summarize};

/// Turns the dashes, tildes, spaces and full-width forms of pasted text into their ASCII twins.
pub fn plain(text: &str) -> String {
    let twin = |c: char| match c {
        '\u{2010}'..='\u{2015}' | '−' | '\u{AD}' => '-',
        '〜' | '∼' => '~',
        '⁄' | '∕' => '/',
        '、' => ',',
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        c if c.is_whitespace() => ' ',
        c => c,
    };
    let is_invisible = |c: &char| matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}');
    let text: String = text
        .chars()
        .filter(|c| !is_invisible(c))
        .map(twin)
        .collect();
    text.trim().replace('…', "..")
}

/// Splits a list at spaces and commas, but keeps a range such as `1 - 4` whole.
pub fn list_items(text: &str) -> Vec<String> {
    let text = plain(text).replace(" - ", "-").replace(" ~ ", "~");
    let items = text.split([' ', ',']).filter(|item| !item.is_empty());
    items.map(str::to_owned).collect()
}
