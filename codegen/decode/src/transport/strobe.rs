//! STB, CLK and DIO: bytes go low bit first while STB is low.

use std::io;

use super::select::Select;
use super::shift::{self, Shift};
use super::{Analyzer, HEX_NOTATION, Levels, Signal, Transport};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;

pub struct Strobe {
    select: Select,
    byte: Shift,
}

impl Strobe {
    pub fn new() -> Self {
        Self {
            select: Select::default(),
            byte: Shift::default(),
        }
    }
}

impl Transport for Strobe {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        vec![
            Signal::required("stb", &typed.stb),
            Signal::required("clk", &typed.clk),
            Signal::required("dio", &typed.dio),
        ]
    }

    fn analyzer(&self) -> Option<Analyzer> {
        Some(Analyzer::Spi)
    }

    fn notation(&self) -> &'static str {
        HEX_NOTATION
    }

    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        shift::take_text(word, place, decoder)
    }

    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let [stb, _, dio, _] = after;
        if let [true, _] = self.select.change(before, after, place, decoder)? {
            self.byte.bit(dio, decoder)?;
        }
        if stb {
            self.byte.end(0, decoder)
        } else {
            Ok(())
        }
    }
}
