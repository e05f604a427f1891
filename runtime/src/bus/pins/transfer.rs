//! One frame's hold on the pins.

use core::slice;

use super::payload::{Bit, Payload};
use super::{Levels, Line, PinLink, Pins, Step, Steps, Time};
use crate::Error;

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
}

pub struct Transfer<'a, P: Pins, D> {
    pub pins: &'a mut P,
    link: &'a mut PinLink<P::Steps>,
    payload: D,
    phase: Phase,
    steps: slice::Iter<'static, Step>,
    failure: Option<P::Error>,
}

impl<'a, P: Pins, D: Payload<P>> Transfer<'a, P, D> {
    pub fn begin(
        pins: &'a mut P,
        link: &'a mut PinLink<P::Steps>,
        payload: D,
    ) -> Result<Self, Error<P::Error>> {
        let levels = match pins.lock() {
            Some(lock) => lock.take(link.levels).ok_or(Error::Busy)?,
            None => link.levels,
        };
        let steps = match levels {
            Levels::Idle => &[],
            _ => P::Steps::RECOVER,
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
    pub fn advance(&mut self) -> Result<Option<u32>, Error<P::Error>> {
        while self.phase != Phase::Done {
            let outcome = match self.steps.next() {
                Some(Step::Low(line)) => self.pins.drive(*line, false),
                Some(Step::High(line)) => self.pins.drive(*line, true),
                Some(Step::Put) => match self.link.bit {
                    Some(bit) => self.pins.drive(Line::Data, bit),
                    None => Ok(()),
                },
                Some(Step::Sample) => self.payload.sample(self.pins),
                Some(Step::Wait(time)) => return Ok(Some(self.nanoseconds(*time))),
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
                    (self.phase, self.steps) = (Phase::Stop, P::Steps::RECOVER.iter());
                }
            }
        }
        if let Some(error) = self.failure.take() {
            return Err(Error::Bus(error));
        }
        self.link.levels = Levels::Idle;
        Ok(None)
    }

    fn next_phase(&mut self) {
        let (phase, steps) = match self.phase {
            Phase::Recover => (Phase::Write, P::Steps::START),
            Phase::TurnAround => (Phase::Read, P::Steps::READ_BIT),
            Phase::Write | Phase::Read => match self.payload.next_bit() {
                Some(Bit::Write(bit)) => {
                    self.link.bit = Some(bit);
                    (Phase::Write, P::Steps::WRITE_BIT)
                }
                Some(Bit::Read) if self.phase == Phase::Read => (Phase::Read, P::Steps::READ_BIT),
                Some(Bit::Read) => (Phase::TurnAround, P::Steps::TURN_AROUND),
                None => (Phase::Stop, P::Steps::STOP),
            },
            Phase::Stop | Phase::Done => (Phase::Done, &[][..]),
        };
        (self.phase, self.steps) = (phase, steps.iter());
    }

    fn nanoseconds(&self, time: Time) -> u32 {
        let timing = self.link.timing;
        match time {
            Time::ClockLevel => timing.write_level_ns,
            Time::ReadClockLevel => timing.read_level_ns,
            Time::AnyLevel => timing.write_level_ns.max(timing.read_level_ns),
            Time::FrameEdge => timing.cs_setup_ns,
            Time::BetweenFrames => timing.cs_high_ns,
            Time::Answer => self.payload.answer_ns(),
        }
    }
}

/// Deselects the chip if the frame failed or its future was dropped.
impl<P: Pins, D> Drop for Transfer<'_, P, D> {
    fn drop(&mut self) {
        if self.link.levels != Levels::Idle && self.pins.drive(Line::Select, true).is_err() {
            self.link.levels = Levels::Selected;
        }
        if let Some(lock) = self.pins.lock() {
            lock.give_back(self.link.levels);
        }
    }
}
