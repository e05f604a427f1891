//! The host's end of a three-wire bus.

use std::fmt;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin};

use crate::board::Board;
use crate::engine::Direction;
use crate::wires::{Signal, Wires};
use crate::{Sim, ViolationKind};

/// /CS, /WR or /RD. It starts high, and setting it takes no time.
#[derive(Debug, Clone)]
pub struct Pin {
    pub(crate) sim: Sim,
    pub(crate) signal: Signal,
}

/// DATA: open drain with a pull-up. Set it high to let the chip answer.
#[derive(Debug, Clone)]
pub struct DataPin(pub(crate) Pin);

/// The failure that [`Sim::fail_after`] injects. The operation had no effect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct PinError;

impl Pin {
    fn operate<T>(&self, operation: impl FnOnce(&mut Board) -> T) -> Result<T, PinError> {
        let mut board = self.sim.board();
        if board.is_fault_due() {
            return Err(PinError);
        }
        Ok(operation(&mut board))
    }
}

fn wires(board: &mut Board) -> &mut Wires {
    board
        .wires
        .as_mut()
        .expect("only a three-wire part hands out pins")
}

fn drive(board: &mut Board, signal: Signal, is_high: bool) {
    let now_ns = board.now_ns;
    if wires(board).is_high(signal) == is_high {
        return;
    }
    for message in wires(board).toggle(signal, now_ns) {
        board.report(ViolationKind::Timing, message);
    }
    match (signal, is_high) {
        (Signal::Cs, false) => _ = board.begin_frame(Direction::Write),
        (Signal::Cs, true) => {
            wires(board).release_data(now_ns);
            board.end_frame();
        }
        _ if !board.is_listening() => {}
        (Signal::Wr, false) => wires(board).release_data(now_ns),
        (Signal::Wr, true) => {
            let level = wires(board).data();
            if board.receiver.is_between_words() {
                board.transcript.start_word("");
            }
            board.transcript.push_bit(level);
            board.receiver.write_bit(level);
        }
        (Signal::Rd, false) => {
            if board.receiver.is_between_words() {
                let mark = if board.receiver.is_answering() {
                    ""
                } else {
                    "r"
                };
                board.transcript.start_word(mark);
            }
            let level = board.receiver.read_bit(None);
            board.transcript.push_bit(level);
            wires(board).answer(level, now_ns);
        }
        (Signal::Rd, true) if !wires(board).is_high(Signal::Data) => {
            let message = "the host holds DATA low while it reads";
            board.report(ViolationKind::Protocol, message.into());
        }
        (Signal::Rd | Signal::Data, _) => {}
    }
    board.note_refusals();
}

impl ErrorType for Pin {
    type Error = PinError;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.operate(|board| drive(board, self.signal, false))
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.operate(|board| drive(board, self.signal, true))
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
        self.0.operate(|board| wires(board).data())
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
