//! The exports of I2C analyzers.

use serde_json::json;

use crate::support::{decode_json, meaning, with_description};
use crate::wave::Wave;

/// What each of the other captures here holds, beside a sensor's frame.
pub const TEXT: &str = "EA C8\n0B 81\n0B\nread 81\n";

pub const SIGROK: &str = "\
i2c-1: Start\ni2c-1: Write\ni2c-1: Address write: 3E\ni2c-1: ACK
i2c-1: Data write: EA\ni2c-1: ACK\ni2c-1: Data write: C8\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 44\ni2c-1: ACK\ni2c-1: Data write: C0\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 3E\ni2c-1: ACK
i2c-1: Data write: 0B\ni2c-1: ACK\ni2c-1: Data write: 81\ni2c-1: ACK\ni2c-1: Stop
i2c-1: Start\ni2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: Data write: 0B\ni2c-1: ACK
i2c-1: Start repeat\ni2c-1: Address read: 3E\ni2c-1: ACK\ni2c-1: Data read: 81\ni2c-1: NACK\ni2c-1: Stop
";

/// With the read/write bit in the address.
pub const LOGIC_1: &str = "\
Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
9.85e-005,0,0x7C,0xEA,Write,ACK
0.000121,0,0x7C,0xC8,Write,ACK
0.000200,1,0x88,0xC0,Write,ACK
0.000300,2,0x7C,0x0B,Write,ACK
0.000322,2,0x7C,0x81,Write,ACK
0.000400,3,0x7C,0x0B,Write,ACK
0.000500,4,0x7D,0x81,Read,NAK
";

pub const LOGIC_2: &str = r#"name,type,start_time,duration,"ack","address","read","data"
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

pub const COMBINED: &str = "\
Time [s], Analyzer Name, Decoded Protocol Result
0.000100,I2C,Setup Write to [0x7C] + ACK
0.000120,I2C,0xEA + ACK   reset
0.000130,Async Serial,A (0x41)
0.000140,I2C,0xC8 + ACK // on
now the sensor, 30 ms later + or -
0.030200,I2C,Setup Write to [0x88] + ACK
0.030220,I2C,0xC0 + NAK
0.030300,I2C,Setup Write to [0x7C] + ACK
0.030320,I2C,0x0B + ACK

0.030340,I2C,0x81 + ACK 1
0.030400,I2C,Setup Write to [0x7C] + ACK
0.030420,I2C,0x0B + ACK
0.030500,I2C,Setup Read to [0x7D] + ACK
0.030520,I2C,0x81 + NAK
";

/// Row by row, and not in the order of time: another decoder's, the bits, and then the bytes.
pub fn pulseview() -> String {
    let mut lines: Vec<_> = (0..300).map(|n| format!("{n}-{n} UART: RX: 41")).collect();
    lines.extend((0..300).map(|n| format!("{n}-{n} I²C: Bits: 1")));
    let texts = SIGROK
        .lines()
        .map(|line| line.trim_start_matches("i2c-1: "));
    let mut bytes: Vec<_> = (100..).zip(texts).collect();
    bytes.sort_by_key(|(_, text)| text.contains("ACK"));
    lines.extend(
        bytes
            .iter()
            .map(|(n, text)| format!("{n}0-{n}9 I²C: Address/Data: {text}")),
    );
    lines.join("\n") + "\n"
}

pub fn dsview() -> String {
    let texts = SIGROK
        .lines()
        .map(|line| line.trim_start_matches("i2c-1: "));
    let rows = (1..).zip(texts).map(|(id, text)| {
        let text = text
            .replace("write: 3E", "write: 7C")
            .replace("read: 3E", "read: 7D");
        format!("{id},{id}000.00,[0D],1,{}\n", text.replace("44", "88"))
    });
    "Id,Time[ns],0:UART: RX/TX,1:I²C: Bits,1:I²C: Address/Data\n".to_owned()
        + &rows.collect::<String>()
}

