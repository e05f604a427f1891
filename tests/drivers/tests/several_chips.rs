//! Glasses on several chips, and on a chip whose straps give another address.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use embedded_hal::i2c::I2c;
use vinka_driver_tests::{block_on, poll_at_most};
use vinka_runtime::{Cells, Error, SharedWires, Text, TwoWire, Walk};
use vinka_sim::{I2cError, Sim};

vinka_macros::glass!("../../examples/glass/alphanumeric_pair.toml");
vinka_macros::glass!("../../examples/glass/kortlinje.toml");
vinka_macros::glass!("glass/slow_pair.toml");
vinka_macros::glass!("glass/straddling.toml");
vinka_macros::glass!("glass/strapped.toml");
vinka_macros::glass!("glass/twelve_digits.toml");
vinka_macros::glass!("glass/two_shields.toml");
vinka_macros::glass!("sparkfun-alphanumeric");

use alphanumeric_pair::chip::Brightness;
use alphanumeric_pair::chips::Chip;
use alphanumeric_pair::{AlphanumericPair, AlphanumericPairAsync};

const PAIR: &str = "../../examples/glass/alphanumeric_pair.toml";
const CLOCK: &str = "../../examples/glass/kortlinje.toml";
const THIRDS: [&str; 3] = ["left", "middle", "right"];
const DIM: Brightness = Brightness::of::<3>();

