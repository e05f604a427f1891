//! A reviewer can hold a glass's code against its pin table.

use vinka_model::Input;
use vinka_rust::Library;
use vinka_scratch::repository;

use crate::load;

fn inline_text(glass: &str) -> String {
    let path = repository().join(format!("examples/glass/{glass}.toml"));
    Library::new(&load(Input::file(path))).inline_text()
}

/// The labels and outputs are those of the descriptions' tables.
#[test]
fn it_names_labels_digits_and_outputs() {
    #[rustfmt::skip]
    let cases = [
        ("lktmzl02", "// 0x80 is SEG17 COM0: POINT"),
        ("lktmzl02", "// 0x0F is SEG18 COM0-COM3: T3D T3E T3F T3A"),
        ("lktmzl02", "bits(glyphs[DIGIT_T3], 3, 0x0F) | bits(separators[POINTS], -6, 0x80),"),
        ("lktmzl02", "AreaCell(cell::T2G, 2, Role::Segment(Segment::G)),"),
        ("lktmzl02", "pub const T1D: u16 = 8; // SEG13 COM0: byte 1, bit 7"),
        ("lktmzl02", "Some(super::Unit::Celsius) => 0x06, // DEGREE C_FOOT"),
        ("lktmzl02", "0x0D, // '7': A B C"),
        ("lktmzl02", "//   T1, T2, T3, H1, H2"),
        ("starburst", "// 0x7F is SEG5 COM6-COM0: P1 1N 1M 1L 1K 1J 1H"),
        ("mini_matrix", "[A2, B2, C2, D2, E2, F2, G2, H2],"),
    ];
    for (glass, expected) in cases {
        let code = inline_text(glass);
        let is_there = code.lines().any(|line| line.trim() == expected);
        assert!(is_there, "{glass}: {expected}");
    }
}

#[test]
fn both_displays_share_one_copy_of_the_drawing_methods() {
    assert_eq!(inline_text("timer").matches("fn bell(&mut self").count(), 1);
}

#[test]
fn whatever_a_brace_holds_is_indented() {
    let code = inline_text("lktmzl02");
    let lines: Vec<&str> = code.lines().filter(|line| !line.is_empty()).collect();
    let indent = |line: &str| line.len() - line.trim_start().len();
    for pair in lines.windows(2).filter(|pair| pair[0].ends_with('{')) {
        assert_eq!(indent(pair[1]), indent(pair[0]) + 4, "{pair:#?}");
    }
}
