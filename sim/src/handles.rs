//! The buses, pins and delays that a simulator hands out.

use vinka_model::chip::Bus;

use crate::board::Shifter;
use crate::bus::{self, Signal};
use crate::{DataPin, Delay, I2c, Pin, Sim, Spi, SpiBus};

/// What a driver takes. Asking for a bus or a pin that the part lacks panics.
impl Sim {
    /// The I2C bus.
    #[track_caller]
    pub fn i2c(&self) -> I2c {
        let Bus::I2c(bus) = self.chip().bus.clone() else {
            self.lacks("I2C bus");
        };
        let sim = self.clone();
        I2c { sim, bus }
    }

    /// An SPI bus on a three-wire part's /WR and DATA, fresh from reset: it forgets a byte that an
    /// earlier one had half out.
    #[track_caller]
    pub fn spi_bus(&self) -> SpiBus {
        let Bus::ThreeWire(bus) = self.chip().bus.clone() else {
            self.lacks("three-wire bus");
        };
        self.board().shifter = Shifter::default();
        SpiBus::new(self.clone(), bus)
    }

    /// A ready-made SPI device on a three-wire part's /CS, /WR and DATA.
    #[track_caller]
    pub fn spi(&self) -> Spi {
        Spi::new(self.spi_bus())
    }

    /// The /CS pin.
    #[track_caller]
    pub fn cs(&self) -> Pin {
        self.pin(Signal::Select, "/CS pin")
    }

    /// The /WR pin.
    #[track_caller]
    pub fn wr(&self) -> Pin {
        self.pin(Signal::Clock, "/WR pin")
    }

    /// The /RD pin.
    #[track_caller]
    pub fn rd(&self) -> Pin {
        self.pin(Signal::ReadClock, "/RD pin")
    }

    /// The STB pin.
    #[track_caller]
    pub fn stb(&self) -> Pin {
        self.pin(Signal::Select, "STB pin")
    }

    /// The CLK or SCLK pin.
    #[track_caller]
    pub fn clk(&self) -> Pin {
        self.pin(Signal::Clock, "CLK pin")
    }

    /// The DATA, DIN or DIO pin.
    #[track_caller]
    pub fn data(&self) -> DataPin {
        DataPin(self.pin(Signal::Data, "DATA pin"))
    }

    /// A delay on the virtual clock.
    pub fn delay(&self) -> Delay {
        Delay(self.clone())
    }

    #[track_caller]
    fn pin(&self, signal: Signal, name: &str) -> Pin {
        let has = |wires: &bus::Wires| wires.has(signal);
        if !self.board().sockets[self.socket].wires.iter().any(has) {
            self.lacks(name);
        }
        let sim = self.clone();
        Pin { sim, signal }
    }

    #[track_caller]
    fn lacks(&self, what: &str) -> ! {
        let chip = self.chip();
        let handles = bus::handles(&chip.bus);
        panic!("the {} has no {what}: use {handles}", chip.name);
    }
}
