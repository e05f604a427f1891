//! /CS, /WR and DATA, with an optional /RD: a frame lasts while /CS is low.

use embedded_hal::digital::{InputPin, OutputPin};

use super::lock::Lock;
use super::pins::{Pins, ReadPins, WritePins};
use super::steps::{Line, ThreeWireSteps};

/// The /CS, /WR and DATA pins of a three-wire chip, a delay to time them, and optionally /RD.
///
/// All pins must share one error type. The delay is embedded-hal's for a blocking driver and
/// embedded-hal-async's for an async one. It must never return early: see
/// [`DelayWithMargin`](crate::DelayWithMargin).
#[derive(Debug)]
pub struct ThreeWire<CS, WR, DATA, DELAY, RD = NoRd> {
    cs: CS,
    wr: WR,
    data: DATA,
    delay: DELAY,
    rd: RD,
}

/// Stands for a /RD pin that is not wired. A driver on such a bus has no read methods.
#[derive(Debug, Clone, Copy)]
pub struct NoRd;

/// A wired /RD pin.
#[derive(Debug)]
pub struct Rd<P>(P);

impl<CS, WR, DATA, DELAY> ThreeWire<CS, WR, DATA, DELAY> {
    /// A bus that can only write.
    pub const fn new(cs: CS, wr: WR, data: DATA, delay: DELAY) -> Self {
        Self {
            cs,
            wr,
            data,
            delay,
            rd: NoRd,
        }
    }

    /// Adds /RD, and with it the driver's read methods.
    ///
    /// DATA must then be an input too, and open drain: the driver sets it high to let the chip
    /// drive it. The chip's own pull-up is weak, so fit one that meets the write timing.
    pub fn with_rd<RD>(self, rd: RD) -> ThreeWire<CS, WR, DATA, DELAY, Rd<RD>> {
        let Self {
            cs,
            wr,
            data,
            delay,
            ..
        } = self;
        ThreeWire {
            cs,
            wr,
            data,
            delay,
            rd: Rd(rd),
        }
    }

    /// Gives back /CS, /WR, DATA and the delay.
    pub fn release(self) -> (CS, WR, DATA, DELAY) {
        (self.cs, self.wr, self.data, self.delay)
    }
}

impl<CS, WR, DATA, DELAY, RD> ThreeWire<CS, WR, DATA, DELAY, Rd<RD>> {
    /// Gives back /CS, /WR, DATA, the delay and /RD.
    pub fn release(self) -> (CS, WR, DATA, DELAY, RD) {
        (self.cs, self.wr, self.data, self.delay, self.rd.0)
    }
}

/// Any [`ThreeWire`] or [`SharedBus`](crate::SharedBus). No other type can implement it. Generic code
/// that should take SPI as well uses [`ThreeWireBus`](crate::ThreeWireBus).
pub trait Wires {
    /// The pins' error.
    type Error;
    /// The delay.
    type Delay;

    #[doc(hidden)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::Error>;

    #[doc(hidden)]
    fn delay(&mut self) -> &mut Self::Delay;

    #[doc(hidden)]
    fn lock(&self) -> Option<&Lock> {
        None
    }
}

/// Any [`ThreeWire`] with /RD.
pub trait ReadWires: Wires {
    #[doc(hidden)]
    fn sample(&mut self) -> Result<bool, Self::Error>;
}

impl<W: Wires> Pins for W {
    type PinError = W::Error;
    type Delay = W::Delay;

    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), W::Error> {
        Wires::drive(self, line, high)
    }

    fn delay(&mut self) -> &mut W::Delay {
        Wires::delay(self)
    }

    fn lock(&self) -> Option<&Lock> {
        Wires::lock(self)
    }
}

impl<W: Wires> WritePins<ThreeWireSteps> for W {}

impl<W: ReadWires> ReadPins<ThreeWireSteps> for W {
    fn sample(&mut self) -> Result<bool, W::Error> {
        ReadWires::sample(self)
    }
}

pub trait OptionalPin<E> {
    fn drive(&mut self, high: bool) -> Result<(), E>;
}

impl<E> OptionalPin<E> for NoRd {
    fn drive(&mut self, _: bool) -> Result<(), E> {
        Ok(())
    }
}

impl<P: OutputPin> OptionalPin<P::Error> for Rd<P> {
    fn drive(&mut self, high: bool) -> Result<(), P::Error> {
        self.0.set_state(high.into())
    }
}

impl<CS, WR, DATA, DELAY, RD> Wires for ThreeWire<CS, WR, DATA, DELAY, RD>
where
    CS: OutputPin,
    WR: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error>,
    RD: OptionalPin<CS::Error>,
{
    type Error = CS::Error;
    type Delay = DELAY;

    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), CS::Error> {
        match line {
            Line::Select => self.cs.set_state(high.into()),
            Line::Clock => self.wr.set_state(high.into()),
            Line::Data => self.data.set_state(high.into()),
            Line::ReadClock => self.rd.drive(high),
        }
    }

    fn delay(&mut self) -> &mut DELAY {
        &mut self.delay
    }
}

impl<CS, WR, DATA, DELAY, RD> ReadWires for ThreeWire<CS, WR, DATA, DELAY, Rd<RD>>
where
    CS: OutputPin,
    WR: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error> + InputPin,
    RD: OutputPin<Error = CS::Error>,
{
    fn sample(&mut self) -> Result<bool, CS::Error> {
        self.data.is_high()
    }
}
