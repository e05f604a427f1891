//! Bytes that follow no address, and are written as text by their value.

use std::io;

use vinka_model::chip::TwoWire;

use super::{ends_in_byte, hex_bytes};
use crate::decoder::Decoder;
use crate::place::Place;

/// The bits so far of a byte.
#[derive(Default, Clone, Copy)]
pub struct Shift {
    bits: u8,
    pub count: u8,
    is_high_bit_first: bool,
    pub acknowledges: bool,
}

impl Shift {
    pub fn on(bus: &TwoWire) -> Self {
        Self {
            is_high_bit_first: bus.is_high_bit_first,
            acknowledges: bus.acknowledges,
            ..Self::default()
        }
    }

    pub fn clocks_per_byte(self) -> u8 {
        8 + u8::from(self.acknowledges)
    }

    pub fn bit(&mut self, level: bool, decoder: &mut Decoder) -> io::Result<()> {
        if self.count < 8 {
            self.bits = self.bits >> 1 | u8::from(level) << 7;
        }
        self.count = (self.count + 1) % self.clocks_per_byte();
        let byte = if self.is_high_bit_first {
            self.bits.reverse_bits()
        } else {
            self.bits
        };
        match self.count {
            0 => decoder.byte(byte, !(self.acknowledges && level)),
            _ => Ok(()),
        }
    }

    /// Ends the frame, whose last `spare` clocks may be no bits.
    pub fn end(&mut self, spare: u8, decoder: &mut Decoder) -> io::Result<()> {
        match std::mem::take(&mut self.count).saturating_sub(spare) {
            0 => decoder.end(),
            bits => decoder.cut_short(&ends_in_byte(bits)),
        }
    }
}

pub fn take_text(word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
    // The command says that the rest of its frame is read, so the word adds nothing.
    if word == "read" && decoder.is_answering() {
        return Ok(true);
    }
    let Some(bytes) = hex_bytes(word) else {
        return Ok(false);
    };
    decoder.open(place)?;
    bytes
        .into_iter()
        .try_for_each(|byte| decoder.byte(byte, true))?;
    Ok(true)
}
