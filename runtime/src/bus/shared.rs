//! Several three-wire chips on the same /WR and DATA.

use core::cell::RefCell;

use embedded_hal::digital::OutputPin;

use super::lock::Lock;
use super::steps::Line;
use super::three_wire::Wires;

/// The /WR and DATA pins of several three-wire chips, each of which has its own /CS.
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
pub struct SharedWires<WR, DATA> {
    pins: RefCell<(WR, DATA)>,
    lock: Lock,
}

/// One chip's bus on [`SharedWires`]. It can only write.
pub struct SharedThreeWire<'a, CS, WR, DATA, DELAY> {
    wires: &'a SharedWires<WR, DATA>,
    cs: CS,
    delay: DELAY,
}

impl<WR, DATA> SharedWires<WR, DATA> {
    /// Takes the pins, and leaves them as they are.
    pub const fn new(wr: WR, data: DATA) -> Self {
        Self {
            pins: RefCell::new((wr, data)),
            lock: Lock::new(),
        }
    }

    /// The bus of the chip on `cs`. It raises /CS, so make every chip's bus before using any.
    pub fn chip<CS: OutputPin, DELAY>(
        &self,
        mut cs: CS,
        delay: DELAY,
    ) -> Result<SharedThreeWire<'_, CS, WR, DATA, DELAY>, CS::Error> {
        cs.set_high()?;
        self.lock.forget_levels();
        Ok(SharedThreeWire {
            wires: self,
            cs,
            delay,
        })
    }

    /// Gives back /WR and DATA.
    pub fn release(self) -> (WR, DATA) {
        self.pins.into_inner()
    }
}

impl<CS, WR, DATA, DELAY> SharedThreeWire<'_, CS, WR, DATA, DELAY> {
    /// Gives back /CS and the delay.
    pub fn release(self) -> (CS, DELAY) {
        (self.cs, self.delay)
    }
}

impl<CS, WR, DATA, DELAY> Wires for SharedThreeWire<'_, CS, WR, DATA, DELAY>
where
    CS: OutputPin,
    WR: OutputPin<Error = CS::Error>,
    DATA: OutputPin<Error = CS::Error>,
{
    type Error = CS::Error;
    type Delay = DELAY;

    fn drive(&mut self, line: Line, high: bool) -> Result<(), Self::Error> {
        // No borrow outlives this call, so it cannot fail; `borrow_mut` would link a panic.
        match (line, self.wires.pins.try_borrow_mut().as_deref_mut()) {
            (Line::Select, _) => self.cs.set_state(high.into()),
            (Line::Clock, Ok((wr, _))) => wr.set_state(high.into()),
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
