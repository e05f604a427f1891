//! The text form: one transaction a line. It is read a word at a time, so a line can be endless.

use std::io::{self, Read};

use vinka_model::chip::BusKind;
use vinka_sim::engine::Direction;

use super::input::{Input, excerpt};
use crate::commands::decode::decoder::Decoder;
use crate::commands::decode::report::Place;

/// A longer run of digits is taken in pieces. It is even, so that no byte is split.
const LONGEST_WORD: usize = 4096;

struct Line {
    number: u64,
    /// In a comment, or after a word that cannot be read.
    is_done: bool,
}

pub fn feed(input: Input, bus: BusKind, decoder: &mut Decoder) -> io::Result<()> {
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
    fn take(&mut self, word: &str, bus: BusKind, decoder: &mut Decoder) -> io::Result<()> {
        self.is_done |= word.starts_with("//");
        if self.is_done {
            return Ok(());
        }
        let lower = word.to_ascii_lowercase();
        match bus {
            BusKind::I2c if lower == "read" && !decoder.is_open() => {
                decoder.begin(Place::line(self.number), Direction::Read)
            }
            BusKind::I2c => {
                let Some(bytes) = hex_bytes(&lower) else {
                    return self.refuse(word, "hex bytes, such as `EA BC C8`", decoder);
                };
                self.open(decoder)?;
                bytes
                    .into_iter()
                    .try_for_each(|byte| decoder.byte(byte, true))
            }
            BusKind::ThreeWire => {
                let marked = lower.strip_prefix('r');
                let Some(levels) = bits(marked.unwrap_or(&lower)) else {
                    return self.refuse(word, "bits, such as `101 000000 1010`", decoder);
                };
                self.open(decoder)?;
                levels.into_iter().try_for_each(|level| {
                    let is_read = marked.is_some() || decoder.is_answering();
                    decoder.bit(
                        if is_read {
                            Direction::Read
                        } else {
                            Direction::Write
                        },
                        level,
                    )
                })
            }
        }
    }

    fn open(&self, decoder: &mut Decoder) -> io::Result<()> {
        if !decoder.is_open() {
            decoder.begin(Place::line(self.number), Direction::Write)?;
        }
        Ok(())
    }

    fn refuse(&mut self, word: &str, expected: &str, decoder: &mut Decoder) -> io::Result<()> {
        self.is_done = true;
        decoder.unreadable(self.number, &format!("{} is not {expected}", excerpt(word)))
    }
}

/// `ea`, `eabc`, `0xea`, `0xb` or `eah`. A bare lone digit is more likely half a byte.
fn hex_bytes(word: &str) -> Option<Vec<u8>> {
    let marked = word.strip_prefix("0x").or(word.strip_suffix('h'));
    let digits = marked
        .unwrap_or(word)
        .chars()
        .map(|digit| Some(digit.to_digit(16)? as u8));
    let digits: Vec<u8> = digits.collect::<Option<_>>()?;
    match digits.as_chunks() {
        ([], [lone]) if marked.is_some() => Some(vec![*lone]),
        (pairs @ [_, ..], []) => Some(pairs.iter().map(|[high, low]| high << 4 | low).collect()),
        _ => None,
    }
}

/// Takes the datasheets' `0010-10X1-X` too, with X as 0.
fn bits(word: &str) -> Option<Vec<bool>> {
    if word.starts_with("0x") && word.len() > 2 {
        return None;
    }
    let digits = word.strip_prefix("0b").unwrap_or(word).chars();
    let level = |digit| match digit {
        '0' | 'x' => Some(false),
        '1' => Some(true),
        _ => None,
    };
    digits
        .filter(|digit| !"-_".contains(*digit))
        .map(level)
        .collect()
}
