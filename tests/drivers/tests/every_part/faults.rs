//! A fault at each point of a call.

use vinka_harness::{Bench, Call, Variant};
use vinka_runtime::Error;

use crate::{draw_pattern, layouts, parts};

/// Every point at first, then ever fewer: a three-wire frame has hundreds.
fn points() -> impl Iterator<Item = usize> {
    std::iter::successors(Some(0), |point| Some(point + 1 + point / 24))
}

/// Runs `spoil` at later and later points, until it returns false for a flush that got through.
fn assert_repairs(variant: &Variant, spoil: impl Fn(&mut Bench, usize) -> bool) {
    for point in points() {
        let mut bench = Bench::started(variant);
        let cells = draw_pattern(&mut bench, variant);
        if !spoil(&mut bench, point) {
            assert!(point > 2, "{variant}");
            return assert_eq!(bench.sim.lit(), cells, "{variant} hid a fault at {point}");
        }
        // Going back to what the driver last knew to be shown is the harder repair.
        bench.cells().clear();
        bench.call(&Call::Flush).unwrap();
        assert_eq!(bench.sim.lit(), [], "{variant}, at {point}");
    }
}

#[test]
fn a_failed_flush_is_an_error_and_the_next_repairs_it() {
    for variant in parts() {
        assert_repairs(variant, |bench, point| {
            bench.sim.fail_after(point);
            let outcome = bench.call(&Call::Flush);
            if outcome.is_ok() {
                // The fault must still be waiting, or the driver dropped it.
                assert_eq!(bench.call(&Call::Redraw), Err(Error::Bus(())), "{variant}");
            }
            outcome.is_err()
        });
    }
}

#[test]
fn the_next_flush_repairs_a_cancelled_one() {
    for variant in parts().filter(|variant| variant.mode.is_async) {
        assert_repairs(variant, |bench, point| {
            bench.call_for(point, &Call::Flush).is_none()
        });
    }
}

#[test]
fn init_never_shows_stale_ram() {
    for variant in layouts() {
        for point in points() {
            let mut bench = Bench::new(variant);
            assert_ne!(bench.sim.ram_cells(), [], "{variant}");
            // A part whose datasheet gives no reset state may come up with its display on.
            let at_power_on = bench.sim.lit();
            bench.sim.fail_after(point);
            let outcome = bench.call(&Call::Init);
            assert!(
                [vec![], at_power_on].contains(&bench.sim.lit()),
                "{variant}, at {point}"
            );
            if outcome.is_ok() {
                assert!(
                    bench.sim.display_on() && bench.sim.lit().is_empty(),
                    "{variant}"
                );
                break;
            }
        }
    }
}
