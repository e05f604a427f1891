//! A vendor's table gives the same cells however it is printed.

use vinka_model::glass::{Cell, ElementKind};
use vinka_model::{Glass, Input};

const WIRING: &str = "wiring = { SEG0-SEG1 = '5-6', COM0-COM1 = '1-2' }";
const WITH_PINS: &str = "wiring = { SEG0-SEG1 = '5-6', COM0-COM1 = '1-2' }\ncom_pins = '1-2'";

#[track_caller]
fn glass(body: &str) -> Glass {
    let text =
        format!("format = 1\nname = 'demo'\nchip = 'vkl144'\nduty = '1/4'\nbias = '1/3'\n{body}");
    let loaded = Input::text("demo.toml", &text).load_glass();
    loaded.unwrap_or_else(|report| panic!("{report}")).value
}

#[track_caller]
fn labels(keys: &str, table: &str) -> Vec<(String, Cell)> {
    let mut labels = glass(&format!("{keys}\ntable = '''\n{table}\n'''")).labels;
    labels.sort();
    labels
}

#[test]
fn every_layout_gives_the_same_cells() {
    let expected = [("A", (0, 0)), ("B", (1, 0)), ("D", (0, 1)), ("E", (1, 1))];
    let expected = expected.map(|(label, cell)| (label.to_owned(), cell));
    for (keys, table) in [
        (
            WIRING,
            "PIN   1     2     5  6\nCOM1  COM1        A  B\nCOM2        COM2  D  E",
        ),
        (WIRING, "PIN 1 2 5 6\nCOM1 COM - A B\nCOM2 - COM D E"),
        (WIRING, "PIN 1 2 5 6\nCOM1 C1 - A B\nCOM2 - C2 D E"),
        (WITH_PINS, "PIN 1 2 5 6\nCOM1 C1 - A B\nCOM2 - C2 D E"),
        (
            WIRING,
            "PIN NO. 1 2 5 6\nCOM 1 COM 1 - A B\nCOM 2 - COM 2 D E",
        ),
        (
            WIRING,
            "PIN\t5\t6\t1\t2\nCOM1\tA\tB\tCOM1\nCOM2\tD\tE\t\tCOM2",
        ),
        (WITH_PINS, "\t5\t6\nCOM1\tA\tB\nCOM2\tD\tE"),
        (WITH_PINS, "PINOUT\nPIN 5 6\nCOM1 A B\nCOM2 D E"),
        (WITH_PINS, "PIN COM1 COM2 PIN COM1 COM2\n5 A D 6 B E"),
        ("", "     COM1 COM0\nSEG0 D A\nSEG1 E B"),
        ("", "SEG S0 S1\nCOM0 A B\nCOM1 D E"),
    ] {
        assert_eq!(labels(keys, table), expected, "{table}");
    }
}

