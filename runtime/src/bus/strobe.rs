//! STB, CLK and DIO: a frame lasts while STB is low.

use embedded_hal::digital::{InputPin, OutputPin};

use super::pins::{Pins, ReadPins, WritePins};
use super::steps::{Line, StrobeSteps};

/// The STB, CLK and DIO pins of a chip, and a delay to time them.
///
/// All pins must share one error type. The delay is embedded-hal's for a blocking driver and
/// embedded-hal-async's for an async one. The driver can read if DIO is an input too. It must then
/// be open drain, with a pull-up: the driver sets it high to let the chip drive it.
#[derive(Debug)]
pub struct Strobe<STB, CLK, DIO, DELAY> {
    stb: STB,
    clk: CLK,
    dio: DIO,
    delay: DELAY,
}

impl<STB, CLK, DIO, DELAY> Strobe<STB, CLK, DIO, DELAY> {
    /// Takes the pins, and leaves them as they are.
    pub const fn new(stb: STB, clk: CLK, dio: DIO, delay: DELAY) -> Self {
        Self {
            stb,
            clk,
            dio,
            delay,
        }
    }

    /// Gives back the pins and the delay.
    pub fn release(self) -> (STB, CLK, DIO, DELAY) {
        (self.stb, self.clk, self.dio, self.delay)
    }
}

impl<STB, CLK, DIO, DELAY> Pins for Strobe<STB, CLK, DIO, DELAY>
where
    STB: OutputPin,
    CLK: OutputPin<Error = STB::Error>,
    DIO: OutputPin<Error = STB::Error>,
{
    type PinError = STB::Error;
    type Delay = DELAY;

    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), STB::Error> {
        match line {
            Line::Select => self.stb.set_state(high.into()),
            Line::Clock => self.clk.set_state(high.into()),
            Line::Data => self.dio.set_state(high.into()),
            Line::ReadClock => Ok(()),
        }
    }

    fn delay(&mut self) -> &mut DELAY {
        &mut self.delay
    }
}

impl<STB, CLK, DIO, DELAY> WritePins<StrobeSteps> for Strobe<STB, CLK, DIO, DELAY> where Self: Pins {}

impl<STB, CLK, DIO, DELAY> ReadPins<StrobeSteps> for Strobe<STB, CLK, DIO, DELAY>
where
    STB: OutputPin,
    CLK: OutputPin<Error = STB::Error>,
    DIO: OutputPin<Error = STB::Error> + InputPin,
{
    fn sample(&mut self) -> Result<bool, STB::Error> {
        self.dio.is_high()
    }
}
