//! Text, `write!`, and shapes other than seven segments.

use vinka_runtime::{Align, ReadoutError, Text};
use vinka_sim::Sim;

use crate::{assert_shows, example, four_digits, sixteen, starburst, thermometer};

#[test]
fn points_and_colons_join_the_character_before_them() {
    let (sim, mut display) = four_digits();
    assert_shows! { sim, display.digits,
        "12:34" => "12:34";
        "-12.5" => "-12.5";
        "1.2.3.4" => "1.2.3.4";
        "Err" => "Err";
        "" => "";
        "1:234" => "----", NoSeparator;
        "1234." => "----", NoSeparator;
        "12345" => "----", Overflow;
        "8".repeat(100).as_str() => "----", Overflow;
        "1k" => "----", NoGlyph;
        "温" => "----", NoGlyph;
    }
}

#[test]
fn text_uses_the_sign_and_the_leading_one() {
    let (sim, mut display) = thermometer();
    assert_shows! { sim, display.temperature,
        "-104.2" => "-104.2";
        "204.2" => "---", Overflow;
        "Lo" => "Lo";
    }
}

#[test]
fn write_replaces_the_readout() {
    let (sim, mut display) = four_digits();
    write!(display.digits_writer(), "{:02}:{:02}", 7, 5).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.screen().read("digits"), "07:05");
    assert_shows!(sim, display.digits, format_args!("{:6.1}", -2.25_f32 * 2.0) => "-4.5";);

    assert_eq!(
        write!(display.digits_writer(), "{}", u16::MAX),
        Err(ReadoutError::Overflow)
    );
    display.flush().unwrap();
    assert_eq!(sim.screen().read("digits"), "----");
}

#[test]
fn fourteen_segments_on_eight_coms() {
    let sim = example("starburst");
    let mut display = starburst::Starburst::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    assert_shows!(sim, display.text, "kWh 4.2" => "KWH 4.2"; -12_345 => "-12345";);

    // An X is the four diagonals H, K, L and N, which pin 2 has on COM1, 3, 4 and 6.
    display.text(Text::new("X").align(Align::Left)).unwrap();
    display.flush().unwrap();
    assert_eq!(sim.lit(), [(5, 0), (5, 2), (5, 3), (5, 5)]);
}

#[test]
fn sixteen_segments_and_a_shape_with_its_own_font() {
    let sim = Sim::new("glass/sixteen.toml").unwrap();
    let mut display = sixteen::Sixteen::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    assert_shows!(sim, display.odd, 0 => "0"; "/" => "/"; 5 => "5";);

    display.letters("T").unwrap();
    display.odd("-").unwrap();
    display.flush().unwrap();
    // A1, A2, J and M of the second digit, and the far segment.
    assert_eq!(sim.lit(), [(13, 0), (13, 1), (13, 11), (13, 14), (54, 15)]);
}

#[test]
fn a_window_counts_in_digits() {
    let (sim, mut display) = four_digits();
    let address = Text::new("192.168.0.7");
    let frames = (0..=address.digits()).map(|first| {
        display
            .show()
            .digits(address.window(first))
            .flush()
            .unwrap();
        sim.screen().read_digits("digits")
    });
    // This glass has no point after its last digit.
    let expected = [
        "192.1", "92.16", "2.168", "168.0", "68.0.7", "8.0.7 ", "0.7  ", "7   ", "    ",
    ];
    assert_eq!(frames.collect::<Vec<_>>(), expected);
}

#[test]
fn a_window_drops_no_separator_before_a_character() {
    let window = |text, first| Text::new(text).window(first);
    // Three digits, with a point after the second.
    let (sim, mut display) = thermometer();
    assert_shows!(sim, display.temperature,
        window("1.23", 0) => "---", NoSeparator;
        window("41.23", 0) => "41.2";
        window("41.23", 1) => "---", NoSeparator;
        window("41.23", 2) => "23";
        window("1.5 C", 0) => "---", NoSeparator;
        window(".5", 0) => "---", NoSeparator;
        window("A.b", 0) => "---", NoSeparator;
        window("123.4", 0) => "123";
        window("1. 2", 0) => "1 2";
        window("1.", 0) => "1";
    );
    let (sim, mut display) = four_digits();
    assert_shows!(sim, display.digits,
        window("12:34", 0) => "12:34";
        window("12:34", 1) => "----", NoSeparator;
    );
}

#[test]
fn a_char_and_any_string_are_values() {
    let (sim, mut display) = four_digits();
    assert_shows!(sim, display.digits, 'E' => "E"; &String::from("1.5") => "1.5"; 'k' => "----", NoGlyph;);
}

#[test]
fn a_test_can_tell_where_the_blanks_are() {
    let (sim, mut display) = four_digits();
    for text in ["234 ", " 234"] {
        display.show().digits(text).flush().unwrap();
        assert_eq!(
            (
                &*sim.screen().read("digits"),
                &*sim.screen().read_digits("digits")
            ),
            ("234", text)
        );
    }
}

#[test]
fn a_test_can_ask_for_text_whose_letters_look_like_numerals() {
    let (sim, mut display) = thermometer();
    for (drawn, alike, others) in [
        ("OFF", "0FF", ["oFF", "OF", "OFFF"]),
        ("SEt", "5ET", ["SE", "-SEt", "SE.t"]),
        ("-2.5", "-2.S", ["2.5", "-25", ""]),
    ] {
        display.show().temperature(drawn).flush().unwrap();
        let shows = |text| sim.screen().shows("temperature", text);
        assert_eq!([drawn, alike].map(shows), [true; 2], "{drawn}");
        assert_eq!(others.map(shows), [false; 3], "{drawn}");
    }
    assert!(sim.screen().shows("percent", "off") && !sim.screen().shows("percent", "0ff"));
}

#[test]
fn fourteen_and_sixteen_segments_have_all_of_ascii() {
    let (sim, wide_sim) = (
        example("starburst"),
        Sim::new("glass/sixteen.toml").unwrap(),
    );
    let mut display = starburst::Starburst::new(sim.i2c());
    let mut wide = sixteen::Sixteen::new(wide_sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    wide.init(&mut wide_sim.delay()).unwrap();
    assert_shows!(sim, display.text, "Hi!" => "HI!";);
    // A point and a colon are separators.
    for character in ('!'..='~').filter(|character| !".:".contains(*character)) {
        // These look like C, <, > and the capitals.
        let read = match character {
            '[' => 'C',
            '(' => '<',
            ')' => '>',
            other => other.to_ascii_uppercase(),
        };
        assert_shows!(sim, display.text, character => read.to_string(););
        assert_shows!(wide_sim, wide.letters, character => read.to_string(););
    }
}
