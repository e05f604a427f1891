//! `vinka decode`.

mod support;

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use support::{Run, decode, decode_json, meaning, parts, vinka};

/// What each of the other captures here holds, beside a sensor's frame.
const TEXT: &str = "EA C8\n0B 81\n0B\nread 81\n";

const SIGROK: &str = "\
i2c-1: Start\ni2c-1: Write\ni2c-1: Address write: 3E\ni2c-1: ACK
i2c-1: Data write: EA\ni2c-1: ACK\ni2c-1: Data write: C8\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 44\ni2c-1: ACK\ni2c-1: Data write: C0\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 3E\ni2c-1: ACK
i2c-1: Data write: 0B\ni2c-1: ACK\ni2c-1: Data write: 81\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: Data write: 0B\ni2c-1: ACK
i2c-1: Start repeat\ni2c-1: Address read: 3E\ni2c-1: ACK\ni2c-1: Data read: 81\ni2c-1: NACK\ni2c-1: Stop
";

/// With the read/write bit in the address.
const LOGIC_1: &str = "\
Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
9.85e-005,0,0x7C,0xEA,Write,ACK
0.000121,0,0x7C,0xC8,Write,ACK
0.000200,1,0x88,0xC0,Write,ACK
0.000300,2,0x7C,0x0B,Write,ACK
0.000322,2,0x7C,0x81,Write,ACK
0.000400,3,0x7C,0x0B,Write,ACK
0.000500,4,0x7D,0x81,Read,NAK
";

const LOGIC_2: &str = r#"name,type,start_time,duration,"ack","address","read","data"
"I2C","start",0.0001,2e-09,,,,
"I2C","address",0.00011,2e-05,true,0x3E,false,
"I2C","data",0.00013,2e-05,true,,,0xEA
"Async Serial","data",0.00014,2e-05,,,,0x41
"I2C","data",0.00015,2e-05,true,,,0xC8
"I2C","stop",0.00018,2e-09,,,,
"I2C","start",0.0002,2e-09,,,,
"I2C","address",0.00021,2e-05,true,0x44,false,
"I2C","data",0.00023,2e-05,true,,,0xC0
"I2C","stop",0.00028,2e-09,,,,
"I2C","start",0.0003,2e-09,,,,
"I2C","address",0.00031,2e-05,true,0x3E,false,
"I2C","data",0.00033,2e-05,true,,,0x0B
"I2C","data",0.00035,2e-05,true,,,0x81
"I2C","stop",0.00038,2e-09,,,,
"I2C","start",0.0004,2e-09,,,,
"I2C","address",0.00041,2e-05,true,0x3E,false,
"I2C","data",0.00043,2e-05,true,,,0x0B
"I2C","start",0.0005,2e-09,,,,
"I2C","address",0.00051,2e-05,true,0x3E,true,
"I2C","data",0.00053,2e-05,false,,,0x81
"I2C","stop",0.00058,2e-09,,,,
"#;

/// A VCD of I2C symbols: `S`tart, sto`P`, and bits. SDA moves as SCL falls, as in a slow capture.
fn i2c_dump(symbols: &str) -> String {
    let mut dump = "$timescale 1 us $end\n$scope module m $end\n$var wire 1 ! SCL $end\n\
                    $var wire 1 \" SDA $end\n$upscope $end\n$enddefinitions $end\n#0 1! 1\"\n"
        .to_owned();
    let moments = symbols.chars().flat_map(|symbol| match symbol {
        'S' => &["0! 1\"", "1!", "0\""][..],
        'P' => &["0! 0\"", "1!", "1\""],
        '0' => &["0! 0\"", "1!"],
        '1' => &["0! 1\"", "1!"],
        _ => &[],
    });
    dump.extend(
        (1..)
            .zip(moments)
            .map(|(time, changes)| format!("#{time} {changes}\n")),
    );
    dump
}

fn dump_of_text() -> String {
    i2c_dump(
        "S 01111100 0 11101010 0 11001000 0 P  S 10001000 0 11000000 0 P
         S 01111100 0 00001011 0 10000001 0 P  S 01111100 0 00001011 0 S 01111101 0 10000001 1 P",
    )
}

