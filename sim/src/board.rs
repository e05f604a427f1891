//! All that the handles of one simulator share: the chip, the clock, the logs and the faults.

use std::sync::Arc;

use vinka_model::Chip;

use crate::engine::{Direction, Event, Receiver, State};
use crate::garbage::Garbage;
use crate::transcript::Transcript;
use crate::wires::Wires;
use crate::{Violation, ViolationKind};

#[derive(Debug)]
pub(crate) struct Board {
    pub receiver: Receiver,
    pub transcript: Transcript,
    pub violations: Vec<Violation>,
    pub now_ns: u64,
    /// How many more bytes or pin operations succeed before one fails.
    pub fail_after: Option<usize>,
    pub transfer_limit: Option<usize>,
    /// `None` on an I2C part.
    pub wires: Option<Wires>,
    /// The number of the frame that the chip is listening to.
    open_frame: Option<u64>,
    frames: u64,
    powered_at_ns: u64,
    garbage: Garbage,
}

impl Board {
    pub fn new(chip: Chip) -> Self {
        let mut board = Self {
            wires: Wires::new(&chip.bus),
            receiver: Receiver::new(State::assumed(Arc::new(chip))),
            transcript: Transcript::default(),
            violations: Vec::new(),
            now_ns: 0,
            fail_after: None,
            transfer_limit: None,
            open_frame: None,
            frames: 0,
            powered_at_ns: 0,
            garbage: Garbage::default(),
        };
        board.power_cycle();
        board
    }

    pub fn chip(&self) -> &Chip {
        self.receiver.state().chip()
    }

    pub fn wait(&mut self, ns: u64) {
        self.now_ns = self.now_ns.saturating_add(ns);
    }

    pub fn power_cycle(&mut self) {
        self.receiver.abandon();
        self.end_frame();
        self.powered_at_ns = self.now_ns;
        self.receiver.state_mut().power_on();
        self.corrupt_ram();
        if let Some(wires) = &mut self.wires {
            wires.release_data(self.now_ns);
        }
    }

    pub fn corrupt_ram(&mut self) {
        self.receiver
            .state_mut()
            .ram_mut()
            .fill_with(|| self.garbage.bit());
    }

    /// Counts a byte or a pin operation, and tells whether it is the one to fail.
    pub fn is_fault_due(&mut self) -> bool {
        let is_due = self.fail_after == Some(0);
        self.fail_after = self.fail_after.and_then(|left| left.checked_sub(1));
        is_due
    }

    /// Returns the frame's number.
    pub fn begin_frame(&mut self, direction: Direction) -> u64 {
        self.cut_frame("another transfer began");
        let (waited, needed) = (self.now_ns - self.powered_at_ns, self.chip().power_on_ns);
        if waited < needed.into() {
            let message =
                format!("a frame begins {waited} ns after power-on; the chip needs {needed} ns");
            self.report(ViolationKind::PowerOnWait, message);
        }
        self.receiver.begin(direction);
        self.frames += 1;
        self.open_frame = Some(self.frames);
        self.frames
    }

    pub fn is_open(&self, frame: u64) -> bool {
        self.open_frame == Some(frame)
    }

    pub fn is_listening(&self) -> bool {
        self.open_frame.is_some()
    }

    pub fn end_frame(&mut self) {
        self.open_frame = None;
        self.receiver.end();
        self.transcript.end_line();
        self.note_refusals();
    }

    /// Ends the open frame, if there is one, before the host has sent all of it.
    pub fn cut_frame(&mut self, cause: &str) {
        if self.is_listening() {
            self.report(ViolationKind::CutShort, format!("truncated frame: {cause}"));
            self.receiver.abandon();
            self.end_frame();
        }
    }

    pub fn note_refusals(&mut self) {
        for event in self.receiver.take_events() {
            if let Event::Refused(kind, message) = event {
                self.report(kind, message);
            }
        }
    }

    pub fn report(&mut self, kind: ViolationKind, message: String) {
        self.violations.push(Violation {
            kind,
            at_ns: self.now_ns,
            message,
        });
    }
}
