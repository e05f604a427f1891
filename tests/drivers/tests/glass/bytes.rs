//! What goes on the wire.

use lktmzl02::Unit;
use vinka_driver_tests::{block_on, traffic};
use vinka_model::chip::BusKind;
use vinka_runtime::{Number, ReadoutError};
use vinka_sim::Sim;

use crate::{example, four_digits, lktmzl02, six_digits, thermometer};

fn traffic_of<E: std::fmt::Debug>(sim: &Sim, call: impl FnOnce() -> Result<(), E>) -> Vec<String> {
    sim.take_traffic();
    call().unwrap();
    sim.take_traffic()
}

#[test]
fn helo_on_the_gdc04212() {
    let (sim, mut display) = four_digits();
    display.digits("HELO").unwrap();
    // `init` ends on the first RAM page, so A5 needs no second mention.
    assert_eq!(traffic_of(&sim, || display.redraw()), ["00 F5 85 97 67"]);
}

#[test]
fn a_reading_on_the_lktmzl02_blocking_and_async() {
    macro_rules! draw {
        ($display:ident) => {
            $display.temperature(234).unwrap();
            $display.unit(Unit::Celsius);
            $display.humidity(56).unwrap();
            $display.percent(true);
        };
    }
    let (sim, mut display) = thermometer();
    draw!(display);
    assert_eq!(
        traffic_of(&sim, || display.redraw()),
        ["0B 00 D6 9E E2 EB CF D0"]
    );

    let other = example("lktmzl02");
    let mut display = lktmzl02::Lktmzl02Async::new(other.i2c());
    block_on(display.init(&mut other.delay())).unwrap();
    draw!(display);
    assert_eq!(
        traffic_of(&other, || block_on(display.redraw())),
        ["0B 00 D6 9E E2 EB CF D0"]
    );
    assert_eq!(other.screen(), sim.screen());
    insta::assert_snapshot!(sim.screen());
}

#[test]
fn numbers_on_the_six_digit_module() {
    let (sim, mut display) = six_digits();
    for (decimals, data) in [(0, 0x5F_5B_63_7A_3E_60_u64), (3, 0x5F_5B_E3_7A_3E_60)] {
        display.digits(Number::fixed(123_456, decimals)).unwrap();
        let frames = traffic_of(&sim, || display.redraw());
        assert_eq!(
            frames.join("|").replace(' ', ""),
            format!("101000000{data:048b}")
        );
    }
}

#[test]
fn one_changed_digit_takes_three_bytes_or_seventeen_clocks() {
    let (sim, mut display) = thermometer();
    display.temperature(111).unwrap();
    display.flush().unwrap();
    // From 1 to 2 both SEGs of a digit change, and the first two digits straddle bytes.
    for tenths in [112, 122, 222] {
        display.temperature(tenths).unwrap();
        assert_eq!(
            traffic::cost(BusKind::I2c, &traffic_of(&sim, || display.flush())),
            3
        );
    }

    let (sim, mut display) = six_digits();
    display.digits(111_111).unwrap();
    display.flush().unwrap();
    for number in [111_112, 112_112, 212_112] {
        display.digits(number).unwrap();
        assert_eq!(
            traffic::cost(BusKind::ThreeWire, &traffic_of(&sim, || display.flush())),
            17
        );
    }
}

#[test]
fn a_digit_leaves_the_icons_that_share_its_bytes() {
    let (sim, mut display) = thermometer();
    display.percent(true);
    display.link(true);
    display.unit(Unit::Fahrenheit);
    display.battery(2).unwrap();
    for (tenths, humidity) in [(1888, 88), (-1, 0), (5000, 100)] {
        _ = (display.temperature(tenths), display.humidity(humidity));
        display.flush().unwrap();
        let shown = ["percent", "link", "unit", "battery"].map(|name| sim.screen().read(name));
        assert_eq!(shown, ["on", "on", "fahrenheit", "2"]);
    }
}

#[test]
fn choices_and_bars_light_their_own_cells() {
    let (sim, mut display) = thermometer();
    for (unit, battery, cells) in [
        (Some(Unit::Celsius), 1, &[(11, 2), (17, 1), (17, 2)][..]),
        (
            Some(Unit::Fahrenheit),
            2,
            &[(11, 1), (11, 2), (17, 2), (17, 3)],
        ),
        (None, 3, &[(11, 1), (11, 2), (11, 3)]),
        (None, 0, &[]),
    ] {
        display.unit(unit);
        display.battery(battery).unwrap();
        assert_eq!(display.battery(4), Err(ReadoutError::Overflow));
        display.flush().unwrap();
        assert_eq!(sim.lit(), cells);
    }
}

#[test]
fn init_takes_the_duty_and_the_bias_from_the_glass() {
    let sim = example("starburst");
    crate::starburst::Starburst::new(sim.i2c())
        .init(&mut sim.delay())
        .unwrap();
    assert!(sim.take_traffic().contains(&"82 03".into()));
}
