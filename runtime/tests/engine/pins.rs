//! The transports that toggle pins.

use std::cell::{Cell, RefCell};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin};
use vinka_runtime::engine::blocking::{Bus, ReadBus};
use vinka_runtime::engine::{Bits, Frame, PinLink, PinTiming, Request};
use vinka_runtime::{DelayWithMargin, Error, SharedWires, Strobe, TwoWire};

const TIMING: &PinTiming = &PinTiming::new(5, 5, 5, 5);
const FRAME: Frame<'_> = Frame {
    bytes: &[0b0000_0011],
    bits: 8,
};

/// Each change of level, as its pin's letter: a capital for high.
#[derive(Default)]
struct Board {
    edges: RefCell<String>,
    broken: Cell<Option<char>>,
}

struct Pin<'a> {
    board: &'a Board,
    letter: char,
    is_high: bool,
    samples: u8,
}

impl Board {
    fn pin(&self, letter: char) -> Pin<'_> {
        Pin {
            board: self,
            letter,
            is_high: true,
            samples: 0,
        }
    }
}

impl ErrorType for Pin<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        if std::mem::replace(&mut self.is_high, false) {
            self.board.edges.borrow_mut().push(self.letter);
        }
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        if self.board.broken.get() == Some(self.letter) && !self.is_high {
            return Err(ErrorKind::Other);
        }
        if !std::mem::replace(&mut self.is_high, true) {
            self.board
                .edges
                .borrow_mut()
                .push(self.letter.to_ascii_uppercase());
        }
        Ok(())
    }
}

/// Only the first sample is high.
impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.samples += 1;
        Ok(self.samples == 1)
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|is_high| !is_high)
    }
}

#[derive(Default)]
struct Longest(u32);

impl DelayNs for Longest {
    fn delay_ns(&mut self, ns: u32) {
        self.0 = self.0.max(ns);
    }
}

#[test]
fn two_wires_send_the_low_bit_first_between_a_start_and_a_stop() {
    let board = Board::default();
    let mut bus = TwoWire::new(board.pin('c'), board.pin('d'), Longest(0));
    bus.write(
        &mut PinLink::<vinka_runtime::engine::TwoWireSteps>::new(TIMING),
        FRAME,
    )
    .unwrap();
    let expected = ["d", "cDC cC cdC cC cC cC cC cC", "cCD"];
    assert_eq!(board.edges.take(), expected.concat().replace(' ', ""));
}

#[test]
fn a_strobe_read_waits_and_takes_the_low_bit_first() {
    let board = Board::default();
    let mut bus = Strobe::new(board.pin('s'), board.pin('c'), board.pin('d'), Longest(0));
    let (request, mut answer) = (Request::new(Bits::new(0, 8), 8, 2000), [0xFF; 2]);
    bus.read(&mut PinLink::new(TIMING), request, &mut answer)
        .unwrap();
    let expected = format!("scdC{}D{}S", "cC".repeat(7), "cC".repeat(16));
    assert_eq!(board.edges.take(), expected);
    assert_eq!((answer, bus.release().3.0), ([0x01, 0x00], 2000));
}

#[test]
fn shared_wires_carry_no_frame_while_another_chip_is_selected() {
    let board = Board::default();
    let wires = SharedWires::new(board.pin('w'), board.pin('d'));
    let [mut left, mut right] = ['l', 'r'].map(|cs| wires.chip(board.pin(cs), Longest(0)).unwrap());
    let [mut left_link, mut right_link] =
        [(); 2].map(|()| PinLink::<vinka_runtime::engine::ThreeWireSteps>::new(TIMING));
    board.broken.set(Some('l'));
    assert_eq!(
        left.write(&mut left_link, FRAME),
        Err(Error::Bus(ErrorKind::Other))
    );
    board.edges.take();
    assert_eq!(right.write(&mut right_link, FRAME), Err(Error::Busy));
    assert_eq!(board.edges.take(), "");
    board.broken.set(None);
    assert_eq!(left.write(&mut left_link, FRAME), Ok(()));
    assert_eq!(right.write(&mut right_link, FRAME), Ok(()));
}

#[test]
fn a_margin_lengthens_a_wait() {
    let mut delay = DelayWithMargin::new(Longest(0), 30_518);
    delay.delay_ns(3340);
    assert_eq!(delay.release().0, 33_858);
}
