//! Ways in which a driver once showed a wrong picture, or none, and returned `Ok`.

use std::sync::Mutex;

use embedded_hal::delay::DelayNs;
use vinka_harness::{block_on, poll_at_most};
use vinka_runtime::{DelayWithMargin, Error, ThreeWire};
use vinka_sim::{DataPin, Delay, Pin, Sim, ViolationKind};

use crate::drivers::{lktmzl02, six_digit, starburst, vk1128c, vkl060};

fn glass(name: &str) -> Sim {
    Sim::new(&format!("../../examples/glass/{name}.toml")).unwrap()
}

fn wires(sim: &Sim) -> ThreeWire<Pin, Pin, DataPin, Delay> {
    ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay())
}

#[test]
fn a_redraw_in_an_outage_leaves_no_wrong_digit() {
    let sim = glass("six-digit");
    let mut display = six_digit::SixDigit::new(wires(&sim));
    display.init_with_bus_delay().unwrap();
    // One RAM word of a 7 or a 1 is that of an 8, inverted.
    for before in [788_888, 111_111] {
        display.digits(before).unwrap();
        display.flush().unwrap();
        sim.fail_after(0);
        display.set_display(true).unwrap_err();
        sim.fail_after(0);
        display.redraw().unwrap_err();

        display.digits(888_888).unwrap();
        display.flush().unwrap();
        assert_eq!(sim.screen().read("digits"), "888888");
    }
}

#[test]
fn a_flush_finishes_a_failed_wake() {
    let sim = Sim::new("vk1128c").unwrap();
    let mut lcd = vk1128c::Vk1128c::new(wires(&sim));
    lcd.init_with_bus_delay(Default::default()).unwrap();
    lcd.set(3, 1, true).unwrap();
    lcd.sleep().unwrap();
    sim.fail_after(0);
    lcd.wake().unwrap_err();
    lcd.flush().unwrap();
    assert_eq!(sim.lit(), [(3, 1)]);
}

#[test]
fn a_flush_after_a_failed_init_writes_ram_before_the_display_goes_on() {
    let sim = Sim::new("vkl060").unwrap();
    let mut lcd = vkl060::Vkl060::new(sim.i2c());
    sim.fail_after(0);
    lcd.init(&mut sim.delay(), Default::default()).unwrap_err();
    lcd.flush().unwrap();

    let frames = sim.take_traffic();
    let place = |frame| frames.iter().position(|sent| sent == frame).unwrap();
    assert!(
        place("0B 00 00 00 00 00 00 00 00") < place("C8"),
        "{frames:?}"
    );
}

#[test]
fn a_dropped_call_raises_cs() {
    for polls in 1..60 {
        let sim = Sim::new("vk1128c").unwrap();
        let mut lcd = vk1128c::Vk1128cAsync::new(wires(&sim));
        block_on(lcd.init_with_bus_delay(Default::default())).unwrap();
        assert_eq!(poll_at_most(polls, lcd.redraw()), None);
        assert!(sim.take_trace().last().unwrap().cs, "after {polls} polls");
    }
}

#[test]
fn recover_on_a_new_driver_ends_with_the_display_on_at_the_glasss_bias() {
    let sim = glass("starburst");
    let mut display = starburst::Starburst::new(sim.i2c());
    display.text("HELLO").unwrap();
    display.recover(&mut sim.delay()).unwrap();
    assert_eq!(sim.setting("bias").unwrap(), "1/4");
    assert_eq!(sim.screen().read("text"), "HELLO");
}

/// A thermometer that shows 23.4 at 53 Hz, and whose MCU has lost its RAM.
fn running_thermometer() -> (Sim, lktmzl02::chip::Config) {
    let sim = glass("lktmzl02");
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

#[test]
fn a_flush_says_so_where_it_cannot_finish_a_start() {
    let sim = Sim::new("vkl060").unwrap();
    let (mut lcd, mut delay) = (vkl060::Vkl060Async::new(sim.i2c()), sim.delay());
    assert_eq!(
        poll_at_most(1, lcd.init(&mut delay, Default::default())),
        None
    );
    assert_eq!(block_on(lcd.flush()), Err(Error::Interrupted));
    assert_eq!(sim.take_traffic(), [""; 0]);

    block_on(lcd.init(&mut delay, Default::default())).unwrap();
    block_on(lcd.flush()).unwrap();
    assert!(sim.display_on());
}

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
                .any(|own| own.kind == ViolationKind::Timing),
            is_too_fast
        );
    }
}

#[test]
fn a_driver_can_be_a_static_and_a_glass_has_debug_and_nameable_types() {
    static LCD: Mutex<vkl060::Vkl060<()>> = Mutex::new(vkl060::Vkl060::new(()));
    LCD.lock().unwrap().set(11, 0, true).unwrap();
    assert_eq!(LCD.lock().unwrap().get(11, 0), Ok(true));

    #[derive(Debug)]
    struct Scale<W: six_digit::Wires>(six_digit::SixDigit<W>);

    impl<W: six_digit::Wires> Scale<W> {
        fn show(&mut self, value: impl six_digit::Value) -> six_digit::ReadoutWriter<'_, u8> {
            self.0.digits(value).unwrap();
            self.0.digits_writer()
        }
    }
    let mut scale = Scale(six_digit::SixDigit::new(wires(&glass("six-digit"))));
    write!(scale.show(1), "2").unwrap();
    assert!(format!("{scale:?}").starts_with("Scale(SixDigit"));
}