fn lit(args: &[&str], text: &str) -> BTreeSet<(u8, u8)> {
    serde_json::from_value(meaning(args, text)["lit"].take()).unwrap()
}

/// Each problem's kind and line.
fn problems(run: &Run) -> Value {
    let document = run.json();
    let events = document["events"].as_array().unwrap().iter();
    let problems = events.filter(|event| event["kind"] == "problem");
    problems
        .map(|event| json!([event["problem"], event["line"]]))
        .collect()
}

/// The cells of a digit, given for each of its SEGs which segment is on each COM.
fn digit(columns: [(u8, &str); 2], segments: &str) -> Vec<(u8, u8)> {
    let cells = columns.iter().flat_map(|(seg, names)| {
        (0..)
            .zip(names.chars())
            .map(|(com, name)| (*seg, com, name))
    });
    cells
        .filter(|(.., name)| segments.contains(*name))
        .map(|(seg, com, _)| (seg, com))
        .collect()
}

#[test]
fn a_gdc04212_on_a_vkl144_reads_helo() {
    // SEG0 is the last digit's right column, and COM0 the glass's last COM.
    let letters = [(6, "bcefg"), (4, "adefg"), (2, "def"), (0, "abcdef")];
    let cells = letters
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "dcba"), (seg + 1, "pegf")], segments));
    assert_eq!(lit(&["vkl144"], "00 F5 85 97 67"), cells.collect());
}

#[test]
fn the_tuya_thermometer_reads_23_4_celsius_and_56_percent() {
    let digits = [
        (13, "abdeg"),
        (15, "abcdg"),
        (18, "bcfg"),
        (20, "acdfg"),
        (22, "acdefgx"),
    ];
    let digits = digits
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "defa"), (seg + 1, "cgbx")], segments));
    let point_and_unit = [(17, 0), (17, 1), (17, 2)];
    assert_eq!(
        lit(&["vkl060"], "0B 00 D6 9E E2 EB CF D0"),
        digits.chain(point_and_unit).collect()
    );
}

#[test]
fn the_six_digit_module_reads_123456_with_and_without_its_point() {
    let digits = [
        (10, "bc"),
        (8, "abdeg"),
        (6, "abcdg"),
        (4, "bcfg"),
        (2, "acdfg"),
        (0, "acdefg"),
    ];
    let digits = digits
        .iter()
        .flat_map(|(seg, segments)| digit([(*seg, "xcba"), (seg + 1, "degf")], segments));
    let frame = |bytes: [u8; 6]| {
        format!(
            "101 000000 {}",
            bytes.map(|byte| format!("{byte:08b}")).join(" ")
        )
    };
    let mut cells: BTreeSet<_> = digits.collect();
    assert_eq!(
        lit(&["vk1128c"], &frame([0x5F, 0x5B, 0x63, 0x7A, 0x3E, 0x60])),
        cells
    );
    cells.insert((4, 0));
    assert_eq!(
        lit(&["vk1128c"], &frame([0x5F, 0x5B, 0xE3, 0x7A, 0x3E, 0x60])),
        cells
    );
}

#[test]
fn published_start_ups_turn_the_display_on_at_low_power() {
    for start_up in ["EA BC C8", "EA C8 BC 0C 00 00 00 00 00 00"] {
        let state = meaning(&["vkl060"], start_up);
        assert_eq!(state["display_on"], true);
        assert_eq!(state["settings"]["power_mode"], "low_power_1");
        assert_eq!(state["settings"]["frame_rate"], "53 Hz");
        assert_eq!(state["lit"], json!([]));
    }
}

#[test]
fn the_page_bit_reaches_seg34() {
    assert_eq!(lit(&["vkl144"], "EC 02 81"), [(34, 0), (35, 3)].into());
}

#[test]
fn mode_bytes_name_their_duty_and_bias() {
    for (byte, duty, bias) in [
        ("00", "1/4", "1/3"),
        ("03", "1/8", "1/4"),
        ("0C", "1/16", "1/5"),
        ("05", "1/4", "1/2"),
    ] {
        let state = meaning(&["vk2c24b"], format!("82 {byte}"));
        assert_eq!(state["settings"], json!({ "duty": duty, "bias": bias }));
    }
}

