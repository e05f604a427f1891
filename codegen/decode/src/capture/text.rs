//! The text form: one transaction a line. It is read a word at a time, so a line can be endless.

use std::io::{self, Read};

use super::input::{Input, excerpt};
use crate::decoder::Decoder;
use crate::report::Place;
use crate::transport::Transport;

/// A longer run of digits is taken in pieces. It is even, so that no byte is split.
const LONGEST_WORD: usize = 4096;

struct Line {
    number: u64,
    /// In a comment, or after a word that cannot be read.
    is_done: bool,
}

pub fn feed(input: Input, bus: &dyn Transport, decoder: &mut Decoder) -> io::Result<()> {
    let mut line = Line {
        number: 1,
        is_done: false,
    };
    let mut word = Vec::new();
    for byte in input.bytes() {
        let byte = byte?;
        let is_separator = byte.is_ascii_whitespace() || b",;#[]{}\"".contains(&byte);
        if !is_separator && !line.is_done {
            word.push(byte);
        }
        if is_separator || word.len() == LONGEST_WORD {
            // Pasted text brings spaces that are not ASCII, and joined files a byte-order mark.
            let text = String::from_utf8_lossy(&word);
            let words = text.split(|c: char| c.is_whitespace() || c == '\u{FEFF}');
            for word in words.filter(|word| !word.is_empty()) {
                line.take(word, bus, decoder)?;
            }
            word.clear();
        }
        line.is_done |= byte == b'#';
        if byte == b'\n' {
            decoder.end()?;
            line = Line {
                number: line.number + 1,
                is_done: false,
            };
        }
    }
    Ok(())
}

impl Line {
    fn take(&mut self, word: &str, bus: &dyn Transport, decoder: &mut Decoder) -> io::Result<()> {
        self.is_done |= word.starts_with("//");
        if self.is_done {
            return Ok(());
        }
        if !bus.take_word(
            &word.to_ascii_lowercase(),
            Place::line(self.number),
            decoder,
        )? {
            self.is_done = true;
            decoder.unreadable(
                self.number,
                &format!("{} is not {}", excerpt(word), bus.notation()),
            )?;
        }
        Ok(())
    }
}
