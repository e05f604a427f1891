//! Bit-banging. A transport is a table of steps, and a [`Transfer`] plays it.
//!
//! Pins are never async, so only the waits differ between a blocking and an async driver.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod payload;
mod transfer;

use core::marker::PhantomData;

use super::shared::Lock;

/// The four times of a three-wire bus serve every bus that has a clock and a way to mark a frame.
pub type PinTiming = crate::ThreeWireTiming;

#[derive(Clone, Copy)]
pub enum Line {
    /// Low during a frame.
    Select,
    Clock,
    ReadClock,
    Data,
}

#[derive(Clone, Copy)]
pub enum Step {
    Low(Line),
    High(Line),
    /// Puts the current bit on the data line.
    Put,
    Sample,
    Wait(Time),
}

#[derive(Clone, Copy)]
pub enum Time {
    ClockLevel,
    ReadClockLevel,
    /// The longer of those two, to wait out whichever level may have just begun.
    AnyLevel,
    /// Between the edge that starts or ends a frame and the clock.
    FrameEdge,
    BetweenFrames,
    /// What the chip needs before it answers.
    Answer,
}

/// What a transport does with its pins.
pub trait Steps {
    /// Whether bit 0 of each byte travels first.
    const LOW_BIT_FIRST: bool;
    /// Brings the pins from any levels to idle.
    const RECOVER: &[Step];
    const START: &[Step];
    const WRITE_BIT: &[Step];
    /// Hands the data line to the chip.
    const TURN_AROUND: &[Step] = &[];
    const READ_BIT: &[Step] = &[];
    const STOP: &[Step];
}

/// The pins of one chip, with a delay.
pub trait Pins {
    type Steps: Steps;
    type Error;
    type Delay;

    /// A line that is not wired is left alone.
    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::Error>;

    fn delay(&mut self) -> &mut Self::Delay;

    /// The lock on pins that other chips share.
    fn lock(&self) -> Option<&Lock> {
        None
    }
}

pub trait ReadPins: Pins {
    fn sample(&mut self) -> Result<bool, Self::Error>;
}

/// How the last frame left the pins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Levels {
    Idle,
    /// No chip is selected, but the other lines may be at any level.
    Unknown,
    /// A pin or an SPI device failed, so a chip may still be selected.
    Selected,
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
