//! The text form: one transaction a line. It is read a word at a time, so a line can be endless.

use std::io::{self, BufRead, Read};

use super::{Capture, Choice};
use crate::Outcome;
use crate::decoder::{Decoder, Target};
use crate::place::Place;
use crate::read::excerpt;
use crate::source::Source;
use crate::tally::Tally;
use crate::transport::{self, Transport};

const PREVIEW_BYTES: usize = 24 << 10;
/// A longer run of digits is taken in pieces. It is even, so that no byte is split.
const LONGEST_WORD: usize = 4096;
/// How much of a line is kept to look for a chip's name.
const LONGEST_HEADING: usize = 128;

pub struct Text(Vec<u8>);

struct Line {
    number: u64,
    /// In a comment, or after a word that cannot be read.
    is_done: bool,
}

impl Text {
    pub fn preview(source: &mut Source) -> io::Result<Self> {
        let mut start = Vec::new();
        source
            .text()?
            .take(PREVIEW_BYTES as u64)
            .read_to_end(&mut start)?;
        let last_end = start.iter().rposition(|byte| *byte == b'\n');
        start.truncate(last_end.map_or(0, |at| at + 1));
        Ok(Self(start))
    }
}

impl Capture for Text {
    type Reading = ();

    fn choose(&self, _: &Target) -> Outcome<Choice<()>> {
        Ok(Choice::new((), []))
    }

    fn trial(&self, (): &(), target: &Target) -> Outcome<Tally> {
        Decoder::trial(target, |decoder| feed(&self.0[..], decoder))
    }

    fn feed(&self, (): &(), source: &mut Source, decoder: &mut Decoder) -> Outcome {
        Ok(feed(source.text()?, decoder)?)
    }
}

fn feed(text: impl BufRead, decoder: &mut Decoder) -> io::Result<()> {
    let mut transport = transport::of(decoder.chip());
    let mut line = Line {
        number: 1,
        is_done: false,
    };
    let (mut word, mut start) = (Vec::new(), Vec::new());
    for byte in text.bytes() {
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
                line.take(word, transport.as_mut(), decoder)?;
            }
            word.clear();
        }
        line.is_done |= byte == b'#';
        if start.len() < LONGEST_HEADING {
            start.push(byte);
        }
        if byte == b'\n' {
            decoder.end()?;
            if let Some(name) = heading(&String::from_utf8_lossy(&start)) {
                decoder.select_named(name)?;
            }
            start.clear();
            line = Line {
                number: line.number + 1,
                is_done: false,
            };
        }
    }
    Ok(())
}

/// The `left` of a line such as `# left, at 0x70`, which may name one of a glass's chips.
fn heading(line: &str) -> Option<&str> {
    let comment = line.trim().strip_prefix('#')?;
    comment.split(',').next().map(str::trim)
}

impl Line {
    fn take(
        &mut self,
        word: &str,
        transport: &mut dyn Transport,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        self.is_done |= word.starts_with("//");
        let place = Place::line(self.number);
        if !self.is_done && !transport.take_text(&word.to_ascii_lowercase(), place, decoder)? {
            self.is_done = true;
            let message = format!("{} is not {}", excerpt(word), transport.notation());
            decoder.unreadable(place, &message)?;
        }
        Ok(())
    }
}
