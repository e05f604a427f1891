//! Two wires: a clock and a data line have I2C's START and STOP, but no address.

use std::io;

use vinka_model::chip;
use vinka_sim::engine::Direction;

use super::shift::{self, Shift};
use super::{
    Analyzer, ENDS_IN_FRAME, HEX_NOTATION, LACKS_START, Levels, STARTS_IN_FRAME, Signal, Transport,
};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;
use crate::report::Trouble;
use crate::timing::Edge::{Begin, Data, End, Fall, Rise};

/// The clock may rise once on the way to a STOP or a START.
const SPARE_CLOCKS: u8 = 1;
/// No first frame is as long.
const MOST_EARLY_BITS: usize = 4096;

pub struct TwoWire {
    byte: Shift,
    /// In the open frame: how many clocks it has had, and whether every ninth found the line low.
    clocks: u64,
    are_ninths_low: bool,
    /// The bits before the first START or STOP, each with its place. Firmware whose lines start low
    /// sends its first frame without a START.
    early_bits: Option<Vec<(Place, bool)>>,
}

impl TwoWire {
    pub fn new(bus: &chip::TwoWire) -> Self {
        Self {
            byte: Shift::on(bus),
            clocks: 0,
            are_ninths_low: true,
            early_bits: Some(Vec::new()),
        }
    }

    fn clock(&mut self, din: bool, place: Place, decoder: &mut Decoder) -> io::Result<()> {
        match &mut self.early_bits {
            Some(bits) if bits.len() < MOST_EARLY_BITS => bits.push((place, din)),
            None if decoder.is_open() => {
                self.clocks += 1;
                self.are_ninths_low &= !(din && self.clocks.is_multiple_of(9));
                self.byte.bit(din, decoder)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// At a START or a STOP.
    fn end(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        let clocks = std::mem::take(&mut self.clocks).saturating_sub(SPARE_CLOCKS.into());
        let is_acknowledged =
            std::mem::replace(&mut self.are_ninths_low, true) && clocks.is_multiple_of(9);
        if is_acknowledged && !clocks.is_multiple_of(8) && !self.byte.acknowledges {
            self.byte.count = 0;
            return decoder.refuse_acknowledge_clock();
        }
        self.byte.end(SPARE_CLOCKS, decoder)
    }

    /// Takes the early bits as a frame if they are whole bytes that the chip would take.
    fn settle_early_bits(&mut self, ends_in_stop: bool, decoder: &mut Decoder) -> io::Result<()> {
        let bits = self.early_bits.take().unwrap_or_default();
        let [(first, _), _, ..] = bits[..] else {
            return Ok(());
        };
        let send = |decoder: &mut Decoder| {
            let mut byte = self.byte;
            decoder.begin(first, Direction::Write)?;
            bits.iter()
                .try_for_each(|(_, level)| byte.bit(*level, decoder))?;
            byte.end(SPARE_CLOCKS, decoder)
        };
        let is_whole = !ends_in_stop
            || bits.len() % usize::from(self.byte.clocks_per_byte()) == usize::from(SPARE_CLOCKS);
        if is_whole && decoder.would_take(send)? {
            decoder.assume(LACKS_START)?;
            send(decoder)
        } else {
            decoder.warn(first, Trouble::Truncated, STARTS_IN_FRAME)
        }
    }
}

impl Transport for TwoWire {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        if self.byte.acknowledges {
            return vec![
                Signal::required("clk", &typed.clk.clone().or(typed.sclk.clone())),
                Signal::required("dio", &typed.dio.clone().or(typed.din.clone())),
            ];
        }
        vec![
            Signal::required("sclk", &typed.sclk),
            Signal::required("din", &typed.din),
        ]
    }

    /// One for I2C drops the last bits of a frame, and one for SPI finds no frames.
    fn analyzer(&self) -> Option<Analyzer> {
        None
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
        let ([sclk_before, din_before, ..], [sclk, din, ..]) = (before, after);
        let (has_risen, has_moved) = (sclk && !sclk_before, din != din_before);
        if sclk_before && sclk && has_moved {
            self.settle_early_bits(din, decoder)?;
            self.end(decoder)?;
            decoder.edges(place, [(din, End), (!din, Begin)]);
            return if din {
                Ok(())
            } else {
                decoder.begin(place, Direction::Write)
            };
        }
        decoder.edges(
            place,
            [
                (sclk_before && !sclk, Fall),
                (has_moved, Data),
                (has_risen, Rise),
            ],
        );
        if has_risen {
            self.clock(din, place, decoder)
        } else {
            Ok(())
        }
    }

    /// Some firmware leaves a frame open until the next START, so whole bytes are a normal end.
    fn finish(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        self.settle_early_bits(false, decoder)?;
        match self.byte.count <= SPARE_CLOCKS {
            true => decoder.end(),
            false => decoder.break_off(Trouble::Truncated, ENDS_IN_FRAME),
        }
    }
}
