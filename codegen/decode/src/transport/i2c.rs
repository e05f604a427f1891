//! I2C: SCL and SDA, with an address, and an acknowledge for each byte.

use std::io;

use vinka_sim::engine::Direction;

use super::{
    Analyzer, HEX_NOTATION, LACKS_START, Levels, STARTS_IN_FRAME, Signal, Transport, ends_in_byte,
    hex_bytes, shift,
};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;
use crate::report::Trouble;
use crate::timing::Edge::{Begin, Data, End, Fall, Rise};

pub struct I2c {
    phase: Phase,
    /// The bits so far of a byte and its acknowledge.
    bits: u16,
    count: u8,
    /// A line of text's first byte, while it is the only one and could be the chip's address.
    pasted_address: Option<u8>,
    has_warned_of_address: bool,
}

#[derive(Clone, Copy)]
enum Phase {
    /// No START or STOP has been seen. The first clock, if there was one, was at this place.
    Unknown(Option<Place>),
    Idle,
    /// Since a START at this place.
    Address(Place),
    Data(Direction),
}

impl I2c {
    pub fn new() -> Self {
        Self {
            phase: Phase::Unknown(None),
            bits: 0,
            count: 0,
            pasted_address: None,
            has_warned_of_address: false,
        }
    }

    fn clock(&mut self, sda: bool, place: Place, decoder: &mut Decoder) -> io::Result<()> {
        match &mut self.phase {
            Phase::Idle => return Ok(()),
            Phase::Unknown(first) => _ = first.get_or_insert(place),
            Phase::Address(_) | Phase::Data(_) => {}
        }
        (self.bits, self.count) = (self.bits << 1 | u16::from(sda), self.count + 1);
        if self.count < 9 {
            return Ok(());
        }
        let (byte, is_acked) = ((self.bits >> 1) as u8, !sda);
        (self.bits, self.count) = (0, 0);
        let start = match self.phase {
            Phase::Address(start) => start,
            // A capture that the START triggered may lack it, and nine bits hardly fit by chance.
            Phase::Unknown(Some(first)) if is_acked && decoder.is_own(byte >> 1) => {
                decoder.assume(LACKS_START)?;
                first
            }
            Phase::Unknown(first) => {
                self.phase = Phase::Idle;
                return decoder.warn(first.unwrap_or(place), Trouble::Truncated, STARTS_IN_FRAME);
            }
            Phase::Idle | Phase::Data(_) => return decoder.byte(byte, is_acked),
        };
        let direction = if byte & 1 == 1 {
            Direction::Read
        } else {
            Direction::Write
        };
        self.phase = Phase::Data(direction);
        decoder.address(start, byte >> 1, direction, is_acked)
    }

    /// At a START or a STOP.
    fn end(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        // The clock rises once on the way to either, and as the power comes on.
        let bits = self.count.saturating_sub(1);
        (self.bits, self.count) = (0, 0);
        match self.phase {
            _ if bits == 0 => decoder.end(),
            Phase::Unknown(Some(first)) => decoder.warn(first, Trouble::Truncated, STARTS_IN_FRAME),
            Phase::Address(start) => decoder.warn(start, Trouble::Truncated, &ends_in_byte(bits)),
            _ => decoder.cut_short(&ends_in_byte(bits)),
        }
    }

    /// Whether a move of SDA now is the host's, and not an acknowledge or a byte that is read.
    fn is_hosts_turn(&self) -> bool {
        match self.phase {
            Phase::Data(Direction::Read) => false,
            Phase::Data(Direction::Write) => !matches!(self.count, 0 | 8),
            _ => self.count != 8,
        }
    }
}

impl Transport for I2c {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        vec![
            Signal::required("scl", &typed.scl),
            Signal::required("sda", &typed.sda),
        ]
    }

    fn analyzer(&self) -> Option<Analyzer> {
        Some(Analyzer::I2c)
    }

    fn notation(&self) -> &'static str {
        HEX_NOTATION
    }

    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        if decoder.chip().bus.command_is_address() {
            return shift::take_text(word, place, decoder);
        }
        if word == "read" {
            self.pasted_address = None;
            // After a write on the same line, it is a repeated START.
            return decoder.begin(place, Direction::Read).map(|()| true);
        }
        let Some(bytes) = hex_bytes(word) else {
            return Ok(false);
        };
        for byte in bytes {
            if !decoder.is_open() {
                decoder.begin(place, Direction::Write)?;
                let is_address =
                    decoder.is_own(byte) || (byte & 1 == 0 && decoder.is_own(byte >> 1));
                self.pasted_address = is_address.then_some(byte);
            } else if let Some(first) = self
                .pasted_address
                .take()
                .filter(|_| !self.has_warned_of_address)
            {
                self.has_warned_of_address = true;
                let message = format!(
                    "{first:02X} is decoded as a command, but looks like the chip's address; \
                     if it is, leave it out of every line"
                );
                decoder.warn(place, Trouble::Ambiguous, &message)?;
            }
            decoder.byte(byte, true)?;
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
        let ([scl_before, sda_before, ..], [scl, sda, ..]) = (before, after);
        if scl_before && scl && sda != sda_before {
            self.end(decoder)?;
            self.phase = if sda {
                Phase::Idle
            } else {
                Phase::Address(place)
            };
            decoder.edges(place, [(sda, End), (!sda, Begin)]);
            return Ok(());
        }
        let (has_risen, has_moved) = (
            scl && !scl_before,
            sda != sda_before && self.is_hosts_turn(),
        );
        decoder.edges(
            place,
            [
                (scl_before && !scl, Fall),
                (has_moved, Data),
                (has_risen, Rise),
            ],
        );
        if has_risen {
            self.clock(sda, place, decoder)
        } else {
            Ok(())
        }
    }
}
