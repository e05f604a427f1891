//! I2C: SCL and SDA, with an address and an acknowledge for each byte.

use std::io;

use vinka_sim::engine::Direction;

use super::{Levels, Transport};
use crate::capture::STARTS_IN_FRAME;
use crate::decoder::Decoder;
use crate::report::{Place, Trouble};

#[derive(Default)]
pub struct I2c {
    phase: Phase,
    /// The bits so far of a byte and its acknowledge.
    bits: u16,
    count: u8,
}

#[derive(Default, Clone, Copy)]
enum Phase {
    /// No START, STOP or clock has been seen.
    #[default]
    Unknown,
    /// One rise before any START, which may be no more than the power coming on.
    ClockedOnce,
    Idle,
    /// Since a START at this place.
    Address(Place),
    Data,
}

impl Transport for I2c {
    fn name(&self) -> &'static str {
        "an I2C bus"
    }

    fn signals(&self) -> &'static [(&'static str, bool)] {
        &[("scl", false), ("sda", false)]
    }

    fn notation(&self) -> &'static str {
        "hex bytes, such as `EA BC C8`"
    }

    fn take_word(&self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        if word == "read" && !decoder.is_open() {
            return decoder.begin(place, Direction::Read).map(|()| true);
        }
        let Some(bytes) = hex_bytes(word) else {
            return Ok(false);
        };
        decoder.open(place)?;
        for byte in bytes {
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
        match (scl_before, scl) {
            (false, true) => self.clock(sda, place, decoder),
            (true, true) if sda != sda_before => {
                // The clock rises once on the way to a STOP or a repeated START.
                if self.count > 1 {
                    let message = format!(
                        "truncated frame: it ends {} bits into a byte",
                        self.count - 1
                    );
                    match self.phase {
                        Phase::Address(start) => {
                            decoder.warn(start, Trouble::Truncated, &message)?
                        }
                        _ => decoder.break_off(Trouble::Truncated, &message)?,
                    }
                }
                let phase = if sda {
                    Phase::Idle
                } else {
                    Phase::Address(place)
                };
                *self = Self {
                    phase,
                    ..Self::default()
                };
                decoder.end()
            }
            _ => Ok(()),
        }
    }
}

impl I2c {
    fn clock(&mut self, sda: bool, place: Place, decoder: &mut Decoder) -> io::Result<()> {
        match self.phase {
            Phase::Unknown => {
                self.phase = Phase::ClockedOnce;
                return Ok(());
            }
            Phase::ClockedOnce => {
                self.phase = Phase::Idle;
                return decoder.warn(place, Trouble::Truncated, STARTS_IN_FRAME);
            }
            Phase::Idle => return Ok(()),
            Phase::Address(_) | Phase::Data => {}
        }
        (self.bits, self.count) = (self.bits << 1 | u16::from(sda), self.count + 1);
        if self.count < 9 {
            return Ok(());
        }
        let (byte, is_acked, phase) = ((self.bits >> 1) as u8, !sda, self.phase);
        *self = Self {
            phase: Phase::Data,
            ..Self::default()
        };
        match phase {
            Phase::Address(start) => {
                let direction = if byte & 1 == 1 {
                    Direction::Read
                } else {
                    Direction::Write
                };
                decoder.address(start, byte >> 1, direction, is_acked)
            }
            _ => decoder.byte(byte, is_acked),
        }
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
