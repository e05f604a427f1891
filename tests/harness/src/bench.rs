//! A driver wired to a simulated chip.

use std::task::{Context, Waker};

use vinka_runtime::{Cells, Error};
use vinka_sim::Sim;

use crate::call::AnyDriver;
use crate::{Call, Outcome, Probe, Variant, block_on, poll_at_most};

pub struct Bench {
    pub sim: Sim,
    pub(crate) probe: Probe,
    /// What the last call read, even if it then failed.
    pub(crate) read: Vec<u8>,
    pub(crate) driver: Box<dyn AnyDriver>,
}

impl Bench {
    /// A new driver on `sim`, as after a reset of the MCU alone.
    pub fn on(sim: Sim, variant: &Variant, transfer_limit: Option<usize>) -> Self {
        sim.set_transfer_limit(transfer_limit);
        let probe = Probe::new(sim.clone(), variant.chip());
        let driver = (variant.connect)(&probe, transfer_limit.unwrap_or(usize::MAX));
        let read = Vec::new();
        Self {
            sim,
            probe,
            read,
            driver,
        }
    }

    /// Just after power-on.
    pub fn new(variant: &Variant) -> Self {
        Self::on(variant.sim(), variant, None)
    }

    /// After `init`, whose traffic is forgotten.
    pub fn started(variant: &Variant) -> Self {
        let mut bench = Self::new(variant);
        bench.traffic_of(&Call::Init);
        bench
    }

    pub fn cells(&mut self) -> &mut dyn Cells {
        self.driver.cells()
    }

    /// Gives what the call read from the chip.
    pub fn call(&mut self, call: &Call) -> Result<Vec<u8>, Error<()>> {
        self.read.clear();
        block_on(self.driver.start(&self.sim, call, &mut self.read))?;
        Ok(self.read.clone())
    }

    /// `None` if `polls` did not finish the call, which is then cancelled.
    pub fn call_for(&mut self, polls: usize, call: &Call) -> Option<Outcome> {
        self.read.clear();
        poll_at_most(polls, self.driver.start(&self.sim, call, &mut self.read))
    }

    /// Stops a call after `polls` and runs no destructor, as a reset of the MCU would.
    pub fn reset_during(mut self, polls: usize, call: &Call) -> Sim {
        let mut running = self.driver.start(&self.sim, call, &mut self.read);
        let mut context = Context::from_waker(Waker::noop());
        (0..polls).any(|_| running.as_mut().poll(&mut context).is_ready());
        std::mem::forget(running);
        self.sim
    }

    /// The frames of a call that must succeed.
    #[track_caller]
    pub fn traffic_of(&mut self, call: &Call) -> Vec<String> {
        self.sim.take_traffic();
        self.call(call).unwrap();
        self.sim.take_traffic()
    }
}
