//! From signal levels to frames.

use std::io;

use vinka_sim::engine::Direction;

use super::STARTS_IN_FRAME;
use crate::commands::decode::decoder::Decoder;
use crate::commands::decode::report::{Place, Trouble};

/// In the order of `Channels::wanted`; the rest stay high.
pub type Levels = [bool; 4];

pub trait Edges {
    /// Takes all the changes of one moment together: a capture cannot tell their order.
    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()>;
}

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

impl Edges for I2c {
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

#[derive(Default)]
pub struct ThreeWire {
    /// Rises in a frame whose start was not captured. One may be no more than the power coming on.
    stray_clocks: u8,
}

impl Edges for ThreeWire {
    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let ([cs_before, wr_before, rd_before, _], [cs, wr, rd, data]) = (before, after);
        // A slow capture merges /CS with the first or the last clock edge, which is still inside.
        if cs_before && !cs {
            decoder.begin(place, Direction::Write)?;
        }
        for (has_risen, direction) in [
            (wr && !wr_before, Direction::Write),
            (rd && !rd_before, Direction::Read),
        ] {
            if has_risen && decoder.is_open() {
                decoder.bit(direction, data)?;
            } else if has_risen && !cs {
                self.stray_clocks = self.stray_clocks.saturating_add(1);
                if self.stray_clocks == 2 {
                    decoder.warn(place, Trouble::Truncated, STARTS_IN_FRAME)?;
                }
            }
        }
        if cs { decoder.end() } else { Ok(()) }
    }
}