#[test]
fn what_a_paste_brings_along_is_left_out() {
    let expected = [("A", (0, 0)), ("B", (1, 0)), ("D", (0, 1)), ("E", (1, 1))];
    let expected = expected.map(|(label, cell)| (label.to_owned(), cell));
    for table in [
        "PIN\tNo,5,6\nCOM1,A,B\nCOM2,D,E",
        // Titles and notes.
        "Pin table,,\n,,\nPIN,5,6\nCOM1,A,B\nCOM2,D,E\nP2 is the colon,,",
        "GDC04212\nPin table\nPIN 5 6\nCOM1 A B\nCOM2 D E",
        "Table 1\nPin connections of the glass, rev. 2\nPIN 5 6\nCOM1 A B\nCOM2 D E\nNote: 1/4 duty, 3 V",
        "Table 3\n5 6\nCOM1 A B\nCOM2 D E",
        "Glass 4212 pins\nPIN FIRST SECOND\n5 A D\n6 B E",
        "PIN 5\nCOM1 A\nCOM2 D\n(continued)\nPIN 6\nCOM1 B\nCOM2 E",
        "PIN COM 1 COM 2\n5 A D\n6 B E",
        // Comments of firmware.
        "// PIN 5 6\n//\n// COM1 A B\n// COM2 D E",
        "/*\n * | PIN | 5 | 6 |\n * |-----|---|---|\n * | COM1 | A | B |\n * | COM2 | D | E |\n */",
        "# PIN 5 6\n# COM1 A B\n# COM2 D E",
        // Spreadsheets.
        "\u{FEFF}\"PIN\",\"5\",\"6\"\n\"\",\"\",\"\"\n\"COM1\",\"A\",\"B\"\n\"COM2\",\"D\",\"E\"",
        "\"Pins, front\",5,6\nCOM1,A,B\nCOM2,D,E",
        "sep=;\n;;PIN;5.0;;6.0\n;;COM1;A;;B\n;;COM2;D;;E",
        "PIN,5,6,7\nCOM1,A,B,N/A\nCOM2,D,E,N/A",
        // Markdown and frames.
        "## Table 2\n| **PIN** | **5** | **6** |\n|:--|--|--|\n| __COM1__ | `A` | **`B`** |\n| COM2 | D | E |",
        "```text\n┌────┬─┬─┐\n│PIN │5│6│\n├────┼─┼─┤\n│COM1│A│B│\n│COM2│D│E│\n└────┴─┴─┘\n```",
        // Chinese.
        "表1 真值表\n引脚，５，６\nCOM1，A，B\nCOM2，D，E\n注：单位 mm",
        "脚位｜公共端1｜公共端2\n5脚｜A｜D\n第6脚｜B｜E\n引脚7｜空｜空",
        "管脚 5  7  6\nCOM1 A     B\nCOM2 D     E",
    ] {
        assert_eq!(labels(WITH_PINS, table), expected, "{table}");
    }
}

#[test]
fn a_label_may_hold_a_comma() {
    for table in [
        "PIN 5 6\nCOM1 1B,1C -\nCOM2 - -",
        "PIN;5;6\nCOM1;1B,1C;\nCOM2;;",
        "PIN,5,6\nCOM1,\"1B,1C\",\nCOM2,,",
    ] {
        assert_eq!(
            labels(WITH_PINS, table),
            [("1B,1C".into(), (0, 0))],
            "{table}"
        );
    }
}

#[test]
fn a_mark_or_a_word_for_empty_that_stands_once_is_a_label() {
    let expected = [("\"", (0, 0)), ("*", (1, 0)), ("X", (1, 1)), ("空", (0, 1))];
    let expected = expected.map(|(label, cell)| (label.to_owned(), cell));
    assert_eq!(labels(WITH_PINS, "PIN,5,6\nCOM1,\",*\nCOM2,空,X"), expected);
}

#[test]
fn a_segment_named_like_a_com_stays_a_label() {
    let labels = labels(WITH_PINS, "PIN 5 6\nCOM1 C1 -\nCOM2 - C2");
    assert_eq!(labels, [("C1".into(), (0, 0)), ("C2".into(), (1, 1))]);
}

#[test]
fn the_bar_of_a_half_digit_is_its_minus_or_the_sign() {
    let map = "map = { SEG0 = '1BC 1G - 2A', SEG1 = '2B 2C 2D 2E', SEG2 = '2F 2G - -' }";
    for (key, sign, characters) in [("", vec![], "1-"), ("sign = '1G'", vec![(0, 1)], "1")] {
        let glass = glass(&format!("{map}\n[readouts.v]\ndigits = '1-2'\n{key}"));
        let ElementKind::Readout(readout) = &glass.elements[0].kind else {
            panic!("it is a readout");
        };
        let shown: String = readout.digits[0]
            .glyphs()
            .map(|(character, _)| character)
            .collect();
        assert_eq!((&readout.sign, &*shown), (&sign, characters));
    }
}
