//! The pins of the two LED buses, which note the bytes that a TM1640 or a TM1628 would latch.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::fmt::Debug;
use std::rc::Rc;

use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin};
use embedded_hal_mock::eh1::delay::NoopDelay;
use vinka_runtime::{Strobe, TwoWire};

use crate::i2c_probe::bytes;

const STB: usize = 0;
const CLK: usize = 1;
const DATA: usize = 2;

#[derive(Default)]
struct Wires {
    has_strobe: bool,
    is_low: [bool; 3],
    /// The bits of the open frame.
    bits: Option<Vec<bool>>,
    frames: Vec<Vec<u8>>,
    answers: VecDeque<bool>,
    /// The pin operations, counted from the next, that fail.
    faults: VecDeque<bool>,
}

#[derive(Clone, Default)]
pub struct Probe(Rc<RefCell<Wires>>);

pub struct Pin(Probe, usize);

impl Probe {
    pub fn two_wire(&self) -> TwoWire<Pin, Pin, NoopDelay> {
        TwoWire::new(Pin(self.clone(), CLK), Pin(self.clone(), DATA), NoopDelay)
    }

    pub fn strobe(&self) -> Strobe<Pin, Pin, Pin, NoopDelay> {
        self.0.borrow_mut().has_strobe = true;
        let [stb, clk, dio] = [STB, CLK, DATA].map(|line| Pin(self.clone(), line));
        Strobe::new(stb, clk, dio, NoopDelay)
    }

    pub fn answer(&self, hex: &str) {
        let bits = |byte: u8| (0..8).map(move |bit| byte >> bit & 1 == 1);
        self.0.borrow_mut().answers = bytes(hex).into_iter().flat_map(bits).collect();
    }

    /// After `good` more pin operations, the next `bad` ones fail.
    pub fn fail(&self, good: usize, bad: usize) {
        self.0.borrow_mut().faults = [vec![false; good], vec![true; bad]].concat().into();
    }

    pub fn take_frames(&self) -> Vec<Vec<u8>> {
        std::mem::take(&mut self.0.borrow_mut().frames)
    }

    /// `frames` is as for the I2C probe. While the chip answers, the host sends ones.
    #[track_caller]
    pub fn expects<E: Debug>(&self, frames: &str, call: impl FnOnce() -> Result<(), E>) {
        call().unwrap();
        let expected: Vec<_> = frames.split('|').map(bytes).collect();
        assert_eq!(self.take_frames(), expected, "{frames}");
    }
}

impl Wires {
    fn drive(&mut self, line: usize, is_low: bool) -> Result<(), ErrorKind> {
        if self.faults.pop_front() == Some(true) {
            return Err(ErrorKind::Other);
        }
        if std::mem::replace(&mut self.is_low[line], is_low) == is_low {
            return Ok(());
        }
        let is_start_or_stop = !self.has_strobe && line == DATA && !self.is_low[CLK];
        if line == STB || is_start_or_stop {
            let byte = |bits: &[bool]| bits.iter().rfold(0, |byte, bit| byte << 1 | u8::from(*bit));
            let ended = std::mem::replace(&mut self.bits, is_low.then(Vec::new));
            let frame = ended.map(|bits| bits.chunks_exact(8).map(byte).collect());
            self.frames.extend(frame);
        } else if let (CLK, false, Some(bits)) = (line, is_low, &mut self.bits) {
            bits.push(!self.is_low[DATA]);
        }
        Ok(())
    }
}

impl ErrorType for Pin {
    type Error = ErrorKind;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.0.0.borrow_mut().drive(self.1, true)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.0.0.borrow_mut().drive(self.1, false)
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        Ok(self.0.0.borrow_mut().answers.pop_front().unwrap())
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|high| !high)
    }
}
