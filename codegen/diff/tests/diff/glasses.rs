//! The reports of typical changes to a glass.

use vinka_diff::{Facts, report};
use vinka_model::Input;

use crate::{FIRMWARE, OTHER, PROSE, WIRE};

const PANEL: &str = r#"
format = 1
name = "panel"
chip = "vkl060"
duty = "1/4"
bias = "1/3"
com_pins = "1-4"
table = """
PIN   5   6   7     8   9   10
COM1  1F  1A  2F    2A  B1  DEG
COM2  1G  1B  2G    2B  B2  PCT
COM3  1E  1C  2E    2C  B3  X1
COM4  P1  1D  BELL  2D  X2  X3
"""
wiring = { "SEG11-SEG16" = "5-10", "COM0-COM3" = "1-4" }
readouts.value = { digits = "1-2", points = { 1 = "P1" } }
choices.unit.values = { degrees = "DEG", percent = "PCT" }
bars.battery = "B1-B3"
icons.bell = "BELL"
matrices.corner = "X1 X2"
"#;

#[track_caller]
fn assert_report((old, new): (&str, &str), expected: &[&str]) {
    let facts = |text: &str| {
        let loaded = Input::text("panel.toml", text).load_glass();
        Facts::of_glass(&loaded.unwrap_or_else(|report| panic!("{report}")).value)
    };
    let differences = facts(PANEL).compare(&facts(&PANEL.replace(old, new)));
    let text = report("a", "b", &differences);
    let lines = text.lines().skip(1).filter(|line| !line.is_empty());
    assert_eq!(lines.collect::<Vec<_>>(), expected, "\n{text}");
}

#[test]
fn swapped_labels_show_once_and_not_with_each_element() {
    assert_report(
        ("1F  1A", "1A  1F"),
        &[
            WIRE,
            "- label 1F: `SEG11 COM0` → `SEG12 COM0`",
            "- label 1A: `SEG12 COM0` → `SEG11 COM0`",
        ],
    );
}

#[test]
fn an_icon_that_takes_the_name_of_a_method_breaks_firmware() {
    for name in ["light", "show", "blank_if", "value_digit"] {
        assert_report(
            ("icons.bell", &format!("icons.{name} = \"X3\"\nicons.bell")),
            &[
                FIRMWARE,
                &format!("- new name of the method {name}: added, `{name}_`"),
                OTHER,
                &format!("- element {name}: added, `icon`"),
            ],
        );
    }
}

#[test]
fn a_renamed_label_changes_no_bit() {
    assert_report(
        ("BELL", "ALARM"),
        &[
            FIRMWARE,
            "- label BELL: removed, `SEG13 COM3`",
            OTHER,
            "- label ALARM: added, `SEG13 COM3`",
            PROSE,
            "- element bell, lights: `BELL` → `ALARM`",
        ],
    );
}

#[test]
fn a_name_for_a_label_takes_the_place_of_its_constant() {
    assert_report(
        ("icons.bell", "label_names.X3 = 'dot'\nicons.bell"),
        &[FIRMWARE, "- label X3, name in code: added, `dot`"],
    );
}

#[test]
fn a_new_value_breaks_a_match_and_a_new_element_nothing() {
    assert_report(
        ("percent = \"PCT\"", "percent = \"PCT\", both = \"DEG PCT\""),
        &[
            FIRMWARE,
            "- element unit, value both: added, `DEG PCT`",
            "  - in Rust: `Both`",
        ],
    );
    assert_report(
        ("icons.bell", "icons.dot = 'X3'\nicons.bell"),
        &[OTHER, "- element dot: added, `icon`"],
    );
}

#[test]
fn each_kind_of_element_tells_what_it_now_lights() {
    for (edit, line) in [
        (("\"1/3\"", "\"1/2\""), "glass, bias: `1/3` → `1/2`"),
        (
            ("\"1-2\",", "\"1-2\", decimals = 1,"),
            "element value, decimals: `0` → `1`",
        ),
        (
            ("\"1-2\",", "\"1-2\", sign = 'X3',"),
            "element value, sign: added, `X3`",
        ),
        (
            ("\"B1-B3\"", "\"B3-B1\""),
            "element battery, bars: `B1 B2 B3` → `B3 B2 B1`",
        ),
        (
            ("\"B1-B3\"", "\"B1 B2+B3\""),
            "element battery, bars: `B1 B2 B3` → `B1 B2+B3`",
        ),
        (
            ("\"X1 X2\"", "\"X2 X1\""),
            "element corner, row 0: `X1 X2` → `X2 X1`",
        ),
        (
            ("1 = \"P1\"", "1 = \"X3\""),
            "element value, digit 0 from the left, '.' after it: `P1` → `X3`",
        ),
        (
            ("icons.bell", "shapes.7.font.7 = 'A B C F'\nicons.bell"),
            "element value, font, '7': `A B C` → `A B C F`",
        ),
    ] {
        assert_report(edit, &[WIRE, &format!("- {line}")]);
    }
}
