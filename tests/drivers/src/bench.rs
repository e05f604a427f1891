//! A driver wired to a simulated chip.

use vinka_runtime::Cells;
use vinka_sim::Sim;

use crate::call::{Outcome, Rig};
use crate::{Call, Variant, block_on, poll_at_most};

pub struct Bench {
    pub sim: Sim,
    rig: Box<dyn Rig>,
}

impl Bench {
    /// A new driver on `sim`, as after a reset of the MCU alone.
    pub fn on(sim: Sim, variant: &Variant, transfer_limit: Option<usize>) -> Self {
        sim.set_transfer_limit(transfer_limit);
        let rig = (variant.connect)(&sim, transfer_limit.unwrap_or(usize::MAX));
        Self { sim, rig }
    }

    /// Just after power-on.
    pub fn new(variant: &Variant) -> Self {
        Self::on(Sim::from_chip(variant.chip().clone()), variant, None)
    }

    /// After `init`, whose traffic is forgotten.
    pub fn started(variant: &Variant) -> Self {
        let mut bench = Self::new(variant);
        bench.traffic_of(&Call::Init);
        bench
    }

    pub fn cells(&mut self) -> &mut dyn Cells {
        self.rig.cells()
    }

    pub fn call(&mut self, call: &Call) -> Outcome {
        block_on(self.rig.start(&self.sim, call))
    }

    /// `None` if `polls` did not finish the call, which is then cancelled.
    pub fn call_for(&mut self, polls: usize, call: &Call) -> Option<Outcome> {
        poll_at_most(polls, self.rig.start(&self.sim, call))
    }

    /// The frames of a call that must succeed.
    #[track_caller]
    pub fn traffic_of(&mut self, call: &Call) -> Vec<String> {
        self.sim.take_traffic();
        self.call(call).unwrap();
        self.sim.take_traffic()
    }
}
