//! The glass shows the number or dashes, never another number.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use vinka_runtime::{Align, Number};

use crate::{assert_shows, four_digits, lit_labels, six_digits, thermometer, twelve, two_meters};

#[test]
fn zeros_stay_around_the_point() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        Number::fixed(0, 2) => "0.00";
        Number::fixed(5, 2) => "0.05";
        Number::fixed(-5, 2) => "-0.05";
        0 => "0";
    }
}

#[test]
fn negatives_keep_their_sign_and_digits() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        -23 => "-23";
        Number::fixed(-1, 1) => "-0.1";
        Number::fixed(-125, 1) => "-12.5";
        -999 => "-999";
        -1000 => "----", Overflow;
        Number::fixed(-5, 3) => "----", Overflow;
        i32::MIN => "----", Overflow;
        Number::new(i32::MIN) => "----", Overflow;
        i64::MIN => "----", Overflow;
        (1_u64 << 32) + 7 => "----", Overflow;
        Number::fixed(-4, 2).decimals(1) => "0.0";
    }
}

#[test]
fn a_sign_and_a_leading_one_widen_the_range() {
    let (sim, mut display) = thermometer();
    assert_shows! { sim, display.temperature,
        234 => "23.4";
        -1 => "-0.1";
        1999 => "199.9";
        1005 => "100.5";
        -1999 => "-199.9";
        2000 => "---", Overflow;
        10_000 => "---", Overflow;
        Number::fixed(23, 0) => "23";
        Number::fixed(234, 2) => "---", NoSeparator;
        Number::fixed(2345, 2).decimals(1) => "23.5";
    }
}

#[test]
fn every_four_digit_value_reads_back_exactly() {
    let (sim, mut display) = four_digits();
    assert_shows!(sim, display.digits, Number::fixed(3710, 2) => "37.10"; Number::fixed(29, 2) => "0.29";);
    for decimals in 0..4 {
        for value in -999..=9999 {
            let exact = format!(
                "{:.*}",
                decimals,
                f64::from(value) / 10_f64.powi(decimals as i32)
            );
            if exact.replace('.', "").len() <= 4 {
                assert_shows!(sim, display.digits, Number::fixed(value, decimals as u8) => exact;);
            }
        }
    }
}

#[test]
fn a_number_is_rounded_before_its_point_is_placed() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        Number::fixed(95, 1).decimals(0) => "10";
        Number::fixed(9995, 3).decimals(2) => "10.00";
        Number::fixed(99_995, 2).decimals(1) => "----", Overflow;
        Number::fixed(99_995, 2).fit() => "1000";
        Number::fixed(99_994, 2).fit() => "999.9";
        Number::fixed(99_995, 4).fit() => "10.00";
        Number::fixed(-95, 1).decimals(0) => "-10";
        // Rounded once, not digit by digit.
        Number::fixed(1449, 3).decimals(1) => "1.4";
        Number::fixed(99_995, 1).fit() => "----", Overflow;
        Number::fixed(7, 0).decimals(2) => "7.00";
        Number::fixed(429_496_730, 0).decimals(1) => "----", Overflow;
    }
}

#[test]
fn padding_goes_after_the_sign() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        Number::new(-7).zero_padded() => "-007";
        Number::new(7).zero_padded() => "0007";
        Number::fixed(-5, 1).zero_padded() => "-00.5";
        Number::hex(0xA).zero_padded() => "000A";
        Number::hex(0xBEEF) => "bEEF";
        Number::hex(0x1_0000) => "----", Overflow;
    }
}

#[test]
fn alignment_picks_the_digits() {
    let (sim, mut display) = four_digits();
    let mut labels = |number| {
        display.digits(number).unwrap();
        display.flush().unwrap();
        lit_labels(&sim)
    };
    assert_eq!(labels(Number::new(-1)), "3G 4B 4C");
    assert_eq!(labels(Number::new(-1).align(Align::Left)), "1G 2B 2C");
    assert_eq!(
        labels(Number::fixed(11, 1).align(Align::Left)),
        "1B 1C 2B 2C P1"
    );
}