fn started_pair() -> (Sim, AlphanumericPair<vinka_sim::I2c>) {
    let sim = Sim::new(PAIR).unwrap();
    let mut display = AlphanumericPair::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

type ClockBus = TwoWire<vinka_sim::Pin, vinka_sim::DataPin, vinka_sim::Delay>;

fn started_clock() -> (Sim, kortlinje::Kortlinje<ClockBus>) {
    let sim = Sim::new(CLOCK).unwrap();
    let chips = THIRDS.map(|name| sim.only(name));
    let mut display = kortlinje::Kortlinje::new(
        chips.map(|chip| TwoWire::new(chip.clk(), chip.data(), chip.delay())),
    );
    display.init_with_bus_delay().unwrap();
    (sim, display)
}

#[test]
fn a_strapped_module_answers_at_its_address_alone() {
    let sim = Sim::new("glass/strapped.toml").unwrap();
    let mut display = strapped::Strapped::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    display.show().digits("12:34").flush().unwrap();
    assert_eq!(sim.screen().read("digits"), "12:34");
    assert_eq!(sim.i2c().write(0x71, &[0x21]), Ok(()));
    assert_eq!(sim.i2c().write(0x70, &[0x21]), Err(I2cError::AddressNack));
}

#[test]
fn each_of_a_pair_gets_the_traffic_of_a_single_module() {
    let (sim, mut pair) = started_pair();
    pair.show().text("Milk123.4").flush().unwrap();
    pair.show().text("Milk12:34").flush().unwrap();
    pair.set_brightness(DIM).unwrap();
    pair.sleep().unwrap();
    pair.wake().unwrap();
    pair.redraw().unwrap();
    for (chip, texts) in [("left", ["Milk", "Milk"]), ("right", ["123.4", "12:34"])] {
        let alone = Sim::new("sparkfun-alphanumeric").unwrap();
        let mut single = sparkfun_alphanumeric::SparkfunAlphanumeric::new(alone.i2c());
        single.init(&mut alone.delay()).unwrap();
        for text in texts {
            single.show().text(text).flush().unwrap();
        }
        single
            .set_brightness(sparkfun_alphanumeric::chip::Brightness::of::<3>())
            .unwrap();
        single.sleep().unwrap();
        single.wake().unwrap();
        single.redraw().unwrap();
        assert_eq!(sim.only(chip).take_traffic(), alone.take_traffic());
    }
    assert_eq!(sim.violations(), []);
}

#[test]
fn numbers_align_and_text_scrolls_across_the_join() {
    let (sim, mut display) = started_pair();
    display.show().text(-123_456).flush().unwrap();
    assert_eq!(sim.screen().read_digits("text"), " -123456");
    for (step, shown) in ["ABCDEFGH", "BCDEFGHJ", "CDEFGHJK"].iter().enumerate() {
        let window = Text::new("ABCDEFGHJK").window(step as _);
        display.show().text(window).flush().unwrap();
        assert_eq!(sim.screen().read("text"), *shown);
    }
}

#[test]
fn only_the_chip_whose_picture_changed_is_written() {
    let (sim, mut display) = started_pair();
    display.show().text(11_111_111).flush().unwrap();
    _ = sim.only("left").take_traffic();
    display.show().text(11_111_112).flush().unwrap();
    assert_eq!(sim.screen().read("text"), "11111112");
    assert_eq!(sim.only("left").take_traffic(), [""; 0]);
}

#[test]
fn a_missing_chip_does_not_stop_the_other() {
    let sim = Sim::new(PAIR).unwrap();
    let mut display = AlphanumericPair::new(sim.only("right").i2c());
    let missing = Err(Error::Bus(I2cError::AddressNack));
    assert_eq!(display.init(&mut sim.delay()), missing);
    assert!(display.show().text("ABCDEFGH").flush().is_err());
    assert_eq!(sim.screen().read_digits("text"), "    EFGH");
    assert_eq!(display.chip_mut(Chip::Right).flush(), Ok(()));
}

#[test]
fn one_chips_settings_and_keys_are_its_own() {
    let (sim, mut display) = started_pair();
    display.chip_mut(Chip::Right).set_brightness(DIM).unwrap();
    sim.power_cycle();
    display.recover(&mut sim.delay()).unwrap();
    let levels = ["left", "right"].map(|chip| sim.only(chip).setting("brightness").unwrap());
    assert_eq!(levels, ["15", "3"]);
    sim.only("right").press_key("KS0/K1");
    let pressed = Chip::ALL.map(|chip| {
        display
            .chip_mut(chip)
            .read_keys()
            .unwrap()
            .pressed()
            .count()
    });
    assert_eq!(pressed, [0, 1]);
}

#[test]
fn after_resume_every_chip_keeps_its_picture_until_something_is_drawn() {
    let (sim, mut display) = started_pair();
    display.show().text("ABCDEFGH").flush().unwrap();
    let mut display = AlphanumericPair::new(display.release());
    display.resume();
    display.flush().unwrap();
    assert_eq!(sim.screen().read("text"), "ABCDEFGH");
    display.show().text(7).flush().unwrap();
    assert_eq!(sim.screen().read("text"), "7");
}

/// What goes wrong at one point of a call.
#[derive(Debug, Clone, Copy)]
enum Fault {
    Error { is_late: bool },
    Cancel,
}

const FAULTS: [Fault; 3] = [
    Fault::Error { is_late: false },
    Fault::Error { is_late: true },
    Fault::Cancel,
];

/// Whether the call got past `point`, so that the fault missed it.
fn outlasts<E>(
    sim: &Sim,
    fault: Fault,
    point: usize,
    call: impl Future<Output = Result<(), E>>,
) -> bool {
    let Fault::Error { is_late } = fault else {
        return poll_at_most(point + 1, call).is_some();
    };
    sim.set_late_faults(is_late);
    sim.fail_after(point);
    let outcome = block_on(call);
    sim.clear_faults();
    outcome.is_ok()
}

const CALLS: [&str; 8] = [
    "init", "recover", "flush", "redraw", "off", "dim", "sleep", "wake",
];

/// Makes `$call` on a display with the fault at `$point`, and then one flush. It gives whether the
/// fault missed. Only a start-up may have to be repeated.
macro_rules! fault_then_flush {
    ($sim:ident, $display:ident, $dim:expr, $call:ident, $fault:ident, $point:ident) => {{
        match $call {
            "recover" => $sim.power_cycle(),
            "redraw" => $sim.corrupt_ram(),
            "wake" => block_on($display.sleep()).unwrap(),
            _ => {}
        }
        let made = async {
            match $call {
                "init" => $display.init(&mut $sim.delay()).await,
                "recover" => $display.recover(&mut $sim.delay()).await,
                "flush" => $display.flush().await,
                "redraw" => $display.redraw().await,
                "off" => $display.set_display(false).await,
                "dim" => $display.set_brightness($dim).await,
                "sleep" => $display.sleep().await,
                _ => $display.wake().await,
            }
        };
        let missed = outlasts(&$sim, $fault, $point, made);
        match (block_on($display.flush()), $call) {
            (Err(Error::Interrupted), "init" | "recover") => {
                block_on($display.recover(&mut $sim.delay())).unwrap()
            }
            (flushed, _) => flushed.unwrap(),
        }
        missed
    }};
}

/// Runs `attempt` with each fault at every point of each call. All must end as if there was none.
fn assert_the_fault_rule(chips: &[&str], attempt: impl Fn(&str, Fault, usize) -> (Sim, bool)) {
    let ending = |sim: &Sim| {
        let settings = chips.iter().map(|name| sim.only(name).settings());
        let lit = Vec::from_iter(sim.screen().labels().map(String::from));
        (lit, Vec::from_iter(settings))
    };
    for call in CALLS {
        let expected = ending(&attempt(call, Fault::Cancel, 100_000).0);
        for fault in FAULTS {
            for point in 0.. {
                let (sim, missed) = attempt(call, fault, point);
                assert_eq!(ending(&sim), expected, "{call}, {fault:?} at {point}");
                if missed {
                    assert!(point >= chips.len(), "{call}, {fault:?}");
                    break;
                }
            }
        }
    }
}

#[test]
fn one_flush_mends_a_fault_at_any_point_on_one_i2c_bus() {
    let sim = Sim::new(PAIR).unwrap();
    let fresh = sim.save();
    assert_the_fault_rule(&["left", "right"], |call, fault, point| {
        sim.restore(&fresh);
        let mut display = AlphanumericPairAsync::new(sim.i2c());
        block_on(display.init(&mut sim.delay())).unwrap();
        block_on(display.show().text("ABCDEFGH").flush()).unwrap();
        display.text("12345678").unwrap();
        (
            sim.clone(),
            fault_then_flush!(sim, display, DIM, call, fault, point),
        )
    });
}

#[test]
fn one_flush_mends_a_fault_at_any_point_on_pins() {
    let sim = Sim::new("glass/two_shields.toml").unwrap();
    let fresh = sim.save();
    let dim = two_shields::chip::Brightness::of::<3>();
    assert_the_fault_rule(&["left", "right"], |call, fault, point| {
        sim.restore(&fresh);
        let chips = ["left", "right"].map(|name| sim.only(name));
        let buses = chips.map(|chip| TwoWire::new(chip.clk(), chip.data(), chip.delay()));
        let mut display = two_shields::TwoShieldsAsync::new(buses);
        block_on(display.init(&mut sim.delay())).unwrap();
        display.pixels().fill(|x, y| x % 8 == y && y < 2);
        (
            sim.clone(),
            fault_then_flush!(sim, display, dim, call, fault, point),
        )
    });
}

#[test]
fn two_cancelled_calls_in_a_row_both_reach_every_chip() {
    let sim = Sim::new(PAIR).unwrap();
    let mut display = AlphanumericPairAsync::new(sim.i2c());
    block_on(display.init(&mut sim.delay())).unwrap();
    assert!(poll_at_most(1, display.set_display(false)).is_none());
    assert!(poll_at_most(1, display.set_brightness(DIM)).is_none());
    block_on(display.flush()).unwrap();
    for chip in ["left", "right"].map(|name| sim.only(name)) {
        assert!(!chip.display_on());
        assert_eq!(chip.setting("brightness").unwrap(), "3");
    }
}

#[test]
fn a_cancelled_wake_that_waits_must_be_made_again() {
    let sim = Sim::new("glass/slow_pair.toml").unwrap();
    let mut display = slow_pair::SlowPairAsync::new(sim.i2c());
    block_on(display.init(&mut sim.delay())).unwrap();
    block_on(display.show().lamps(true).flush()).unwrap();
    for polls in 1.. {
        block_on(display.sleep()).unwrap();
        if poll_at_most(polls, display.wake(&mut sim.delay())).is_some() {
            break;
        }
        if block_on(display.flush()) == Err(Error::Interrupted) {
            block_on(display.wake(&mut sim.delay())).unwrap();
        }
        assert_eq!(sim.screen().read("lamps"), "on", "after {polls} polls");
    }
}

#[test]
fn a_matrix_on_three_chips_is_one_draw_target() {
    let (sim, mut display) = started_clock();
    assert_eq!(display.pixels().size(), Size::new(42, 9));
    let lit = [(13, 0), (14, 0), (41, 8)];
    let pixels = lit.map(|(x, y)| Pixel(Point::new(x, y), BinaryColor::On));
    display.pixels().draw_iter(pixels).unwrap();
    display.show().alarm2(true).flush().unwrap();
    // As (SEG, GRID), from the clock's map.
    let expected: [&[(u8, u8)]; 3] = [&[(6, 10)], &[(1, 1), (8, 16)], &[(6, 16)]];
    assert_eq!(THIRDS.map(|chip| sim.only(chip).lit()), expected);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_walk_lights_each_cell_of_each_chip_once() {
    let (sim, mut display) = started_clock();
    let (mut walk, mut steps) = (Walk::new(), 0);
    while let Some((seg, com)) = walk.step(&mut display) {
        display.flush().unwrap();
        assert_eq!(sim.lit(), [(seg, com)]);
        assert_eq!(display.get(seg, com), Ok(true));
        steps += 1;
    }
    assert_eq!(steps, 3 * 8 * 16);
    assert!(display.set(1, 49, true).is_err() && display.set(1, 0, true).is_err());
}

#[test]
fn chips_with_a_select_line_share_their_other_pins() {
    let sim = Sim::new("glass/twelve_digits.toml").unwrap();
    let wires = SharedWires::new(sim.wr(), sim.data());
    let buses = ["left", "right"].map(|name| wires.chip(sim.only(name).cs(), sim.delay()).unwrap());
    let mut display = twelve_digits::TwelveDigits::new(buses);
    display.init(&mut sim.delay()).unwrap();
    display
        .show()
        .digits(1_234_567_890)
        .right_battery(2)
        .flush()
        .unwrap();
    let shown = Vec::from_iter(
        sim.screen()
            .values()
            .map(|(name, value)| format!("{name}={value}")),
    );
    assert_eq!(
        shown,
        ["digits=1234567890", "left_battery=0", "right_battery=2"]
    );
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_digit_straddles_chips_that_each_have_an_i2c_bus() {
    let sim = Sim::new("glass/straddling.toml").unwrap();
    let buses = ["a", "b"].map(|name| sim.only(name).i2c());
    let mut display = straddling::Straddling::new(buses).with_max_transfer(4);
    sim.set_transfer_limit(Some(4));
    display.init(&mut sim.delay()).unwrap();
    display.show().digit(4).flush().unwrap();
    assert_eq!(sim.only("a").lit(), [(11, 0), (11, 1)]);
    assert_eq!(sim.only("b").lit(), [(11, 1), (11, 2)]);
    assert_eq!(sim.violations(), []);
}
