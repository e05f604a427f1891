//! The small notations of a datasheet: numbers, ranges, quantities and bit patterns.

mod number;
mod pattern;
mod quantity;
mod range;

pub use number::{Fraction, parse_number};
pub(crate) use pattern::{Token, parse_pattern};
pub use quantity::{Dimension, Quantity};
pub use range::{expand_names, expand_numbers, numbered, summarize};

/// Turns the dashes, tildes, spaces and full-width forms of pasted text into their ASCII twins.
pub(crate) fn plain(text: &str) -> String {
    let twin = |c: char| match c {
        '\u{2010}'..='\u{2015}' | '−' => '-',
        '〜' | '∼' => '~',
        '、' => ',',
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        c if c.is_whitespace() => ' ',
        c => c,
    };
    text.trim().chars().map(twin).collect()
}
