//! Three-wire pins that take no time, and note what an HT1621 would latch.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::convert::Infallible;
use std::rc::Rc;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

#[derive(Clone, Copy, PartialEq)]
pub enum Line {
    Cs,
    Wr,
    Rd,
    Data,
}

#[derive(Default)]
struct Wires {
    is_low: [bool; 4],
    changed_at: [u64; 4],
    shortest_ns: [Option<u64>; 4],
    now_ns: u64,
    answers: VecDeque<bool>,
    answer: bool,
    /// A bit for each rise of /WR, `r` for each of /RD, and `|` for each of /CS.
    log: String,
}

/// Also the delay.
#[derive(Clone, Default)]
pub struct Probe(Rc<RefCell<Wires>>);

pub struct Pin(Probe, Line);

impl Probe {
    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    /// The bits that the chip gives next.
    pub fn answer(&self, bits: &str) {
        let bits = bits.matches(['0', '1']).map(|bit| bit == "1");
        self.0.borrow_mut().answers = bits.collect();
    }

    /// `frames` is in the datasheet's notation, with `|` between frames. X is sent as 0.
    #[track_caller]
    pub fn saw(&self, frames: &str) {
        let expected = frames.replace([' ', '-', '\n'], "").replace('X', "0") + "|";
        assert_eq!(std::mem::take(&mut self.0.borrow_mut().log), expected);
    }

    pub fn forget(&self) {
        self.0.borrow_mut().log.clear();
    }

    /// The shortest time that a line kept a level inside a frame.
    pub fn shortest_ns(&self, line: Line) -> Option<u64> {
        self.0.borrow().shortest_ns[line as usize]
    }
}

impl Wires {
    fn drive(&mut self, line: Line, is_low: bool) {
        let (index, is_selected) = (line as usize, self.is_low[Line::Cs as usize]);
        if std::mem::replace(&mut self.is_low[index], is_low) == is_low {
            return;
        }
        let held = self.now_ns - std::mem::replace(&mut self.changed_at[index], self.now_ns);
        if !is_selected {
            return;
        }
        self.shortest_ns[index] = Some(self.shortest_ns[index].map_or(held, |ns| ns.min(held)));
        match (line, is_low) {
            (Line::Cs, false) => self.log.push('|'),
            (Line::Wr, false) => self.log.push(if self.is_low[Line::Data as usize] {
                '0'
            } else {
                '1'
            }),
            (Line::Rd, false) => self.log.push('r'),
            (Line::Rd, true) => self.answer = self.answers.pop_front().unwrap(),
            _ => {}
        }
    }
}

impl ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().drive(self.1, true);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().drive(self.1, false);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let wires = self.0.0.borrow();
        assert!(
            !wires.is_low[Line::Rd as usize],
            "DATA is sampled after /RD rises"
        );
        Ok(wires.answer && !wires.is_low[Line::Data as usize])
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

impl embedded_hal::delay::DelayNs for Probe {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().now_ns += u64::from(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Probe {
    async fn delay_ns(&mut self, ns: u32) {
        embedded_hal::delay::DelayNs::delay_ns(self, ns);
    }
}
