//! The host's end of a bus of plain pins.

use std::fmt;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin};

use super::Signal;
use crate::Sim;
use crate::board::Board;

/// A select or a clock. It starts high, and setting it takes no time.
#[derive(Debug, Clone)]
pub struct Pin {
    pub(crate) sim: Sim,
    pub(crate) signal: Signal,
}

/// DATA, DIN or DIO: open drain with a pull-up. Set it high to let the chip answer.
#[derive(Debug, Clone)]
pub struct DataPin(pub(crate) Pin);

/// The failure that [`Sim::fail_after`] injects. The operation had no effect, unless
/// [faults are late](Sim::set_late_faults).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct PinError;

impl Pin {
    fn operate<T>(&self, operation: impl FnOnce(&mut Board) -> T) -> Result<T, PinError> {
        self.sim.board().attempt(operation).ok_or(PinError)
    }

    fn drive(&self, is_high: bool) -> Result<(), PinError> {
        self.operate(|board| match self.sim.is_alone {
            true => board.sockets[self.sim.socket].drive(self.signal, is_high),
            false => board.drive(self.sim.socket, self.signal, is_high),
        })
    }
}

impl ErrorType for Pin {
    type Error = PinError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.drive(true)
    }
}

impl ErrorType for DataPin {
    type Error = PinError;
}

impl OutputPin for DataPin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.0.set_high()
    }
}

impl InputPin for DataPin {
    fn is_high(&mut self) -> Result<bool, PinError> {
        let sim = &self.0.sim;
        self.0.operate(|board| match sim.is_alone {
            true => board.sockets[sim.socket].data(),
            false => board.data(),
        })
    }

    fn is_low(&mut self) -> Result<bool, PinError> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl digital::Error for PinError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a pin operation failed")
    }
}

impl std::error::Error for PinError {}
