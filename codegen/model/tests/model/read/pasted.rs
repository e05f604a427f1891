//! Notations as they get pasted from datasheets and vendors' drawings.

use std::path::Path;

use vinka_model::chip::Bus;
use vinka_model::{Input, Quantity};

use crate::support::{chip, demo, glass, heir};

fn pin_names(numbers: &str, names: &str) -> Vec<String> {
    let pins = format!("packages.SOP12.pins = {{ '{numbers}' = '{names}', 9-12 = 'COM0-COM3' }}");
    let pins = &chip(&pins).packages[0].pins;
    pins[..8].iter().map(|pin| pin.name.clone()).collect()
}

#[test]
fn ranges_take_any_dash_or_tilde() {
    let ascending: Vec<_> = (0..8).map(|seg| format!("SEG{seg}")).collect();
    for sign in [
        "-", "–", "—", "−", "~", "～", "〜", " ~ ", "..", "...", "…", " to ",
    ] {
        let names = pin_names(&format!("1{sign}8"), &format!("SEG0{sign}SEG7"));
        assert_eq!(names, ascending, "{sign}");
    }
    for names in [
        "SEG0-7",
        "ＳＥＧ０－ＳＥＧ７",
        "SEG0-SEG3，SEG4、SEG5-SEG7",
        "\u{A0}SEG0-SEG7\u{200B}",
    ] {
        assert_eq!(pin_names("1-8", names), ascending, "{names}");
    }
}

#[test]
fn ranges_descend() {
    let descending: Vec<_> = (0..8).rev().map(|seg| format!("SEG{seg}")).collect();
    assert_eq!(pin_names("1-8", "SEG7–SEG0"), descending);
    assert_eq!(pin_names("8~1", "SEG0~SEG7"), descending);
}

#[test]
fn seg_lists_take_names_or_numbers() {
    for list in ["1-3, 6", "SEG1–SEG3, SEG6", "6, seg3~seg1", "01H-03H, 0x06"] {
        let chip = chip(&format!("ram.segs = '{list}'"));
        assert_eq!(chip.maps()[0].segs, [1, 2, 3, 6], "{list}");
    }
}

#[test]
fn numbers_take_the_datasheets_bases() {
    for eleven in [
        "11",
        "0x0B",
        "0b1011",
        "'0BH'",
        "'0bh'",
        "'0X0b'",
        "'０ＢＨ'",
    ] {
        let Bus::I2c(i2c) = chip(&format!("bus.address = {eleven}")).bus else {
            panic!("the demo is an I2C part");
        };
        assert_eq!(i2c.address, Some(11), "{eleven}");
    }
}

#[test]
fn times_take_any_spelling_of_their_unit() {
    // The micro sign and the Greek letter look alike.
    for time in [
        "3.34 us",
        "3.34\u{B5}s",
        "3.34 \u{3BC}s",
        "3.34\u{A0}uS",
        "3340ns",
        "0.00334 mS",
    ] {
        let input = demo("demo_wires", &format!("timing.tWR.min = '{time}'"));
        let Bus::ThreeWire(wires) = input.load_chip().unwrap().value.bus else {
            panic!("the demo is a three-wire part");
        };
        assert_eq!(wires.timings[0].write_pulse, 3340, "{time}");
    }
}

#[test]
fn quantities_keep_their_size_and_reference() {
    for (typed, value, reference) in [
        ("400KHz", 4e5, ""),
        ("1 MΩ", 1e6, ""),
        ("80 K\u{2126}", 8e4, ""),
        ("4.7 kohm", 4.7e3, ""),
        ("−40℃", -40.0, ""),
        ("-120 uA", -1.2e-4, ""),
        ("VDD + 0.3V", 0.3, "VDD"),
        ("VSS–0.3 V", -0.3, "VSS"),
        ("0.7×VDD", 0.7, "×VDD"),
    ] {
        let quantity: Quantity = typed.parse().unwrap();
        assert!((quantity.value / value - 1.0).abs() < 1e-12, "{typed}");
        assert_eq!(quantity.reference, reference, "{typed}");
    }
    // Milli or mega: a wrong guess would be off by a billion.
    for ambiguous in ["1 mHz", "1 Ms", "1 mΩ"] {
        assert!(ambiguous.parse::<Quantity>().is_err(), "{ambiguous}");
    }
}

