//! Three wires on an SPI peripheral.
//!
//! An `SpiDevice` need not raise /CS after a failure or a dropped future, and the next frame would
//! then go on where the last one stopped. An empty transaction ends the open frame: it has no
//! clocks, but the device flushes the bus and raises /CS.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal::spi::SpiDevice;

use super::lock::Levels;
use super::pins::PinLink;
use super::steps::ThreeWireSteps;
use crate::Error;
use crate::engine::{Frame, blocking};

/// A three-wire chip on an SPI device: /CS on its chip select, /WR on SCK and DATA on MOSI.
///
/// A frame is one transfer. Set the peripheral to 8-bit words, high bit first, and to the part's
/// `timing::SPI_MODE` at no more than its `timing::SPI_CLOCK_MAX_HZ`. The device must also keep the
/// times of /CS, which [`TimedCs`] sees to. It is embedded-hal's for a blocking driver and
/// embedded-hal-async's for an async one. It cannot read.
///
/// In case /CS was left low, a driver sends an empty transaction after a frame that failed or was
/// dropped. An async driver also begins with one, since its device may come from a dropped frame.
#[derive(Debug)]
pub struct ThreeWireSpi<SPI>(SPI);

impl<SPI> ThreeWireSpi<SPI> {
    /// Takes the device, and sends nothing.
    pub const fn new(spi: SPI) -> Self {
        Self(spi)
    }

    /// Gives the device back.
    pub fn release(self) -> SPI {
        self.0
    }
}

impl<SPI: SpiDevice> blocking::Bus<PinLink<ThreeWireSteps>> for ThreeWireSpi<SPI> {
    type Error = SPI::Error;

    fn write(
        &mut self,
        link: &mut PinLink<ThreeWireSteps>,
        frame: Frame<'_>,
    ) -> Result<(), Error<SPI::Error>> {
        let mut outcome = Ok(());
        if core::mem::replace(&mut link.levels, Levels::Selected) == Levels::Selected {
            outcome = self.0.transaction(&mut []);
        }
        if outcome.is_ok() {
            outcome = self.0.write(frame.bytes);
        }
        // A frame that failed is ended at once, since other devices may share the bus.
        if outcome.is_ok() || self.0.transaction(&mut []).is_ok() {
            link.levels = Levels::Idle;
        }
        outcome.map_err(Error::Bus)
    }
}

#[cfg(feature = "async")]
impl<SPI> crate::engine::asynch::Bus<PinLink<ThreeWireSteps>> for ThreeWireSpi<SPI>
where
    SPI: embedded_hal_async::spi::SpiDevice,
{
    type Error = SPI::Error;

    async fn write(
        &mut self,
        link: &mut PinLink<ThreeWireSteps>,
        frame: Frame<'_>,
    ) -> Result<(), Error<SPI::Error>> {
        let mut outcome = Ok(());
        if core::mem::replace(&mut link.levels, Levels::Selected) != Levels::Idle {
            outcome = self.0.transaction(&mut []).await;
        }
        if outcome.is_ok() {
            outcome = self.0.write(frame.bytes).await;
        }
        if outcome.is_ok() || self.0.transaction(&mut []).await.is_ok() {
            link.levels = Levels::Idle;
        }
        outcome.map_err(Error::Bus)
    }
}

/// A /CS pin that waits after it falls, and before and after it rises.
///
/// embedded-hal-bus's SPI devices add no time between /CS and the clock, or between two frames. Give
/// one this pin, with the part's `timing::SPI_CS_WAIT_NS`, and it keeps the chip's setup, hold and
/// high times. The waits are short, so the delay is a blocking one under an async device too.
#[derive(Debug)]
pub struct TimedCs<CS, DELAY> {
    cs: CS,
    delay: DELAY,
    wait_ns: u32,
}

impl<CS, DELAY> TimedCs<CS, DELAY> {
    /// Takes the pin, and leaves it as it is. The delay must never return early: see
    /// [`DelayWithMargin`](crate::DelayWithMargin).
    pub const fn new(cs: CS, delay: DELAY, wait_ns: u32) -> Self {
        Self { cs, delay, wait_ns }
    }

    /// Gives back the pin and the delay.
    pub fn release(self) -> (CS, DELAY) {
        (self.cs, self.delay)
    }
}

impl<CS: ErrorType, DELAY> ErrorType for TimedCs<CS, DELAY> {
    type Error = CS::Error;
}

/// A pin that fails may have moved, so the waits do not depend on the outcome.
impl<CS: OutputPin, DELAY: DelayNs> OutputPin for TimedCs<CS, DELAY> {
    fn set_low(&mut self) -> Result<(), CS::Error> {
        let outcome = self.cs.set_low();
        self.delay.delay_ns(self.wait_ns);
        outcome
    }

    fn set_high(&mut self) -> Result<(), CS::Error> {
        self.delay.delay_ns(self.wait_ns);
        let outcome = self.cs.set_high();
        self.delay.delay_ns(self.wait_ns);
        outcome
    }
}
