//! The text form: one transaction a line, or C. It is read a word at a time, so a line can be endless.

mod c;
mod constants;
mod frames;
mod shorthand;
mod tokens;

use std::io::{self, Read};

use super::{Capture, Choice};
use crate::Outcome;
use crate::decoder::{Decoder, Target};
use crate::source::Source;
use crate::tally::Tally;
use frames::feed;
use shorthand::CodeBits;

const PREVIEW_BYTES: usize = 24 << 10;

pub struct Text(Vec<u8>);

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
    type Reading = CodeBits;

    fn choose(&self, target: &Target) -> Outcome<Choice<CodeBits>> {
        let decoder = &mut Decoder::new(target, None);
        Ok(Choice::new(
            feed(&self.0[..], CodeBits::First, decoder)?,
            [],
        ))
    }

    fn trial(&self, code_bits: &CodeBits, target: &Target) -> Outcome<Tally> {
        Decoder::trial(target, |decoder| {
            feed(&self.0[..], *code_bits, decoder).map(drop)
        })
    }

    fn feed(&self, code_bits: &CodeBits, source: &mut Source, decoder: &mut Decoder) -> Outcome {
        Ok(feed(source.text()?, *code_bits, decoder).map(drop)?)
    }
}
