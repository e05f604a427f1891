//! Two wires with a START and a STOP, as on I2C, but with no address.

use embedded_hal::digital::{InputPin, OutputPin};

use super::pins::{Pins, ReadPins, WritePins};
use super::steps::{Line, TwoWireAckSteps, TwoWireHighFirstSteps, TwoWireSteps};

/// The clock and data pins of a two-wire chip, and a delay to time them.
///
/// Both pins must share one error type. The delay is embedded-hal's for a blocking driver and
/// embedded-hal-async's for an async one. For a chip that acknowledges, the data pin must be an
/// input too, and open drain with a pull-up: the driver sets it high to let the chip drive it.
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

impl<SCLK, DIN, DELAY> Pins for TwoWire<SCLK, DIN, DELAY>
where
    SCLK: OutputPin,
    DIN: OutputPin<Error = SCLK::Error>,
{
    type PinError = SCLK::Error;
    type Delay = DELAY;

    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), SCLK::Error> {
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

impl<SCLK, DIN, DELAY> WritePins<TwoWireSteps> for TwoWire<SCLK, DIN, DELAY> where Self: Pins {}

impl<SCLK, DIN, DELAY> WritePins<TwoWireHighFirstSteps> for TwoWire<SCLK, DIN, DELAY> where
    Self: Pins
{
}

impl<SCLK, DIO, DELAY> WritePins<TwoWireAckSteps> for TwoWire<SCLK, DIO, DELAY>
where
    SCLK: OutputPin,
    DIO: OutputPin<Error = SCLK::Error> + InputPin,
{
    fn is_held_low(&mut self) -> Result<bool, SCLK::Error> {
        self.din.is_low()
    }
}

impl<SCLK, DIO, DELAY> ReadPins<TwoWireAckSteps> for TwoWire<SCLK, DIO, DELAY>
where
    SCLK: OutputPin,
    DIO: OutputPin<Error = SCLK::Error> + InputPin,
{
    fn sample(&mut self) -> Result<bool, SCLK::Error> {
        self.din.is_high()
    }
}