#[test]
fn a_number_goes_left_only_as_far_as_a_point_allows() {
    // Three digits after a sign and a leading 1, with a point after the second.
    let (sim, mut display) = thermometer();
    let left = Number::new(99).align(Align::Left);
    assert_shows!(sim, display.temperature, left.fit() => "9.9"; left => "9.9";);
    // Six digits, with points after the third, fourth and fifth.
    let (sim, mut display) = six_digits();
    assert_shows!(sim, display.digits, Number::fixed(15, 1).align(Align::Left) => "1.5";);
    assert_eq!(sim.screen().read_digits("digits"), "  1.5  ");
}

#[test]
fn a_total_is_cut_and_never_rounded_up() {
    let (sim, mut display) = six_digits();
    assert_shows! { sim, display.digits,
        Number::fixed64(1_234_565_u32.into(), 3).decimals(2) => "1234.57";
        Number::fixed64(1_234_565, 3).decimals(2).truncate() => "1234.56";
        Number::fixed(9_999_999, 3).truncate().fit() => "9999.99";
        Number::fixed(-1239, 3).truncate().decimals(2) => "-1.23";
        Number::fixed(-9, 3).truncate().decimals(2) => "0.00";
        Number::fixed(7, 0).truncate().decimals(2) => "7.00";
        Number::float(2.999).decimals(1).truncate() => "2.9";
    }
}

#[test]
fn a_total_rolls_over_as_an_odometer_does() {
    let total = |watt_hours| Number::fixed64(watt_hours, 3).decimals(2).roll_over();
    let (sim, mut display) = six_digits();
    assert_shows! { sim, display.digits,
        total(1_500) => "1.50";
        total(9_999_999).truncate() => "9999.99";
        total(9_999_999) => "0000.00";
        total(10_000_050) => "0000.05";
        total(11_234_565).truncate() => "1234.56";
        total(i64::MAX).truncate() => "4775.80";
        total(-11_234_565).truncate() => "-234.56";
        total(11_234_565).truncate().fit() => "11234.5";
        total(7_654_321_999).truncate().fit() => "654321";
        Number::hex(0x1234_5678).roll_over() => "345678";
        Number::fixed(1, 6).roll_over() => "------", Overflow;
        Number::fixed(1, 4).roll_over() => "------", NoSeparator;
        Number::float(f32::NAN).roll_over() => "------", NotFinite;
    }
    let (sim, mut display) = two_meters();
    assert_shows! { sim, display.volts,
        Number::new(1999).roll_over() => "1999";
        Number::new(2000).roll_over() => "000";
        Number::new(-11_234).roll_over() => "-234";
    }
}

#[test]
fn a_suffix_follows_the_number_and_leaves_it_the_other_digits() {
    let (sim, mut display) = six_digits();
    assert_shows! { sim, display.digits,
        Number::fixed(-125, 1).suffix("C") => "-12.5C";
        Number::fixed(-125, 1).suffix("°C") => "-12.5°C";
        Number::fixed(-125, 1).suffix("") => "-12.5";
        Number::new(7).zero_padded().suffix(" h") => "0007 h";
        Number::new(123_456).roll_over().suffix("h") => "23456h";
        Number::new(123_456).suffix("h") => "------", Overflow;
        Number::new(0).suffix("hhhhhh") => "------", Overflow;
        Number::new(1).suffix("k") => "------", NoGlyph;
        Number::new(1).suffix("h:") => "------", NoSeparator;
        Number::new(12).align(Align::Left).suffix("h") => "12h";
    }
    assert_eq!(sim.screen().read_digits("digits"), "12h   ");
    let (sim, mut display) = four_digits();
    assert_shows!(sim, display.digits, Number::fixed(-125, 1).fit().suffix("C") => "-13C";);
    let (sim, mut display) = two_meters();
    assert_shows!(sim, display.volts, Number::fixed(-125, 1).suffix("°C") => "-12.5°C";);
}

