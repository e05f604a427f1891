//! A new driver takes a chip over without `init`.

use vinka_sim::Sim;

use crate::drivers::{lktmzl02, starburst};
use crate::example_glass;

#[test]
fn recover_on_a_new_driver_ends_with_the_display_on_at_the_glasss_bias() {
    let sim = example_glass("starburst");
    let mut display = starburst::Starburst::new(sim.i2c());
    display.text("HELLO").unwrap();
    display.recover(&mut sim.delay()).unwrap();
    assert_eq!(sim.setting("bias").unwrap(), "1/4");
    assert_eq!(sim.screen().read("text"), "HELLO");
}

/// A thermometer that shows 23.4 at 53 Hz, and whose MCU has lost its RAM.
fn running_thermometer() -> (Sim, lktmzl02::chip::Config) {
    let sim = example_glass("lktmzl02");
    let frame_rate = lktmzl02::chip::FrameRate::Hz53;
    let config = lktmzl02::chip::Config {
        frame_rate,
        ..Default::default()
    };
    let mut display = lktmzl02::Lktmzl02::new(sim.i2c());
    display.init_with(&mut sim.delay(), config).unwrap();
    display.temperature(234).unwrap();
    display.flush().unwrap();
    sim.take_traffic();
    (sim, config)
}

#[test]
fn a_new_driver_can_flush_without_init() {
    let (sim, _) = running_thermometer();
    let mut display = lktmzl02::Lktmzl02::new(sim.i2c());
    display.temperature(235).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.screen().read("temperature"), "23.5");
    assert_eq!(sim.setting("frame_rate").unwrap(), "53 Hz");
}

#[test]
fn resume_sends_nothing_and_the_glass_never_blanks() {
    for point in 0..=10 {
        let (sim, config) = running_thermometer();
        let mut display = lktmzl02::Lktmzl02::new(sim.i2c());
        display.resume_with(config);
        display.flush().unwrap();
        assert_eq!(sim.take_traffic(), [""; 0]);

        display.temperature(235).unwrap();
        sim.fail_after(point);
        _ = display.flush();
        sim.clear_faults();
        assert!(
            sim.screen().read("temperature").starts_with("23."),
            "at {point}"
        );

        // These share their commands with the display switch and the frame rate.
        let chip = display.chip_mut();
        chip.set_bias(lktmzl02::chip::Bias::OneThird).unwrap();
        chip.set_power_mode(lktmzl02::chip::PowerMode::LowPower1)
            .unwrap();
        assert!(sim.take_traffic().ends_with(&["C8".into(), "B8".into()]));
        display.flush().unwrap();
        assert_eq!(sim.screen().read("temperature"), "23.5");
    }
}
