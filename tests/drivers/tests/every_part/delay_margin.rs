//! A delay that may end early.

use embedded_hal::delay::DelayNs;
use vinka_runtime::{DelayWithMargin, ThreeWire};
use vinka_sim::{Delay, Sim, ViolationKind};

use crate::drivers::vk1128c;

/// Ends at a tick of a 32,768 Hz timer. An interrupt has always used up nearly all of the first.
struct Ticking(Delay);

const TICK_NS: u32 = 30_518;

impl DelayNs for Ticking {
    fn delay_ns(&mut self, ns: u32) {
        self.0
            .delay_ns(ns.div_ceil(TICK_NS).saturating_sub(1) * TICK_NS + 500);
    }
}

#[test]
fn a_margin_makes_up_for_a_delay_that_counts_ticks() {
    for (margin_ns, is_too_fast) in [(0, true), (TICK_NS, false)] {
        let sim = Sim::new("vk1128c").unwrap();
        let delay = DelayWithMargin::new(Ticking(sim.delay()), margin_ns);
        let mut lcd = vk1128c::Vk1128c::new(ThreeWire::new(sim.cs(), sim.wr(), sim.data(), delay));
        lcd.init_with_bus_delay(Default::default()).unwrap();
        let violations = sim.violations();
        assert_eq!(
            violations
                .iter()
                .any(|violation| violation.kind == ViolationKind::Timing),
            is_too_fast
        );
    }
}