pub fn wave() -> Wave {
    Wave::i2c(
        "S 7C EA C8 P S 88 C0 P S 7C 0B 81 P S 7C 0B S 7D 81N P",
        10_000,
    )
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
        (COMBINED, 1),
        (&pulseview(), 1),
        (&dsview(), 1),
        (&wave().vcd(), 1),
        (&wave().logic_csv(), 1),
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
fn unreadable_lines_are_placed_and_fail_the_run_at_its_end() {
    let dump = wave().vcd().replacen("#0", "what is this\n#0", 1);
    let row = LOGIC_1.replacen("0xC0", "@", 1);
    for (capture, line) in [
        ("C\nC8", 1),
        ("C8\nhello there", 2),
        (&format!("{SIGROK}i2c-1: Data write: 7"), 35),
        (&row, 4),
        (&dump, 5),
    ] {
        let run = decode_json(&["vkl060"], capture);
        run.assert_refused("1 line of standard input could not be read");
        assert_eq!(run.problems(), json!([["unreadable", line]]));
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
        assert_eq!(run.problems()[0][0], "unreadable");
    }
}

#[test]
fn a_nack_ends_the_frame_in_every_format() {
    for capture in [
        SIGROK.replace("C8\ni2c-1: ACK", "C8\ni2c-1: NACK"),
        LOGIC_1.replace("0xC8,Write,ACK", "0xC8,Write,NAK"),
        LOGIC_1.replace("0,0x7C,0xC8,Write,ACK", ",0x7C,,Write,NAK"),
        LOGIC_2.replace("true,,,0xC8", "false,,,0xC8"),
        Wave::i2c("S 7C C8N P", 10_000).vcd(),
        Wave::i2c("S 7CN C8N P", 10_000).vcd(),
        COMBINED.replace("0xC8 + ACK", "0xC8 + NAK"),
        dsview().replace("C8\n8,8000.00,[0D],1,ACK", "C8\n8,8000.00,[0D],1,NACK"),
    ] {
        let run = decode_json(&["vkl060"], &capture);
        assert_eq!(run.problems()[0][0], "nack", "{capture}");
        assert_eq!(run.json()["display_on"], false);
    }
}

#[test]
fn the_combined_export_comes_in_ascii_and_without_its_first_columns() {
    // In ASCII a bare 7 is the character, 0x37.
    let ascii = "Time [s], Analyzer Name, Decoded Protocol Result\n1e-005,I2C,Setup Write to [|] + ACK\n\
                 0.1,I2C,'11' + ACK\n0.2,I2C,7 + ACK\n0.3,I2C,COMMA + ACK\n0.4,I2C,+ + ACK\n0.5,I2C,' ' + ACK\n\
                 0.6,I2C,; + ACK\n0.7,I2C,\\n + ACK";
    let pasted = "Setup Write to [0x7C] + ACK\n0x0B + ACK\n0x37 + ACK\n0x2C + ACK\n0x2B + ACK\n\
                  0x20 + ACK\n0x3B + ACK\n0x0A + Missing ACK/NAK";
    for capture in [ascii, pasted] {
        assert_eq!(
            meaning(&["vkl060"], capture),
            meaning(&["vkl060"], "0B 37 2C 2B 20 3B 0A")
        );
    }
}

#[test]
fn iso_timestamps_count_from_the_first_second_across_a_month() {
    let capture = "name,type,start_time,ack,address,read,data\n\
                   I2C,start,2024-02-29T23:59:59.5+01:00,,,,\n\
                   I2C,address,2024-03-01T00:00:00.250000000+01:00,true,0x3E,false,\n\
                   I2C,data,2024-03-01T00:00:01+01:00,true,,,0xC8";
    assert_eq!(
        decode_json(&["vkl060"], capture).json()["events"][0]["seconds"],
        1.25
    );
}

#[test]
fn a_second_i2c_analyzer_may_interleave_its_rows() {
    let capture = "i2c-1: Start\ni2c-2: Start\ni2c-2: Address write: 3E\ni2c-1: Address write: 50\n\
                   i2c-1: NACK\ni2c-2: ACK\nuart-1: 41\ni2c-2: Data write: 0B\ni2c-1: Stop\ni2c-2: ACK\n\
                   i2c-1: Data write: FF\nspi-1: 7F\ni2c-2: Data write: 80\ni2c-2: Stop";
    let state = meaning(&["vkl060"], capture);
    assert_eq!(
        (&state["lit"], &state["skipped"]),
        (&json!([[11, 0]]), &json!(1))
    );
}

#[test]
fn an_address_that_could_have_either_width_is_guessed_only_if_it_is_acknowledged() {
    with_description(
        "format = 1\nname = \"Low\"\nextends = \"vkl060\"\nbus.address = 0x38",
        |part| {
            let capture = "i2c-1: Address write: 70\ni2c-1: Data write: C8";
            let run = decode_json(&[part], capture);
            assert!(run.err.contains("--address-bits 8"), "{}", run.err);
            assert_eq!(run.json()["display_on"], false);
            assert_eq!(
                meaning(&[part, "--address-bits", "8"], capture)["display_on"],
                true
            );
            let run = decode_json(&[part], capture.replace('\n', "\ni2c-1: ACK\n"));
            assert!(
                run.err.starts_with("note: the addresses include"),
                "{}",
                run.err
            );
            assert_eq!(run.json()["display_on"], true);
        },
    );
}

#[test]
fn a_scan_of_all_seven_bit_addresses_does_not_make_them_eight_bit() {
    let scan: String = (0x78..0x7F)
        .map(|n| format!("i2c-1: Address write: {n:02X}\ni2c-1: NACK\n"))
        .collect();
    assert_eq!(
        meaning(&["vkl060"], scan + SIGROK)["lit"],
        json!([[11, 0], [12, 3]])
    );
}

#[test]
fn where_packet_ids_never_change_a_pause_starts_a_frame() {
    let rows = "0.00010,0,0x3E,0x0B,Write,ACK\n0.00012,0,0x3E,0x81,Write,ACK\n0.00100,0,0x3E,0xC8,Write,ACK";
    let run = decode_json(
        &["vkl060"],
        format!("{}\n{rows}", LOGIC_1.lines().next().unwrap()),
    );
    assert_eq!(run.problems(), json!([["ambiguous", 4]]));
    assert_eq!(run.json()["visible"], json!([[11, 0], [12, 3]]));
}

#[test]
fn an_empty_write_is_ordinary_in_every_format() {
    for capture in [
        "i2c-1: Start\ni2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: Stop\n".to_owned() + SIGROK,
        LOGIC_1.replacen("\n", "\n0.00001,,0x7C,,Write,ACK\n", 1),
        Wave::i2c("S 7C P S 7C C8 P S 7C P S 7C 0B 81 P", 10_000).vcd(),
    ] {
        assert_eq!(
            meaning(&["vkl060"], &capture)["visible"],
            json!([[11, 0], [12, 3]]),
            "{capture}"
        );
    }
}