#[test]
fn patterns_take_any_grouping() {
    for bits in [
        "C 0 0 A4 A3 A2 A1 A0",
        "C 00 A4~A0",
        "C 0 0 A[4:0]",
        "C|0|0|A4–A0",
        "C00A4A3A2A1A0",
    ] {
        let chip = chip(&format!("commands.point.bits = '{bits}'"));
        assert_eq!(chip.commands[1].pattern(), "C 0 0 A4 A3 A2 A1 A0", "{bits}");
    }
}

#[test]
fn part_names_take_any_letter_case() {
    for name in ["VKL060", "Vkl060", " vkl060 ", "ＶＫＬ０６０"] {
        let located = Input::locate(name, Path::new("")).unwrap();
        assert_eq!(located.load_chip().unwrap().value.name.as_str(), "VKL060");
        assert_eq!(
            heir(name, "").load_chip().unwrap().value.maps()[0].segs[0],
            11
        );
        let glass = glass(&format!(
            "chip = '{name}'\nremove = ['wiring']\n{WIRES_FROM_SEG11}"
        ));
        assert_eq!(glass.chip.name.as_str(), "VKL060");
    }
}

const WIRES_FROM_SEG11: &str = "wiring = { seg11-seg15 = '5-9', com0-com3 = '1-4' }";

#[test]
fn a_vendors_table_reads_the_same_in_any_layout() {
    let layouts = [
        ("spaces", "PIN 5 6\nCOM1 A B\nCOM2 C -\nCOM3 - D\nCOM4 E F"),
        (
            "spreadsheet",
            "PIN\t5\t6\nCOM1\tA\tB\nCOM2\tC\t\nCOM3\t\tD\nCOM4\tE\tF",
        ),
        (
            "CSV",
            "Pin,5,6,\nCOM1,A,B,\nCOM2,C,,\nCOM3,,D,\nCOM4,E,F,\n,,,",
        ),
        (
            "Markdown",
            "| PIN | 5 | 6 |\n|---|:-:|---|\n| COM1 | A | B |\n| COM2 | C | |\n| COM3 | — | D |\n| COM4 | E | F |",
        ),
        (
            "pins down",
            "PIN COM1 COM2 COM3 COM4\n5 A C / E\n6 B NC D F",
        ),
        (
            "blocks",
            "PIN 5\nCOM1 A\nCOM2 C\nCOM3 -\nCOM4 E\n\nPIN 6\nCOM1 B\nCOM2 -\nCOM3 D\nCOM4 F",
        ),
    ];
    // Pin 6 is on SEG0, and the table's first COM on the chip's COM3.
    let wiring = "remove = ['wiring']\nwiring = { 'SEG0~SEG1' = '6–5', 'COM0–COM3' = '4~1' }";
    let expected = [
        ("A", (1, 3)),
        ("B", (0, 3)),
        ("C", (1, 2)),
        ("D", (0, 1)),
        ("E", (1, 0)),
        ("F", (0, 0)),
    ];
    for (layout, table) in layouts {
        let mut labels = glass(&format!("table = '''\n{table}\n'''\n{wiring}")).labels;
        labels.sort();
        assert_eq!(
            labels,
            expected.map(|(label, cell)| (label.to_owned(), cell)),
            "{layout}"
        );
    }
}

#[test]
fn duty_and_bias_may_carry_their_word() {
    let glass = glass("duty = '1/4 Duty'\nbias = '1／2BIAS'");
    assert_eq!((glass.map.coms(), glass.bias.unwrap().0), (4, 2));
    assert!(demo("demo_glass", "duty = '1/4 bias'").load().is_err());
}