#[test]
fn overlapping_commands_go_to_the_winner() {
    let state = meaning(&["vk1128c"], "100 0000-1100-X 0000-1110-X 0000-1111-X");
    let names = [0, 1, 2].map(|index| &state["events"][index]["alias"]);
    assert_eq!(names, ["CLR TIMER", "CLR WDT", "CLR WDT"]);
}

#[test]
fn duty_says_which_map_a_capture_starts_in() {
    assert_eq!(lit(&["vk2c24b"], "80 03 01"), [(3, 0)].into());
    assert_eq!(
        lit(&["vk2c24b", "--duty", "1/8"], "80 03 01"),
        [(7, 0)].into()
    );
    assert_eq!(
        lit(&["vk2c24b", "--duty", "1/16"], "80 03 01"),
        [(13, 8)].into()
    );
    decode(&["vkl060", "--duty", "1/8"], "").assert_refused("no 1/8 duty");
}

#[test]
fn lit_is_ram_and_visible_is_the_glass() {
    let state = meaning(&["vkl060"], "0B 80");
    assert_eq!(
        [&state["display_on"], &state["lit"], &state["visible"]],
        [&json!(false), &json!([[11, 0]]), &json!([])]
    );
}

#[test]
fn an_oscillator_counts_as_running_until_it_is_seen_to_stop() {
    assert_eq!(meaning(&["vk1128c"], "100 000000110")["display_on"], true);
    assert_eq!(
        meaning(&["vk1128c"], "100 000000110 000000000")["display_on"],
        false
    );
}

#[test]
fn every_parts_init_turns_a_blank_display_on() {
    for (part, _) in parts() {
        let state = meaning(&[part], vinka(&["encode", part, "init"]).clean());
        assert_eq!(
            [&state["display_on"], &state["lit"]],
            [&json!(true), &json!([])],
            "{part}"
        );
    }
}

#[test]
fn the_listing_names_commands_writes_and_the_final_state() {
    let expected = "\
line 1    C8  mode_set display=true bias=1/3
line 2    0B  address_set address=0x0B
line 2    ram_write address=0x0B data=C1  (SEG11–SEG12)

display: on
settings:
  display = true
  bias = 1/3
set in RAM, at 1/4 duty: 3 cells
  SEG11  COM 0 1
  SEG12  COM 3
visible: 3 cells
";
    assert_eq!(decode(&["vkl060"], "C8\n0B C1").clean(), expected);
}

#[test]
fn a_read_modify_write_is_a_read_and_a_write() {
    let state = meaning(&["vk1128c"], "101 000010 r1111 1000 r1111 0001");
    assert_eq!(
        [&state["events"][0]["data"], &state["events"][1]["data"]],
        ["FF", "81"]
    );
    assert_eq!(state["lit"], json!([[2, 0], [3, 3]]));
}

#[test]
fn every_format_in_every_encoding_says_the_same_and_skips_the_sensor() {
    let mut expected = meaning(&["vkl060"], TEXT);
    assert_eq!(expected["lit"], json!([[11, 0], [12, 3]]));
    for (capture, skipped) in [
        (TEXT, 0),
        (SIGROK, 1),
        (LOGIC_1, 1),
        (LOGIC_2, 1),
        (&dump_of_text(), 1),
    ] {
        expected["skipped"] = skipped.into();
        let marked = format!("\u{FEFF}{}", capture.replace('\n', "\r\n"));
        let encodings: [Vec<u8>; 7] = [
            capture.into(),
            capture.trim_end().into(),
            capture.replace('\n', "\r").into(),
            marked.as_bytes().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            capture.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ];
        for bytes in encodings {
            assert_eq!(meaning(&["vkl060"], bytes), expected, "{capture}");
        }
    }
}

#[test]
fn text_is_read_however_it_was_typed() {
    let expected = meaning(&["vkl060"], "0B C8");
    for text in [
        "0bc8",
        "0x0B, 0Xc8,",
        "{0xB,0xC8}; // data",
        "# note\n\n\t0BH\u{A0}C8H # more",
    ] {
        assert_eq!(meaning(&["vkl060"], text), expected, "{text}");
    }
    let expected = meaning(&["vk1128c"], "101 000000 1010");
    for text in [
        "1010000001010",
        "0b101, 0b000_000, 0b1010",
        "1 0 1 0 0 0 0 0 0 1 0 1 0",
    ] {
        assert_eq!(meaning(&["vk1128c"], text), expected, "{text}");
    }
}

