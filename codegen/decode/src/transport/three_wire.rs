//! Three wires: /CS frames the bits that /WR and /RD clock on DATA.

use std::io;

use vinka_sim::engine::Direction;

use super::select::Select;
use super::{Analyzer, Levels, Signal, Transport};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;

pub struct ThreeWire {
    select: Select,
}

impl ThreeWire {
    pub fn new() -> Self {
        Self {
            select: Select::default(),
        }
    }
}

impl Transport for ThreeWire {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        vec![
            Signal::required("cs", &typed.cs),
            Signal::required("wr", &typed.wr),
            Signal::required("data", &typed.data),
            Signal {
                is_optional: typed.rd.is_none(),
                ..Signal::required("rd", &typed.rd)
            },
        ]
    }

    fn analyzer(&self) -> Option<Analyzer> {
        Some(Analyzer::Spi)
    }

    fn notation(&self) -> &'static str {
        "bits, such as `101 000000 1010`"
    }

    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        let marked = word.strip_prefix('r');
        let Some(levels) = text_bits(marked.unwrap_or(word)) else {
            return Ok(false);
        };
        decoder.open(place)?;
        for level in levels {
            let is_read = marked.is_some() || decoder.is_answering();
            decoder.bit(
                if is_read {
                    Direction::Read
                } else {
                    Direction::Write
                },
                level,
            )?;
        }
        Ok(true)
    }

    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let [cs, _, data, _] = after;
        let [is_written, is_read] = self.select.change(before, after, place, decoder)?;
        if is_written {
            decoder.bit(Direction::Write, data)?;
        }
        if is_read {
            decoder.bit(Direction::Read, data)?;
        }
        if cs { decoder.end() } else { Ok(()) }
    }
}

/// Takes the datasheets' `0010-10X1-X` too, with X as 0.
pub fn text_bits(word: &str) -> Option<Vec<bool>> {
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
