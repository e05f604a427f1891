//! Three wires on an SPI peripheral.

use embedded_hal::spi::SpiDevice;

use super::pins::PinLink;
use super::three_wire::ThreeWireSteps;
use crate::Error;
use crate::engine::{Frame, blocking};

/// A three-wire chip on an SPI device: /CS on its chip select, /WR on SCK and DATA on MOSI.
///
/// A frame is one transfer, timed by the peripheral. Set that to 8-bit words, high bit first, and
/// to the part's `timing::SPI_MODE` at no more than its `timing::SPI_CLOCK_MAX_HZ`. The device is
/// embedded-hal's for a blocking driver and embedded-hal-async's for an async one. It cannot read.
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
        _: &mut PinLink<ThreeWireSteps>,
        frame: Frame<'_>,
    ) -> Result<(), Error<SPI::Error>> {
        self.0.write(frame.bytes).map_err(Error::Bus)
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
        _: &mut PinLink<ThreeWireSteps>,
        frame: Frame<'_>,
    ) -> Result<(), Error<SPI::Error>> {
        self.0.write(frame.bytes).await.map_err(Error::Bus)
    }
}
