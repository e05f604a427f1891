//! Bit-banging. A transport is a table of steps, which `blocking.rs` or `asynch.rs` plays. Pins are
//! never async, so only the waits differ between the two.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod transfer;

use core::marker::PhantomData;

use super::lock::{Levels, Lock};
use super::steps::{Line, PinTiming, Steps};

/// The pins of one chip, with a delay.
pub trait Pins {
    /// Not `Error`, which would make `B::Error` ambiguous in generic code.
    type PinError;
    type Delay;

    /// A line that is not wired is left alone.
    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::PinError>;

    fn delay(&mut self) -> &mut Self::Delay;

    /// The lock on pins that other chips share.
    fn lock(&self) -> Option<&Lock> {
        None
    }
}

/// Pins that are wired for the steps `S`.
pub trait WritePins<S: Steps>: Pins {
    /// Whether the data line is low. Only a bus with an acknowledge asks.
    fn is_held_low(&mut self) -> Result<bool, Self::PinError> {
        Ok(false)
    }
}

pub trait ReadPins<S: Steps>: WritePins<S> {
    fn sample(&mut self) -> Result<bool, Self::PinError>;
}

#[derive(Clone, Hash)]
pub struct PinLink<S> {
    pub timing: &'static PinTiming,
    pub(super) levels: Levels,
    /// The last bit that was to be written. It outlasts a frame that failed.
    bit: Option<bool>,
    steps: PhantomData<S>,
}

impl<S> PinLink<S> {
    pub const fn new(timing: &'static PinTiming) -> Self {
        Self {
            timing,
            levels: Levels::Unknown,
            bit: None,
            steps: PhantomData,
        }
    }
}

/// Takes the bit that travels next off a byte.
#[inline(always)]
fn shift_out<S: Steps>(byte: &mut u8) -> bool {
    let bit;
    (*byte, bit) = match S::TABLE.low_bit_first {
        true => (*byte >> 1, *byte & 1),
        false => (*byte << 1, *byte >> 7),
    };
    bit == 1
}

fn shift_in<S: Steps>(element: &mut u8, bit: bool) {
    *element = match S::TABLE.low_bit_first {
        true => *element >> 1 | u8::from(bit) << 7,
        false => *element << 1 | u8::from(bit),
    };
}

/// Stores each element that is read in `answer`, and writes nothing back.
fn storing_in(answer: &mut [u8]) -> impl FnMut(u8) -> Option<u8> {
    let mut places = answer.iter_mut();
    move |element| {
        *places.next()? = element;
        None
    }
}
