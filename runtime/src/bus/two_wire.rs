//! Two wires with a START and a STOP, as on I2C, but with no address and no ACK.

use embedded_hal::digital::OutputPin;

use super::pins::Line::{Clock, Data};
use super::pins::Step::{High, Low, Put, Wait};
use super::pins::Time::{BetweenFrames, ClockLevel, FrameEdge};
use super::pins::{Line, Pins, Step, Steps};

/// The clock and data pins of a two-wire chip, and a delay to time them.
///
/// Both pins must share one error type. The delay is embedded-hal's for a blocking driver and
/// embedded-hal-async's for an async one.
#[derive(Debug)]
pub struct TwoWire<SCLK, DIN, DELAY> {
    sclk: SCLK,
    din: DIN,
    delay: DELAY,
}

impl<SCLK, DIN, DELAY> TwoWire<SCLK, DIN, DELAY> {
    /// Takes the pins, and leaves them as they are.
    pub const fn new(sclk: SCLK, din: DIN, delay: DELAY) -> Self {
        Self { sclk, din, delay }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (SCLK, DIN, DELAY) {
        (self.sclk, self.din, self.delay)
    }
}

#[derive(Clone, Hash)]
pub struct TwoWireSteps;

#[rustfmt::skip]
impl Steps for TwoWireSteps {
    const LOW_BIT_FIRST: bool = true;
    /// Data rising under a high clock ends any open frame, and so does the START that follows.
    /// Raising the clock may finish a byte, so a bit that failed to be put goes first.
    const RECOVER: &[Step] = &[
        Wait(ClockLevel), Put, Wait(ClockLevel), High(Clock), Wait(ClockLevel),
        Wait(FrameEdge), High(Data), Wait(BetweenFrames),
    ];
    const START: &[Step] = &[Low(Data), Wait(FrameEdge)];
    const WRITE_BIT: &[Step] = &[Low(Clock), Put, Wait(ClockLevel), High(Clock), Wait(ClockLevel)];
    const STOP: &[Step] = &[
        Low(Clock), Low(Data), Wait(ClockLevel), High(Clock), Wait(FrameEdge), High(Data), Wait(BetweenFrames),
    ];
}

impl<SCLK, DIN, DELAY> Pins for TwoWire<SCLK, DIN, DELAY>
where
    SCLK: OutputPin,
    DIN: OutputPin<Error = SCLK::Error>,
{
    type Steps = TwoWireSteps;
    type Error = SCLK::Error;
    type Delay = DELAY;

    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::Error> {
        match line {
            Line::Clock => self.sclk.set_state(high.into()),
            Line::Data => self.din.set_state(high.into()),
            Line::Select | Line::ReadClock => Ok(()),
        }
    }

    fn delay(&mut self) -> &mut DELAY {
        &mut self.delay
    }
}
