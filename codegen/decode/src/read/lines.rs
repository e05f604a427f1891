//! Numbered lines, in flat memory.

use std::io::{self, BufRead, Read};

/// A longer line comes in pieces, each cut at a space if one is near.
const LONGEST_LINE: u64 = 1 << 20;
const LONGEST_WORD: u64 = 4096;

pub struct Lines<R> {
    text: R,
    number: u64,
    is_cut: bool,
    line: String,
}

impl<R: BufRead> Lines<R> {
    pub fn new(text: R) -> Self {
        Self {
            text,
            number: 0,
            is_cut: false,
            line: String::new(),
        }
    }

    /// The next line that is not blank, trimmed, with its number.
    pub fn next(&mut self) -> io::Result<Option<(u64, &str)>> {
        loop {
            let mut bytes = std::mem::take(&mut self.line).into_bytes();
            bytes.clear();
            let mut text = self.text.by_ref().take(LONGEST_LINE);
            if text.read_until(b'\n', &mut bytes)? == 0 {
                return Ok(None);
            }
            text.set_limit(LONGEST_WORD);
            while !bytes.last().is_some_and(u8::is_ascii_whitespace)
                && let Some(byte) = text.by_ref().bytes().next()
            {
                bytes.push(byte?);
            }
            self.number += u64::from(!self.is_cut);
            self.is_cut = bytes.last() != Some(&b'\n');
            self.line = String::from_utf8(bytes)
                .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
            if !self.line.trim().is_empty() {
                // A tab may be the delimiter after an empty cell.
                let is_blank = |c| matches!(c, ' ' | '\n' | '\u{FEFF}');
                return Ok(Some((self.number, self.line.trim_matches(is_blank))));
            }
        }
    }
}

pub fn is_comment(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

/// The start of some text, fit to stand in a message.
pub fn excerpt(text: &str) -> String {
    const MOST_CHARS: usize = 40;
    let printable = |c: char| if c.is_control() { '\u{FFFD}' } else { c };
    let start: String = text.chars().take(MOST_CHARS).map(printable).collect();
    let more = if text.chars().nth(MOST_CHARS).is_some() {
        "…"
    } else {
        ""
    };
    format!("`{start}{more}`")
}
