//! One frame's hold on the pins.

use core::slice;

use super::payload::{Bit, Payload};
use super::{PinLink, Pins, WritePins};
use crate::Error;
use crate::bus::lock::Levels;
use crate::bus::steps::{Acknowledge, Line, Step, Steps};

/// What the steps that are being played belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Recover,
    /// The start of the frame, or a bit that is written.
    Write,
    TurnAround,
    Read,
    Stop,
    Done,
    // Only a bus with an acknowledge has the rest.
    Free,
    AfterWrite,
    AfterRead,
    /// The STOP of a frame that the chip does not follow.
    GiveUp,
}

pub struct Transfer<'a, S, P: Pins, D> {
    pub pins: &'a mut P,
    link: &'a mut PinLink<S>,
    payload: D,
    phase: Phase,
    steps: slice::Iter<'static, Step>,
    failure: Option<P::PinError>,
}

impl<'a, S: Steps, P: WritePins<S>, D: Payload<S, P>> Transfer<'a, S, P, D> {
    /// A constant, so that the other buses carry no code for it.
    const ACKNOWLEDGES: bool = S::TABLE.acknowledge.is_some();

    pub fn begin(
        pins: &'a mut P,
        link: &'a mut PinLink<S>,
        payload: D,
    ) -> Result<Self, Error<P::PinError>> {
        let levels = match pins.lock() {
            Some(lock) => lock.take(link.levels).ok_or(Error::Busy)?,
            None => link.levels,
        };
        let steps = match levels {
            Levels::Idle => &[],
            _ => S::TABLE.recover,
        };
        link.levels = Levels::Unknown;
        Ok(Self {
            pins,
            link,
            payload,
            phase: Phase::Recover,
            steps: steps.iter(),
            failure: None,
        })
    }

    /// Works the pins up to the next wait, and returns its length, or `None` at the frame's end.
    pub fn advance(&mut self) -> Result<Option<u32>, Error<P::PinError>> {
        while self.phase != Phase::Done {
            let outcome = match self.steps.next() {
                Some(Step::Low(line)) => self.pins.drive(*line, false),
                Some(Step::High(line)) => self.pins.drive(*line, true),
                Some(Step::Put) => match self.link.bit {
                    Some(bit) => self.pins.drive(Line::Data, bit),
                    None => Ok(()),
                },
                Some(Step::Sample) => self.sample(),
                Some(Step::Wait(time)) => {
                    return Ok(Some(
                        time.nanoseconds(self.link.timing, self.payload.answer_ns()),
                    ));
                }
                None if Self::ACKNOWLEDGES && matches!(self.phase, Phase::Free | Phase::GiveUp) => {
                    return Err(Error::NoAcknowledge);
                }
                None => {
                    self.next_phase();
                    Ok(())
                }
            };
            // The frame is ended even so, since other chips may share the lines.
            match outcome {
                Ok(()) => {}
                Err(_) if self.failure.is_some() => break,
                Err(error) => {
                    self.failure = Some(error);
                    (self.phase, self.steps) = (Phase::Stop, S::TABLE.recover.iter());
                }
            }
        }
        if let Some(error) = self.failure.take() {
            return Err(Error::Bus(error));
        }
        self.link.levels = Levels::Idle;
        Ok(None)
    }

    fn sample(&mut self) -> Result<(), P::PinError> {
        if !Self::ACKNOWLEDGES || self.phase == Phase::Read {
            return self.payload.sample(self.pins);
        }
        (self.phase, self.steps) = match (self.phase, self.pins.is_held_low()?) {
            (Phase::Free, false) => (Phase::Write, S::TABLE.start.iter()),
            (Phase::AfterWrite, false) => (Phase::GiveUp, S::TABLE.stop.iter()),
            _ => return Ok(()),
        };
        Ok(())
    }

    /// The phase that an acknowledge puts after this one, if any.
    fn inserted_phase(&self, steps: &Acknowledge) -> Option<(Phase, &'static [Step])> {
        match self.phase {
            Phase::Recover => Some((Phase::Free, steps.free)),
            Phase::Write if self.payload.ends_byte() => {
                Some((Phase::AfterWrite, steps.after_write))
            }
            Phase::Read if self.payload.ends_byte() => Some((Phase::AfterRead, steps.after_read)),
            _ => None,
        }
    }

    fn next_phase(&mut self) {
        if let Some(steps) = &S::TABLE.acknowledge {
            if let Some((phase, steps)) = self.inserted_phase(steps) {
                // Should a pin fail now, the line must be left to the chip.
                self.link.bit = Some(true);
                (self.phase, self.steps) = (phase, steps.iter());
                return;
            }
            self.phase = match self.phase {
                Phase::AfterWrite => Phase::Write,
                Phase::AfterRead => Phase::Read,
                phase => phase,
            };
        }
        let (phase, steps) = match self.phase {
            Phase::Recover => (Phase::Write, S::TABLE.start),
            Phase::TurnAround => (Phase::Read, S::TABLE.read_bit),
            Phase::Write | Phase::Read => match self.payload.next_bit() {
                Some(Bit::Write(bit)) => {
                    self.link.bit = Some(bit);
                    (Phase::Write, S::TABLE.write_bit)
                }
                Some(Bit::Read) if self.phase == Phase::Read => (Phase::Read, S::TABLE.read_bit),
                Some(Bit::Read) => (Phase::TurnAround, S::TABLE.turn_around),
                None => (Phase::Stop, S::TABLE.stop),
            },
            _ => (Phase::Done, &[][..]),
        };
        (self.phase, self.steps) = (phase, steps.iter());
    }
}

/// Deselects the chip if the frame failed or its future was dropped.
impl<S, P: Pins, D> Drop for Transfer<'_, S, P, D> {
    fn drop(&mut self) {
        if self.link.levels != Levels::Idle && self.pins.drive(Line::Select, true).is_err() {
            self.link.levels = Levels::Selected;
        }
        if let Some(lock) = self.pins.lock() {
            lock.give_back(self.link.levels);
        }
    }
}