#[test]
fn saleae_numbers_come_in_any_radix_and_with_any_delimiter() {
    let expected = meaning(&["vkl060"], "C8");
    for row in [
        "0.1,0,62,200,Write,ACK",
        "0.1,0,0b  011  1110,0b  1100  1000,Write,ACK",
        "0.1,0,> (0x3E),'200' (0xC8),Write,ACK",
    ] {
        let capture = format!("{}\n{row}", LOGIC_1.lines().next().unwrap());
        assert_eq!(meaning(&["vkl060"], &capture), expected, "{row}");
        assert_eq!(
            meaning(&["vkl060"], capture.replace(',', ";").replace('.', ",")),
            expected,
            "{row}"
        );
    }
}

#[test]
fn an_address_that_could_have_either_width_is_not_guessed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("low.toml");
    std::fs::write(
        &path,
        "format = 1\nname = \"Low\"\nextends = \"vkl060\"\nbus.address = 0x38",
    )
    .unwrap();
    let (part, capture) = (
        path.to_str().unwrap(),
        "i2c-1: Address write: 70\ni2c-1: Data write: C8",
    );
    let run = decode_json(&[part], capture);
    assert!(run.err.contains("--address-bits 8"), "{}", run.err);
    assert_eq!(run.json()["display_on"], false);
    assert_eq!(
        meaning(&[part, "--address-bits", "8"], capture)["display_on"],
        true
    );
}

#[test]
fn packet_ids_that_never_change_raise_a_doubt() {
    let rows = "0.00010,0,0x3E,0x0B,Write,ACK\n0.00012,0,0x3E,0x81,Write,ACK\n0.00100,0,0x3E,0xC8,Write,ACK";
    let run = decode_json(
        &["vkl060"],
        format!("{}\n{rows}", LOGIC_1.lines().next().unwrap()),
    );
    assert_eq!(problems(&run), json!([["ambiguous", 4]]));
}

#[test]
fn bad_frames_are_placed_and_decoding_goes_on() {
    let run = decode_json(&["vk2c24b"], "84\n90 00\n80 26 00\n84 03");
    assert_eq!(
        problems(&run),
        json!([["truncated", 1], ["unknown", 2], ["past_ram_end", 3]])
    );
    assert_eq!(
        (run.status, &run.json()["display_on"]),
        (Some(0), &json!(true))
    );
    assert!(
        run.err.contains("line 2: unknown command 90 00"),
        "{}",
        run.err
    );
}

#[test]
fn unreadable_lines_are_placed_and_fail_the_run_at_its_end() {
    let dump = dump_of_text().replacen("#0 ", "what is this\n#0 ", 1);
    let row = LOGIC_1.replacen("0xC0", "@", 1);
    for (capture, line) in [
        ("C\nC8", 1),
        ("C8\nhello there", 2),
        (&format!("{SIGROK}spi-1: 7F"), 35),
        (&row, 4),
        (&dump, 7),
    ] {
        let run = decode_json(&["vkl060"], capture);
        run.assert_refused("1 line of standard input could not be read");
        assert_eq!(problems(&run), json!([["unreadable", line]]));
        assert_eq!(run.json()["display_on"], true);
    }
}

#[test]
fn a_data_table_row_that_is_not_i2c_is_never_taken_or_dropped_in_silence() {
    for capture in [
        LOGIC_2.replacen("\"data\",0.00013", "\"dta\",0.00013", 1),
        LOGIC_2.replace("Async Serial", "I2C"),
    ] {
        let run = decode_json(&["vkl060"], capture);
        assert_eq!(problems(&run)[0][0], "unreadable");
    }
}

