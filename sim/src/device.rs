//! One chip behind its pins: its logic, its view of the clock, and its logs.

use std::sync::Arc;

use vinka_model::Chip;

use crate::engine::{Direction, Event, Receiver, State};
use crate::garbage::Garbage;
use crate::limits::{Limit, Limits};
use crate::transcript::Transcript;
use crate::{Violation, ViolationKind};

#[derive(Debug, Clone)]
pub(crate) struct Device {
    pub receiver: Receiver,
    pub transcript: Transcript,
    pub violations: Vec<Violation>,
    pub now_ns: u64,
    /// 0 stands for the lowest that the part has figures for.
    pub supply_mv: u32,
    /// Those at that supply.
    pub limits: Arc<[Limit]>,
    /// The number of the frame that the chip is listening to.
    open_frame: Option<u64>,
    frames: u64,
    has_answered: bool,
    powered_at_ns: u64,
    garbage: Garbage,
}

impl Device {
    pub fn new(chip: Chip, now_ns: u64) -> Self {
        let mut device = Self {
            limits: Limits::new(&chip.bus, 0).list.into(),
            receiver: Receiver::new(State::assumed(Arc::new(chip))),
            transcript: Transcript::default(),
            violations: Vec::new(),
            now_ns,
            supply_mv: 0,
            open_frame: None,
            frames: 0,
            has_answered: false,
            powered_at_ns: 0,
            garbage: Garbage::default(),
        };
        device.power_cycle();
        device
    }

    pub fn chip(&self) -> &Arc<Chip> {
        self.receiver.state().chip()
    }

    pub fn set_supply(&mut self, millivolts: u32) {
        self.supply_mv = millivolts;
        self.limits = Limits::new(&self.chip().bus, millivolts).list.into();
    }

    pub fn power_cycle(&mut self) {
        self.receiver.abandon();
        self.end_frame();
        self.powered_at_ns = self.now_ns;
        self.receiver.state_mut().power_on();
        self.corrupt_ram();
    }

    pub fn corrupt_ram(&mut self) {
        self.receiver
            .state_mut()
            .ram_mut()
            .fill_with(|| self.garbage.bit());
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
        self.has_answered = false;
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

    pub fn write_byte(&mut self, byte: u8) {
        self.receiver.write_byte(byte);
        self.transcript.push_byte(byte);
        self.note_refusals();
    }

    pub fn read_byte(&mut self) -> u8 {
        if !std::mem::replace(&mut self.has_answered, true) {
            self.transcript.start_word("read");
        }
        let byte = self.receiver.read_byte(None);
        self.transcript.push_byte(byte);
        self.note_refusals();
        byte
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

    /// Reports a time that ends now if it was too short.
    pub fn check_least(&mut self, what: &str, since_ns: Option<u64>, least: u32) {
        if let Some(lasted) = self.lasted(since_ns).filter(|ns| *ns < least.into()) {
            let message = format!("{what} is {lasted} ns; the least is {least} ns");
            self.report(ViolationKind::Timing, message);
        }
    }

    pub fn check_most(&mut self, what: &str, since_ns: Option<u64>, most: u32) {
        if let Some(lasted) = self.lasted(since_ns).filter(|ns| *ns > most.into()) {
            let message = format!("{what} is {lasted} ns; the most is {most} ns");
            self.report(ViolationKind::Timing, message);
        }
    }

    fn lasted(&self, since_ns: Option<u64>) -> Option<u64> {
        since_ns.map(|since_ns| self.now_ns - since_ns)
    }

    pub fn report(&mut self, kind: ViolationKind, message: String) {
        self.violations.push(Violation {
            kind,
            at_ns: self.now_ns,
            message,
        });
    }
}
