//! Sits between a driver and the simulator: it makes a fault last, and sees the glass after each frame.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal::digital::{self, InputPin, OutputPin};
use embedded_hal::i2c::{self, I2c};
use embedded_hal::spi::{self, SpiDevice};
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use vinka_model::Chip;
use vinka_model::chip::{FieldId, Role};
use vinka_runtime::TimedCs;
use vinka_sim::{Delay, Pin, Sim, SpiBus};

use crate::Cell;

/// The glass after a frame.
pub(crate) struct Sight {
    /// The cells that are set in RAM, or `None` while the display or its oscillator is off.
    pub lit: Option<Vec<Cell>>,
    pub is_switched_on: bool,
}

#[derive(Clone)]
pub struct Probe {
    pub sim: Sim,
    pub(crate) log: Rc<RefCell<Log>>,
    /// The display's switch, and its code for off.
    display: Option<(FieldId, u32)>,
}

#[derive(Default)]
pub(crate) struct Log {
    /// Whether every operation fails once one has.
    pub is_outage: bool,
    pub has_failed: bool,
    /// `None` while nobody watches.
    pub sights: Option<Vec<Sight>>,
}

/// One of the simulator's buses or pins.
pub struct Probed<T> {
    inner: T,
    probe: Probe,
    ends_frames: bool,
}

impl Probe {
    pub(crate) fn new(sim: Sim, chip: &Chip) -> Self {
        let display = chip.role(Role::DisplayOn);
        let (log, display) = (
            Rc::default(),
            display.map(|id| (id, chip.field(id).off_code())),
        );
        Self { sim, log, display }
    }

    /// embedded-hal-bus's device, which leaves /CS low if its future is dropped.
    pub fn spi_device(
        &self,
        cs_wait_ns: u32,
    ) -> Probed<ExclusiveDevice<SpiBus, TimedCs<Pin, Delay>, NoDelay>> {
        let cs = TimedCs::new(self.sim.cs(), self.sim.delay(), cs_wait_ns);
        self.framing(ExclusiveDevice::new_no_delay(self.sim.spi_bus(), cs).unwrap())
    }

    pub(crate) fn is_switched_on(&self) -> bool {
        self.display
            .is_some_and(|(switch, off)| self.sim.code(switch) != off)
    }

    /// A bus, or the pin whose rise ends a frame.
    pub fn framing<T>(&self, inner: T) -> Probed<T> {
        let (probe, ends_frames) = (self.clone(), true);
        Probed {
            inner,
            probe,
            ends_frames,
        }
    }

    pub fn pin<T>(&self, inner: T) -> Probed<T> {
        Probed {
            ends_frames: false,
            ..self.framing(inner)
        }
    }

    pub(crate) fn look(&self) {
        if let Some(sights) = &mut self.log.borrow_mut().sights {
            sights.push(self.sight());
        }
    }

    pub(crate) fn sight(&self) -> Sight {
        Sight {
            lit: self.sim.display_on().then(|| self.sim.ram_cells()),
            is_switched_on: self.is_switched_on(),
        }
    }
}

impl<T> Probed<T> {
    fn before(&mut self) -> &mut T {
        let log = self.probe.log.borrow();
        if log.is_outage && log.has_failed {
            self.probe.sim.fail_after(0);
        }
        &mut self.inner
    }

    fn after<V, E>(&self, outcome: Result<V, E>) -> Result<V, E> {
        self.probe.log.borrow_mut().has_failed |= outcome.is_err();
        if self.ends_frames {
            self.probe.look();
        }
        outcome
    }
}

impl<T: digital::ErrorType> digital::ErrorType for Probed<T> {
    type Error = T::Error;
}

impl<T: OutputPin> OutputPin for Probed<T> {
    fn set_low(&mut self) -> Result<(), T::Error> {
        let outcome = self.before().set_low();
        self.probe.log.borrow_mut().has_failed |= outcome.is_err();
        outcome
    }

    fn set_high(&mut self) -> Result<(), T::Error> {
        let outcome = self.before().set_high();
        self.after(outcome)
    }
}

impl<T: InputPin> InputPin for Probed<T> {
    fn is_high(&mut self) -> Result<bool, T::Error> {
        let outcome = self.before().is_high();
        self.after(outcome)
    }

    fn is_low(&mut self) -> Result<bool, T::Error> {
        self.is_high().map(|is_high| !is_high)
    }
}

impl<T: i2c::ErrorType> i2c::ErrorType for Probed<T> {
    type Error = T::Error;
}

impl<T: I2c> I2c for Probed<T> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), T::Error> {
        let outcome = self.before().transaction(address, operations);
        self.after(outcome)
    }
}

impl<T: embedded_hal_async::i2c::I2c> embedded_hal_async::i2c::I2c for Probed<T> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), T::Error> {
        let outcome = self.before().transaction(address, operations).await;
        self.after(outcome)
    }
}

impl<T: spi::ErrorType> spi::ErrorType for Probed<T> {
    type Error = T::Error;
}

impl<T: SpiDevice> SpiDevice for Probed<T> {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), T::Error> {
        let outcome = self.before().transaction(operations);
        self.after(outcome)
    }
}

impl<T: embedded_hal_async::spi::SpiDevice> embedded_hal_async::spi::SpiDevice for Probed<T> {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), T::Error> {
        let outcome = self.before().transaction(operations).await;
        self.after(outcome)
    }
}
