//! Drawing by digit, segment, separator and label, blinking, and the chain that always sends.

use vinka_driver_tests::block_on;
use vinka_runtime::{Error, Number, ReadoutError, Segment};

use crate::{
    four_digits, gdc04212, lit_labels, lktmzl02, meters, odd_glass, oddities, thermometer,
    two_meters,
};

#[test]
fn a_value_that_does_not_fit_puts_dashes_on_the_glass() {
    let (sim, mut display) = thermometer();
    let shown = || ["humidity", "temperature", "unit"].map(|name| sim.screen().read(name));
    display.show().humidity(56).flush().unwrap();
    let update = display.show().humidity(100).temperature(234).battery(9);
    let outcome = update
        .temperature("2k")
        .temperature(-5)
        .unit(lktmzl02::Unit::Celsius)
        .flush();
    assert_eq!(outcome, Err(Error::Readout(ReadoutError::Overflow)));
    assert_eq!(shown(), ["--", "-0.5", "celsius"]);
}

#[test]
fn the_async_chain_sends_too() {
    let sim = crate::example("lktmzl02");
    let mut display = lktmzl02::Lktmzl02Async::new(sim.i2c());
    block_on(display.init(&mut sim.delay())).unwrap();
    let outcome = block_on(display.show().temperature("2k").humidity(100).flush());
    assert_eq!(outcome, Err(Error::Readout(ReadoutError::NoGlyph)));
    assert_eq!(
        ["temperature", "humidity"].map(|name| sim.screen().read(name)),
        ["---", "--"]
    );
}

#[test]
fn a_colon_switches_by_itself() {
    let (sim, mut display) = four_digits();
    let colon = gdc04212::area::DIGITS.colon();
    display
        .show()
        .digits(1234)
        .light(colon, true)
        .flush()
        .unwrap();
    assert_eq!(sim.screen().read("digits"), "12:34");
    display.show().light(colon, false).flush().unwrap();
    assert_eq!(sim.screen().read("digits"), "1234");
}

#[test]
fn a_blanked_digit_leaves_its_sign_and_its_point() {
    let (sim, mut display) = thermometer();
    for (digit, shown) in [(1, "-  2.5"), (2, "- 1 .5"), (3, "- 12. ")] {
        let area = lktmzl02::area::TEMPERATURE.digit(digit);
        display
            .show()
            .temperature(-125)
            .blank_if(area, true)
            .flush()
            .unwrap();
        assert_eq!(sim.screen().read_digits("temperature"), shown);
        display
            .show()
            .temperature(-125)
            .blank_if(area, false)
            .flush()
            .unwrap();
        assert_eq!(sim.screen().read_digits("temperature"), "- 12.5");
    }
    // The same as text.
    display.show().temperature("- 2.5").flush().unwrap();
    assert_eq!(
        lit_labels(&sim),
        "MINUS POINT T2A T2B T2D T2E T2G T3A T3C T3D T3F T3G"
    );
}

#[test]
fn a_range_of_digits_blinks_together() {
    let (sim, mut display) = four_digits();
    for (range, shown) in [(0..2, "  :34"), (2..4, "12:  "), (1..3, "1 : 4")] {
        let area = gdc04212::area::DIGITS.digits(range);
        let update = display.show().digits("12:34").blank_if(area, true);
        update.flush().unwrap();
        assert_eq!(sim.screen().read_digits("digits"), shown);
    }
}

#[test]
fn a_label_has_the_name_that_the_description_gives_it() {
    let (sim, mut display) = two_meters();
    let update = display.show().light(meters::area::label::CURRENT, true);
    update.flush().unwrap();
    assert_eq!(lit_labels(&sim), "当前");
}

#[test]
fn a_segment_lights_by_its_digit_or_by_its_label() {
    let (sim, mut display) = four_digits();
    let area = gdc04212::area::DIGITS;
    let update = display
        .show()
        .light(area.digit(1).segment(Segment::A), true);
    let update = update.light(area.digit(2).point(), true);
    update
        .light(gdc04212::area::label::_4D, true)
        .flush()
        .unwrap();
    assert_eq!(lit_labels(&sim), "2A 4D P4");
    display
        .show()
        .clear()
        .light(area.segment(Segment::G), true)
        .flush()
        .unwrap();
    assert_eq!(lit_labels(&sim), "1G 2G 3G 4G");
}

#[test]
fn what_the_glass_lacks_is_an_error_and_draws_nothing() {
    let (sim, mut display) = four_digits();
    let area = gdc04212::area::DIGITS;
    display.digits("8.8.8.8").unwrap();
    for lacking in [
        area.digit(4),
        area.digit(256),
        area.digit(usize::MAX),
        area.digits(2..2),
        area.digits(4..6),
        area.digit(3).point(),
        area.sign(),
        area.segment(Segment::H),
    ] {
        assert_eq!(display.light(lacking, false), Err(ReadoutError::NoSuchArea));
        assert_eq!(
            display.blank_if(lacking, false),
            Err(ReadoutError::NoSuchArea)
        );
    }
    assert_eq!(display.digits_digit(4, '1'), Err(ReadoutError::NoSuchArea));
    display.flush().unwrap();
    assert_eq!(sim.screen().read("digits"), "8.8.8.8");
}

#[test]
fn one_digit_takes_a_character_and_the_rest_stays() {
    let (sim, mut display) = four_digits();
    display
        .show()
        .digits(Number::fixed(1234, 2))
        .digits_digit(1, 'E')
        .flush()
        .unwrap();
    assert_eq!(sim.screen().read("digits"), "1E.34");
    let outcome = display.show().digits_digit(3, 'k').flush();
    assert_eq!(outcome, Err(Error::Readout(ReadoutError::NoGlyph)));
    assert_eq!(sim.screen().read("digits"), "1E.3-");
}

#[test]
fn any_element_and_any_label_has_an_area() {
    let (sim, mut display) = odd_glass();
    let update = display
        .show()
        .wheel(2)
        .blank_if(oddities::area::WHEEL, true);
    let update = update.light(oddities::area::DATE.separator('/'), true);
    update
        .light(oddities::area::label::U25, true)
        .flush()
        .unwrap();
    assert_eq!(lit_labels(&sim), "% SLASH");
}
