//! Several chips on the same clock and data pins.

use core::cell::RefCell;

use embedded_hal::digital::{InputPin, OutputPin};

use super::lock::Lock;
use super::pins::{ReadPins, WritePins};
use super::steps::{Line, StrobeSteps};
use super::three_wire::Wires;

/// The clock and data pins of several chips that each have a select line: /WR and DATA beside /CS,
/// or CLK and DIO beside STB.
///
/// One frame at a time has the pins. An async driver waits for its turn, so two flushes may run at
/// once. The drivers must share one thread or executor, which the compiler sees to.
///
/// ```
/// use embedded_hal::{delay::DelayNs, digital::OutputPin};
/// use vinka_runtime::SharedWires;
///
/// fn two_buses<P: OutputPin>(pins: [P; 4], delay: impl DelayNs + Clone) -> Result<(), P::Error> {
///     let [left_cs, right_cs, wr, data] = pins;
///     let wires = SharedWires::new(wr, data);
///     let left = wires.chip(left_cs, delay.clone())?; // for one driver's `new`
///     let right = wires.chip(right_cs, delay)?; // for the other's
///     Ok(())
/// }
/// ```
pub struct SharedWires<CLK, DATA> {
    pins: RefCell<(CLK, DATA)>,
    lock: Lock,
}

/// One chip's bus on [`SharedWires`].
///
/// A part with STB can be read if the data pin is an input too, and open drain. A three-wire part
/// cannot, since there is no /RD.
pub struct SharedBus<'a, CS, CLK, DATA, DELAY> {
    wires: &'a SharedWires<CLK, DATA>,
    cs: CS,
    delay: DELAY,
}

/// Another name for [`SharedBus`].
pub type SharedThreeWire<'a, CS, WR, DATA, DELAY> = SharedBus<'a, CS, WR, DATA, DELAY>;

impl<CLK, DATA> SharedWires<CLK, DATA> {
    /// Takes the pins, and leaves them as they are.
    pub const fn new(clock: CLK, data: DATA) -> Self {
        Self {
            pins: RefCell::new((clock, data)),
            lock: Lock::new(),
        }
    }

    /// The bus of the chip whose /CS or STB is `cs`. It raises that pin, so make every chip's bus
    /// before using any.
    pub fn chip<CS: OutputPin, DELAY>(
        &self,
        mut cs: CS,
        delay: DELAY,
    ) -> Result<SharedBus<'_, CS, CLK, DATA, DELAY>, CS::Error> {
        cs.set_high()?;
        self.lock.forget_levels();
        Ok(SharedBus {
            wires: self,
            cs,
            delay,
        })
    }

    /// Gives back the clock and data pins.
    pub fn release(self) -> (CLK, DATA) {
        self.pins.into_inner()
    }
}

impl<CS, CLK, DATA, DELAY> SharedBus<'_, CS, CLK, DATA, DELAY> {
    /// Gives back the select pin and the delay.
    pub fn release(self) -> (CS, DELAY) {
        (self.cs, self.delay)
    }
}

impl<CS, CLK, DATA, DELAY> Wires for SharedBus<'_, CS, CLK, DATA, DELAY>
where
    CS: OutputPin,
    CLK: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error>,
{
    type Error = CS::Error;
    type Delay = DELAY;

    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::Error> {
        // No borrow outlives this call, so it cannot fail; `borrow_mut` would link a panic.
        match (line, self.wires.pins.try_borrow_mut().as_deref_mut()) {
            (Line::Select, _) => self.cs.set_state(high.into()),
            (Line::Clock, Ok((clock, _))) => clock.set_state(high.into()),
            (Line::Data, Ok((_, data))) => data.set_state(high.into()),
            _ => Ok(()),
        }
    }

    fn delay(&mut self) -> &mut DELAY {
        &mut self.delay
    }

    fn lock(&self) -> Option<&Lock> {
        Some(&self.wires.lock)
    }
}

impl<CS, CLK, DATA, DELAY> WritePins<StrobeSteps> for SharedBus<'_, CS, CLK, DATA, DELAY> where
    Self: Wires
{
}

impl<CS, CLK, DATA, DELAY> ReadPins<StrobeSteps> for SharedBus<'_, CS, CLK, DATA, DELAY>
where
    CS: OutputPin,
    CLK: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error> + InputPin,
{
    fn sample(&mut self) -> Result<bool, CS::Error> {
        // As in `drive`, the borrow cannot fail.
        match self.wires.pins.try_borrow_mut().as_deref_mut() {
            Ok((_, data)) => data.is_high(),
            Err(_) => Ok(true),
        }
    }
}
