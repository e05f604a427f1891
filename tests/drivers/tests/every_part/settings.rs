//! The driver remembers what the chip cannot tell it.

use vinka_harness::{Bench, Call};

use crate::{change_settings, parts, show_pattern};

#[test]
fn a_setter_changes_its_field_alone() {
    for variant in parts() {
        let chip = variant.chip();
        // From the defaults, and from other values, so that a neighbour has ones and zeros to lose.
        for is_changed_first in [false, true] {
            for (id, code) in variant.setting_codes() {
                let (mut bench, field) = (Bench::started(variant), chip.field(id));
                if is_changed_first {
                    change_settings(&mut bench, variant);
                }
                let mut expected = bench.sim.settings();
                expected.insert(field.unique_name.to_string(), field.describe(code).unwrap());
                if let Some(cleared) = field.clears.filter(|_| field.is_on(code)) {
                    expected.insert(chip.field(cleared).unique_name.to_string(), "false".into());
                }
                let frames = bench.traffic_of(&Call::Set(id, code));
                assert_eq!(frames.len(), 1, "{variant}");
                assert_eq!(bench.sim.settings(), expected, "{variant}");
            }
        }
    }
}

#[test]
fn sleep_and_wake_keep_the_picture_and_the_settings() {
    for variant in parts() {
        let mut bench = Bench::started(variant);
        change_settings(&mut bench, variant);
        let (cells, settings) = (show_pattern(&mut bench, variant), bench.sim.settings());
        bench.call(&Call::Sleep).unwrap();
        assert!(!bench.sim.display_on(), "{variant}");
        bench.call(&Call::Wake).unwrap();
        assert_eq!(bench.sim.lit(), cells, "{variant}");
        assert_eq!(bench.sim.settings(), settings, "{variant}");
    }
}
