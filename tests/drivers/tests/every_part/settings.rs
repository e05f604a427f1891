//! The driver remembers what the chip cannot tell it.

use vinka_harness::{Bench, Call, Expected};

use crate::{change_settings, layouts, parts, show_pattern};

#[test]
fn a_setter_changes_its_field_alone() {
    for variant in layouts() {
        let (mut bench, mut expected) = (Bench::started(variant), Expected::started(variant));
        // There and back, so that each neighbour has both ones and zeros to lose.
        let codes = variant.setting_codes();
        for &(id, code) in codes.iter().chain(codes.iter().rev()) {
            let call = Call::Set(id, code);
            expected.note(&call);
            if expected.ignores_writes() {
                expected = Expected::started(variant);
                bench.call(&Call::Init).unwrap();
                continue;
            }
            assert_eq!(bench.traffic_of(&call).len(), 1, "{variant}");
            assert_eq!(bench.sim.settings(), expected.settings(), "{variant}");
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