#[test]
fn a_float_is_rounded_from_its_exact_value() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        Number::float(1.05).decimals(2) => "1.05";
        Number::float(-0.04).decimals(1) => "0.0";
        Number::float(-0.0).decimals(1) => "0.0";
        Number::float(-0.25).decimals(1) => "-0.3";
        Number::float(9.9996).fit() => "10.00";
        Number::float(-2.5).decimals(1).zero_padded() => "-02.5";
        Number::float(f32::from_bits(1)).decimals(3) => "0.000";
        Number::float(9999.4).fit() => "9999";
        Number::float(9999.5).fit() => "----", Overflow;
        f32::MAX => "----", Overflow;
        f32::NAN => "----", NotFinite;
        f32::INFINITY => "----", NotFinite;
        Number::float(f32::NEG_INFINITY).fit() => "----", NotFinite;
    }
    let (sim, mut display) = thermometer();
    assert_shows!(sim, display.temperature, 23.449_f32 => "23.4"; -104.25_f32 => "-104.3";);
}

#[test]
fn none_is_dashes_and_no_error() {
    let (sim, mut display) = thermometer();
    assert_shows!(sim, display.temperature, Some(-234) => "-23.4"; None::<i32> => "---"; Some("Lo") => "Lo";);
}

fn twelve_digits() -> (vinka_sim::Sim, twelve::Twelve<vinka_sim::I2c>) {
    let sim = vinka_sim::Sim::new("glass/twelve.toml").unwrap();
    let mut display = twelve::Twelve::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

#[test]
fn what_fits_the_digits_shows_whatever_its_size() {
    let (sim, mut display) = twelve_digits();
    assert_shows! { sim, display.digits,
        4_294_967_296_u64 => "4294967296";
        u32::MAX => "4294967295";
        i32::MIN => "-2147483648";
        -99_999_999_999_i64 => "-99999999999";
        1_000_000_000_000_u64 => "------------", Overflow;
        u64::MAX => "------------", Overflow;
        Number::fixed(5_000_000, 0).decimals(3) => "5000000.000";
        Number::fixed64(i64::MIN, 9).fit() => "-9223372036.9";
        // Rounding carries into bit 32.
        Number::fixed64(42_949_672_955, 1).decimals(0) => "4294967296";
        Number::new64(5_000_000_000).zero_padded() => "005000000000";
        Number::hex64(0xFE_DCBA_9876) => "FEdCbA9876";
        Number::float(1e11) => "99999997952";
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// Covers the division by ten, which is built from shifts, over all of an `i32`.
    #[test]
    fn large_values_round_as_integer_arithmetic_says(values in prop::collection::vec(any::<i32>(), 8)) {
        let (sim, mut display) = six_digits();
        for value in values {
            let rounded = (i64::from(value) + 50_000 * i64::from(value.signum())) / 100_000;
            assert_shows!(sim, display.digits, Number::fixed(value, 5).decimals(0) => rounded.to_string(););
        }
    }

    #[test]
    fn floats_round_as_exact_arithmetic_says(mantissa in -16_777_215..=16_777_215, exponent in -70..8, decimals in 0..=8_u8) {
        let value = mantissa as f32 * 2_f32.powi(exponent);
        // An f32 times 10^8 is exact as an f64.
        let steps = (f64::from(value) * 10_f64.powi(decimals.into())).round() as i64;
        let digits = format!("{:01$}", steps.abs(), usize::from(decimals) + 1);
        prop_assume!(digits.len() < 12);
        let (whole, fraction) = digits.split_at(digits.len() - usize::from(decimals));
        let exact = format!("{}{whole}.{fraction}", if steps < 0 { "-" } else { "" });
        let (sim, mut display) = twelve_digits();
        assert_shows!(sim, display.digits, Number::float(value).decimals(decimals) => exact.trim_end_matches('.'););
    }

    #[test]
    fn wide_integers_keep_every_digit(value in any::<i64>(), shift in 27..64_u32) {
        let (sim, mut display) = twelve_digits();
        assert_shows!(sim, display.digits, value >> shift => (value >> shift).to_string(););
    }
}
