//! Half digits, tied segments, mixed shapes, shared digits, dots and pixels.

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use vinka_runtime::{Align, Number, OutOfRange, ReadoutError, Text};
use vinka_sim::Sim;

use crate::{assert_shows, dots, lit_labels, odd_glass, oddities, two_meters};

#[test]
fn a_digit_with_tied_segments_shows_what_its_cells_can_make() {
    let (sim, mut display) = odd_glass();
    assert_shows! { sim, display.hours,
        9 => "9";
        12 => "12";
        "23:" => "23:";
        30 => "-", Overflow;
        "09" => "-", Overflow;
        Number::new(5).zero_padded() => "5";
    }
    display.show().hours(21).flush().unwrap();
    assert_eq!(lit_labels(&sim), "C1ADEG C1B C2B C2C");
}

#[test]
fn a_half_digit_shows_a_one_and_leaves_out_a_zero() {
    let (sim, mut display) = odd_glass();
    assert_shows! { sim, display.volts,
        Number::fixed(1999, 3) => "1.999";
        Number::fixed(-1999, 3) => "-1.999";
        Number::fixed(5, 3) => ".005";
        "0.500" => ".500";
        2000 => "---", Overflow;
        Number::fixed(2000, 3).fit() => "2.0";
        Text::new("12").align(Align::Left) => "12";
    }
    assert_eq!(sim.screen().read_digits("volts"), "  12 ");
    display.show().clear().count(111).flush().unwrap();
    assert_eq!(lit_labels(&sim), "LOWER N1B N1C N2B N2C UPPER");
}

#[test]
fn a_negative_fraction_shows_on_a_half_digit_with_or_without_its_zero() {
    let (sim, mut display) = two_meters();
    assert_shows! { sim, display.volts,
        "-.999" => "-.999";
        "-0.999" => "-.999";
        "-.9999" => "---", Overflow;
    }
    assert_shows! { sim, display.amps,
        Number::fixed(-55, 3) => "-.055";
        "-0.055" => "-.055";
        "-.055" => "-.055";
        "-0055" => "----", Overflow;
        "-1.055" => "----", Overflow;
    }
}

#[test]
fn a_bar_may_light_several_labels() {
    let (sim, mut display) = two_meters();
    for (level, labels) in [(4, "G1 G2 G3 R2 R3 R4"), (2, "G1 G2 R2"), (1, "G1")] {
        display.show().level(level).flush().unwrap();
        assert_eq!(lit_labels(&sim), labels);
        assert_eq!(sim.screen().read("level"), level.to_string());
    }
    assert_eq!(display.level(5), Err(ReadoutError::Overflow));
}

#[test]
fn a_floating_minus_takes_the_sign_only_when_no_digit_is_free() {
    let (sim, mut display) = odd_glass();
    for (value, labels) in [(-1, "M3G M4B M4C"), (-111, "M2B M2C M3B M3C M4B M4C MINUS")] {
        display.show().volts(value).flush().unwrap();
        assert_eq!(lit_labels(&sim), labels);
        display.show().volts(&value.to_string()).flush().unwrap();
        assert_eq!(lit_labels(&sim), labels);
    }
}

#[test]
fn readouts_share_digits_also_upside_down() {
    let (sim, mut display) = odd_glass();
    // `range` clears the point between its digits, and leaves the digit on their left.
    display.show().volts("11.1").range(71).flush().unwrap();
    assert_eq!(lit_labels(&sim), "M2B M2C M3A M3B M3C M4B M4C");
    // Turned, a 7 is D, E and F, and the last digit is the first.
    display.show().volts("11.1").turned(71).flush().unwrap();
    assert_eq!(lit_labels(&sim), "M2E M2F M3D M3E M3F");
    assert_eq!(sim.screen().read("turned"), "71");
}

#[test]
fn digits_of_two_shapes_have_a_slash_between_them() {
    let (sim, mut display) = odd_glass();
    assert_shows! { sim, display.date,
        "W/3" => "W/3";
        "3/W" => "--", NoGlyph;
        "33/" => "--", NoSeparator;
        42 => "42";
        "≡" => "≡";
    }
    // A Y is the two upper diagonals and the lower stem, which this vendor calls H, J and L.
    display.show().date("Y/1").flush().unwrap();
    assert_eq!(lit_labels(&sim), "D1H D1J D1L D2B D2C SLASH");
}

#[test]
fn a_font_without_a_minus_still_has_dashes() {
    let (sim, mut display) = odd_glass();
    assert_shows!(sim, display.count, -1 => "--", Overflow; "-1" => "--", NoGlyph; 200 => "--", Overflow;);
    assert_eq!(lit_labels(&sim), "N1G N2G");
}

#[test]
fn a_wheel_lights_one_mark_and_a_value_has_its_own_rust_name() {
    let (sim, mut display) = odd_glass();
    display
        .show()
        .wheel(3)
        .unit(oddities::Unit::Millivolts)
        .flush()
        .unwrap();
    assert_eq!(lit_labels(&sim), "S1 W3");
    assert_eq!(
        ["wheel", "unit"].map(|name| sim.screen().read(name)),
        ["3", "mV"]
    );
    assert_eq!(display.wheel(5), Err(ReadoutError::Overflow));
    display
        .show()
        .wheel(0)
        .unit(oddities::Unit::Megavolts)
        .flush()
        .unwrap();
    assert_eq!(lit_labels(&sim), "S2");
}

fn dot_glass() -> (Sim, dots::Dots<vinka_sim::I2c>) {
    let sim = Sim::new("glass/dots.toml").unwrap();
    let mut display = dots::Dots::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

#[test]
fn dot_characters_show_text_and_numbers() {
    let (sim, mut display) = dot_glass();
    assert_shows! { sim, display.line,
        -123 => "-123";
        Number::fixed(-15, 1) => "-1.5";
        Number::float(12.345).fit() => "12.3";
        "1:05" => "1:05";
        "12:05" => "----", Overflow;
    }
    for character in ('!'..='~').chain(['°', 'µ']) {
        assert_shows!(sim, display.line, character => character.to_string(););
    }
    display.show().line('L').flush().unwrap();
    assert_eq!(
        lit_labels(&sim),
        "4V1 4V2 4V3 4V4 4V5 4V6 4V7 4W7 4X7 4Y7 4Z7"
    );
}

#[test]
fn a_matrix_is_a_draw_target() {
    let (sim, mut display) = dot_glass();
    let mut sprite = display.sprite();
    assert_eq!(
        (sprite.size(), sprite.set(3, 0, true)),
        (Size::new(3, 2), Err(OutOfRange))
    );
    let points = [(1, 0), (2, 1), (1, 1), (-1, 1), (3, 0), (0, 2)];
    let Ok(()) = sprite.draw_iter(points.map(|(x, y)| Pixel(Point::new(x, y), BinaryColor::On)));
    assert_eq!((sprite.get(1, 0), sprite.get(1, 1)), (Ok(true), Ok(false)));
    display.flush().unwrap();
    assert_eq!(
        (&*lit_labels(&sim), &*sim.screen().read("sprite")),
        ("B1 C2", ".#./..#")
    );
    display.show().sprite(|x, _| x == 0).flush().unwrap();
    assert_eq!(lit_labels(&sim), "A1 A2");
}
