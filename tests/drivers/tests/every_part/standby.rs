//! A chip that ignores writes in standby, and one that a new driver takes over.

use vinka_runtime::Error;
use vinka_sim::{I2c, Sim};

use crate::drivers::vk16k33::{Config, Vk16k33};
use crate::drivers::{six_digit, vkl060};

const OLD: (u8, u8) = (1, 1);
const NEW: (u8, u8) = (2, 2);
const WITH_INT: Config = Config {
    int_pin: true,
    ..Config::DEFAULT
};

/// It shows `OLD`.
fn running(config: Config) -> (Sim, Vk16k33<I2c>) {
    let sim = Sim::new("vk16k33").unwrap();
    let mut leds = Vk16k33::new(sim.i2c());
    leds.init(&mut sim.delay(), config).unwrap();
    show(&mut leds, OLD);
    sim.take_traffic();
    (sim, leds)
}

fn show(leds: &mut Vk16k33<I2c>, (row, com): (u8, u8)) {
    leds.clear();
    leds.set(row, com, true).unwrap();
    leds.flush().unwrap();
}

#[track_caller]
fn assert_sleeps_in_the_dark(sim: &Sim) {
    assert_eq!(sim.setting("oscillator").unwrap(), "false");
    sim.press_key("KS0/K1");
    assert_eq!(sim.lit(), []);
}

#[test]
fn the_display_goes_off_before_the_standby_even_if_sleep_failed() {
    let (sim, mut leds) = running(Config::DEFAULT);
    sim.fail_after(0);
    leds.sleep().unwrap_err();
    leds.flush().unwrap();
    assert_eq!(sim.take_traffic(), ["21", "A0", "EF", "80", "20"]);
    assert_sleeps_in_the_dark(&sim);
}

#[test]
fn sleep_darkens_a_chip_that_is_in_standby_already() {
    let (sim, mut leds) = running(Config::DEFAULT);
    leds.set_oscillator(false).unwrap();
    leds.sleep().unwrap();
    assert_sleeps_in_the_dark(&sim);
}

#[test]
fn recover_sends_everything_before_the_standby() {
    let (sim, mut leds) = running(WITH_INT);
    leds.sleep().unwrap();
    sim.power_cycle();
    leds.recover(&mut sim.delay()).unwrap();
    assert_eq!(sim.setting("int_pin").unwrap(), "true");
    assert_eq!((sim.ram_cells(), sim.violations()), (vec![OLD], vec![]));
    assert_sleeps_in_the_dark(&sim);
}

#[test]
fn sleep_makes_up_for_a_setting_that_failed() {
    let (sim, mut leds) = running(Config::DEFAULT);
    sim.fail_after(0);
    leds.set_int_pin(true).unwrap_err();
    leds.sleep().unwrap();
    leds.flush().unwrap();
    assert_eq!(sim.take_traffic(), ["21", "A1", "EF", "80", "20"]);
}

#[test]
fn wake_shows_what_was_drawn_on_a_chip_that_was_resumed_asleep() {
    let (sim, mut before) = running(Config::DEFAULT);
    before.sleep().unwrap();
    let mut leds = Vk16k33::new(sim.i2c());
    leds.resume(Config::DEFAULT);
    show(&mut leds, NEW);
    assert_eq!(sim.setting("oscillator").unwrap(), "false");
    leds.wake().unwrap();
    assert_eq!(sim.lit(), [NEW]);
    show(&mut leds, NEW);
    assert_eq!(sim.lit(), [NEW]);
}

#[test]
fn a_chip_that_was_resumed_asleep_has_no_keys_pressed() {
    let (sim, mut before) = running(Config::DEFAULT);
    before.sleep().unwrap();
    let mut leds = Vk16k33::new(sim.i2c());
    leds.resume(Config::DEFAULT);
    assert_eq!(leds.read_keys().unwrap().pressed().count(), 0);
    assert_eq!(sim.violations(), []);
}

#[test]
fn redraw_after_resume_keeps_the_picture() {
    let sim = Sim::new("vkl060").unwrap();
    let mut before = vkl060::Vkl060::new(sim.i2c());
    before.set(11, 0, true).unwrap();
    before.recover(&mut sim.delay()).unwrap();
    let mut lcd = vkl060::Vkl060::new(sim.i2c());
    lcd.resume(Default::default());
    lcd.redraw().unwrap();
    assert_eq!(sim.lit(), [(11, 0)]);

    let sim = Sim::new("../../examples/glass/six-digit.toml").unwrap();
    let wires = || vinka_runtime::ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay());
    let mut before = six_digit::SixDigit::new(wires());
    before.init_with_bus_delay().unwrap();
    before.show().digits(123_456).flush().unwrap();
    let mut display = six_digit::SixDigit::new(wires());
    display.resume();
    display.redraw().unwrap();
    assert_eq!(sim.screen().read("digits"), "123456");
}

/// The manual names them.
#[test]
fn three_built_in_parts_need_a_failed_init_made_again() {
    let built_in = crate::layouts().filter(|part| part.chip().name.as_str().starts_with("VK"));
    // Whatever makes a flush give up holds from the first byte on.
    let interrupted = built_in.filter(|variant| {
        let mut bench = vinka_harness::Bench::new(variant);
        bench.sim.fail_after(0);
        bench.call(&vinka_harness::Call::Init).unwrap_err();
        bench.call(&vinka_harness::Call::Flush) == Err(Error::Interrupted)
    });
    let mut names: Vec<_> = interrupted.map(|part| part.chip().name.as_str()).collect();
    names.dedup();
    assert_eq!(names, ["VK1024B", "VK1056B", "VK16K33"]);
}
