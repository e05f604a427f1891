//! The fault rule, searched through. docs/testing.md says what the search covers.

use vinka_harness::search::{Bounds, Search};
use vinka_harness::{Cell, Setup, Variant};
use vinka_sim::{Padding, PageBehavior};

vinka_harness::variants!();

/// No bound: the search goes on until no new state appears.
const ANY: usize = usize::MAX;

/// Takes the async driver, since it can also be cancelled. The blocking one is the same code.
fn search(part: &str, is_spi: bool, cells: &'static [Cell]) -> Search<'static> {
    let is_wanted = |variant: &&Variant| {
        let (chip, mode) = (variant.chip(), variant.mode);
        let initial_map = chip.display.as_ref().map(|display| display.initial_map());
        let is_at_initial_duty = initial_map.is_none_or(|map| map == variant.map());
        chip.name.matches(part) && is_at_initial_duty && mode.is_async && mode.is_spi == is_spi
    };
    Search {
        variant: VARIANTS.iter().find(is_wanted).unwrap(),
        setup: Setup::default(),
        cells,
        settings: &[],
        commands: &[],
    }
}

/// `VINKA_SEARCH=STEPS,FAULTS` takes the place of the bounds.
fn run(searches: &[Search<'_>], bounds: &[(usize, usize)]) {
    let asked = std::env::var("VINKA_SEARCH").ok().map(|text| {
        let (steps, faults) = text.split_once(',').expect("VINKA_SEARCH is STEPS,FAULTS");
        [(steps.parse().unwrap(), faults.parse().unwrap())]
    });
    for &(steps, faults) in asked.as_ref().map_or(bounds, |asked| asked) {
        // Without faults, a search that differs only in its kind of fault would go the same way.
        let is_repeat = |search: &&Search<'_>| {
            let is_plain = Setup {
                has_late_faults: true,
                ..Setup::default()
            } == search.setup;
            faults == 0 && is_plain
        };
        for search in searches.iter().filter(|search| !is_repeat(search)) {
            match search.run(Bounds { steps, faults }) {
                Ok(coverage) => println!("{}: {coverage:?}", search.variant),
                Err(sequence) => panic!("{:?}\n{sequence}", search.setup),
            }
        }
    }
}

/// Each kind gets a quick test and a full one. Their bounds are lists of `(steps, faults)`.
macro_rules! kinds {
    ($($kind:ident: $quick:expr, $full:expr;)*) => {$(
        mod $kind {
            use super::*;

            #[test]
            fn quick() {
                run(&$kind(), &$quick);
            }

            #[test]
            #[ignore = "the full search is slow"]
            fn full() {
                run(&$kind(), &$full);
            }
        }
    )*};
}

kinds! {
    no_display:          [(3, ANY), (ANY, 0)], [(ANY, ANY)];
    paged_i2c:           [(2, ANY), (ANY, 0)], [(ANY, 1), (3, ANY)];
    two_byte_commands:   [(2, ANY), (ANY, 0)], [(ANY, 1), (3, ANY)];
    numbered_registers:  [(2, ANY), (ANY, 0)], [(5, 1), (3, ANY)];
    i2c_without_address: [(2, ANY), (ANY, 0)], [(5, 1), (3, ANY)];
    standby:             [(2, ANY), (6, 0)],   [(ANY, 0), (5, 1), (3, ANY)];
    three_wires_on_spi:  [(1, ANY), (ANY, 0)], [(5, 1), (2, ANY)];
    three_wires:         [(1, ANY), (ANY, 0)], [(3, 1)];
    two_wires:           [(1, ANY), (ANY, 0)], [(3, 1)];
    acknowledged_wires:  [(1, ANY), (ANY, 0)], [(3, 1)];
    strobe_with_keys:    [(1, ANY), (ANY, 0)], [(3, 1)];
}

/// Once with an operation that fails before it takes effect, and once after.
fn early_and_late(search: Search<'static>) -> [Search<'static>; 2] {
    [false, true].map(|has_late_faults| Search {
        setup: Setup {
            has_late_faults,
            ..search.setup
        },
        ..search
    })
}

fn no_display() -> Vec<Search<'static>> {
    let with_settings = Search {
        settings: &["sensitivity"],
        ..search("sleepy_pads", false, &[])
    };
    let searches = [search("vk36n16i", false, &[]), with_settings];
    searches.into_iter().flat_map(early_and_late).collect()
}

fn paged_i2c() -> [Search<'static>; 3] {
    use PageBehavior::{ClearsAfterUse, FollowsPointer, Stays};
    [
        (Stays, false),
        (ClearsAfterUse, false),
        (FollowsPointer, true),
    ]
    .map(|(page, has_late_faults)| Search {
        setup: Setup {
            page,
            has_late_faults,
            ..Setup::default()
        },
        commands: &["system_set reset=true"],
        ..search("vkl144", false, &[(0, 0), (35, 3)])
    })
}

fn two_byte_commands() -> [Search<'static>; 2] {
    early_and_late(Search {
        settings: &["bias"],
        ..search("vk2c21c", false, &[(19, 3)])
    })
}

fn standby() -> [Search<'static>; 2] {
    early_and_late(Search {
        settings: &["int_pin"],
        ..search("vk16k33", false, &[(15, 7)])
    })
}

fn three_wires() -> [Search<'static>; 2] {
    early_and_late(search("vk1024b", false, &[(19, 0), (24, 3)]))
}

fn three_wires_on_spi() -> [Search<'static>; 2] {
    [(Padding::Dropped, false), (Padding::Kept, true)].map(|(padding, has_late_faults)| Search {
        setup: Setup {
            padding,
            has_late_faults,
            ..Setup::default()
        },
        ..search("vk1024b", true, &[(19, 0), (24, 3)])
    })
}

fn two_wires() -> [Search<'static>; 2] {
    let commands = &["data_set fixed_address=true"];
    early_and_late(Search {
        commands,
        ..search("vk1640", false, &[(8, 16)])
    })
}

fn strobe_with_keys() -> [Search<'static>; 2] {
    early_and_late(search("vk1628", false, &[(10, 7)]))
}

fn i2c_without_address() -> [Search<'static>; 2] {
    early_and_late(search("vk1650", false, &[(1, 3), (8, 4)]))
}

fn numbered_registers() -> [Search<'static>; 2] {
    early_and_late(search("vk16d32", false, &[(8, 12)]))
}

fn acknowledged_wires() -> [Search<'static>; 2] {
    early_and_late(search("tm1637", false, &[(8, 6)]))
}
