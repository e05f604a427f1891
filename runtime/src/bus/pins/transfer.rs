//! One frame's hold on the pins.

use super::{PinLink, Pins};
use crate::Error;
use crate::bus::lock::Levels;
use crate::bus::steps::Line;

pub struct Transfer<'a, S, P: Pins> {
    pub pins: &'a mut P,
    pub link: &'a mut PinLink<S>,
    /// Whether the last frame left every line high.
    pub was_idle: bool,
    /// How long the chip needs before it answers.
    pub answer_ns: u32,
}

impl<'a, S, P: Pins> Transfer<'a, S, P> {
    pub fn begin(pins: &'a mut P, link: &'a mut PinLink<S>) -> Result<Self, Error<P::PinError>> {
        let levels = match pins.lock() {
            Some(lock) => lock.take(link.levels).ok_or(Error::Busy)?,
            None => link.levels,
        };
        link.levels = Levels::Unknown;
        Ok(Self {
            pins,
            link,
            was_idle: levels == Levels::Idle,
            answer_ns: 0,
        })
    }

    // Inlined, the line is a constant, and no code chooses among the pins.
    #[inline(always)]
    pub fn drive(&mut self, line: Line, high: bool) -> Result<(), Error<P::PinError>> {
        self.pins.drive(line, high).map_err(Error::Bus)
    }
}

/// Deselects the chip if the frame failed or its future was dropped.
impl<S, P: Pins> Drop for Transfer<'_, S, P> {
    fn drop(&mut self) {
        if self.link.levels != Levels::Idle && self.drive(Line::Select, true).is_err() {
            self.link.levels = Levels::Selected;
        }
        if let Some(lock) = self.pins.lock() {
            lock.give_back(self.link.levels);
        }
    }
}