#[test]
fn a_nack_ends_the_frame_in_every_format() {
    for capture in [
        SIGROK.replace("C8\ni2c-1: ACK", "C8\ni2c-1: NACK"),
        LOGIC_1.replace("0xC8,Write,ACK", "0xC8,Write,NAK"),
        LOGIC_1.replace("0,0x7C,0xC8,Write,ACK", ",0x7C,,Write,NAK"),
        LOGIC_2.replace("true,,,0xC8", "false,,,0xC8"),
        i2c_dump("S 01111100 0 11001000 1 P"),
        i2c_dump("S 01111100 1 11001000 1 P"),
    ] {
        let run = decode_json(&["vkl060"], &capture);
        assert_eq!(problems(&run)[0][0], "nack", "{capture}");
        assert_eq!(run.json()["display_on"], false);
    }
}

#[test]
fn a_dump_may_start_break_and_end_inside_frames() {
    let run = decode_json(
        &["vkl060"],
        i2c_dump("1010 0 P  S 0111 P  S 01111100 0 11001000 0 110 P  S 01111100 0 1100"),
    );
    let kinds: Vec<_> = problems(&run)
        .as_array()
        .unwrap()
        .iter()
        .map(|problem| problem[0].clone())
        .collect();
    assert_eq!(kinds, ["truncated"; 4]);
    assert_eq!(
        (run.status, &run.json()["display_on"]),
        (Some(0), &json!(true))
    );
}

#[test]
fn a_three_wire_frame_whose_start_is_missing_is_skipped() {
    let dump = vinka(&["wave", "vk1128c", "wake"])
        .clean()
        .replacen("1!", "0!", 1);
    let run = decode_json(&["vk1128c"], dump);
    assert_eq!(problems(&run)[0][0], "truncated");
    assert_eq!(run.json()["settings"], json!({ "display": "true" }));
}

#[test]
fn channels_are_found_by_name_or_named_by_option() {
    let dump = vinka(&["wave", "vk1128c", "wake"]).clean();
    let expected = meaning(&["vk1128c"], &dump);
    let marked = dump
        .replace(" CS ", " /CS ")
        .replace(" WR ", " nWR ")
        .replace(" RD ", " spare ");
    assert_eq!(meaning(&["vk1128c"], marked), expected);
    let renamed = format!(
        "META samplerate: 1000\n{}",
        dump.replace(" DATA ", " Channel 3 ")
    );
    assert_eq!(
        meaning(&["vk1128c", "--data", "Channel 3"], &renamed),
        expected
    );
    decode(&["vk1128c"], &renamed).assert_refused("name one with `--data`");
    decode(&["vk1128c", "--rd", "D9"], &dump).assert_refused("no channel named `D9`");
}

#[test]
fn the_wrong_kind_of_input_is_refused_with_its_cause() {
    decode(&["vk1128c"], LOGIC_1).assert_refused("three-wire bus");
    decode(&["vk1128c"], "EA BC").assert_refused("is not bits");
    decode(&["vk1128c"], "Time [s],CS,WR\n0,1,1").assert_refused("is a table");
    decode(&["vkl060"], b"PK\x03\x04\0\0").assert_refused("sigrok session");
    decode(&["vkl060"], "$timescale 1 ns").assert_refused("does not end");
    decode(&["vkl060", "--format", "saleae"], TEXT).assert_refused("lacks the header");
    decode(&["vkl060", "missing.vcd"], "").assert_refused("cannot read missing.vcd");
}

#[test]
fn a_word_longer_than_any_buffer_loses_no_byte() {
    let state = meaning(&["vkl060"], "F0".repeat(5000) + "C8");
    assert_eq!(state["events"].as_array().unwrap().len(), 5001);
    assert_eq!(state["display_on"], true);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_capture_gives_a_whole_document_or_none(
        capture in prop::sample::select(vec![TEXT.into(), SIGROK.into(), LOGIC_1.into(), LOGIC_2.into(), dump_of_text()]),
        damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..6),
    ) {
        let mut bytes = String::into_bytes(capture);
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        let run = decode_json(&["vkl060"], bytes);
        match run.status {
            Some(1) if run.out.is_empty() => prop_assert!(run.err.starts_with("error: ")),
            Some(0 | 1) => prop_assert!(run.json()["lit"].is_array()),
            _ => prop_assert!(false, "{}", run.err),
        }
    }
}
