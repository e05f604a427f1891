//! The exports of SPI analyzers, which read three wires and STB, CLK and DIO.

use serde_json::json;

use crate::support::{decode, decode_json, meaning};
use crate::wave::{STROBE, THREE_WIRE, byte};

type Frames = Vec<Vec<u64>>;

/// Each frame's whole words, the first bit highest.
pub fn words(text: &str, width: usize) -> Frames {
    let frame = |line: &str| {
        let bits: Vec<_> = line
            .bytes()
            .filter(|bit| *bit != b' ')
            .map(|bit| u64::from(bit - b'0'))
            .collect();
        bits.chunks_exact(width)
            .map(|bits| bits.iter().fold(0, |word, bit| word << 1 | bit))
            .collect()
    };
    text.lines().map(frame).collect()
}

/// For each word its frame's index, the time in µs, and its value.
fn rows(frames: &Frames, row: impl Fn(usize, usize, u64) -> String) -> String {
    let rows = frames.iter().enumerate().flat_map(|(frame, words)| {
        words
            .iter()
            .enumerate()
            .map(move |(index, word)| (frame, frame * 5000 + index * 80 + index % 3, *word))
    });
    rows.map(|(frame, time, word)| row(frame, time, word) + "\n")
        .collect()
}

fn transfers(frames: &Frames, row: impl Fn(usize, String) -> String) -> String {
    let hex = |words: &Vec<u64>| {
        words
            .iter()
            .map(|word| format!("{word:02X}"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    frames
        .iter()
        .enumerate()
        .map(|(frame, words)| row(frame * 5000, hex(words)) + "\n")
        .collect()
}

/// Those that say where frames end.
pub fn framed_exports(frames: &Frames) -> Vec<String> {
    let table = frames.iter().map(|words| {
        let rows = rows(&vec![words.clone()], |_, _, word| {
            format!("\"SPI\",\"result\",1,,0x{word:02X},0xFF\n\"Serial\",\"data\",1,0x41,,")
        });
        format!("\"SPI\",\"enable\",1,,,\n{rows}\"SPI\",\"disable\",1,,,\n")
    });
    let unfiltered = frames.iter().map(|words| {
        let one = vec![words.clone()];
        rows(&one, |_, _, word| {
            format!("spi-1: 0\nspi-1: 1\nspi-1: {word:02X}")
        }) + &transfers(&one, |_, hex| format!("spi-1: {hex}"))
    });
    vec![
        format!(
            "name,type,start_time,\"data\",\"mosi\",\"miso\"\n{}",
            table.collect::<String>()
        ),
        format!(
            "Time [s],Packet ID,MOSI,MISO\n{}",
            rows(frames, |id, time, word| format!("{time}e-006,{id},{word},"))
        ),
        format!(
            "Time [s],Packet ID,MOSI,MISO\n{}",
            rows(frames, |id, time, word| format!(
                "{time}e-006,{id},0b  {word:b},0b  0"
            ))
        ),
        transfers(frames, |_, hex| format!("spi-1: {hex}")),
        unfiltered.collect(),
        rows(frames, |_, time, word| {
            format!("{time}-{time} SPI: MOSI bits: 1\n{time}-{time} SPI: MOSI data: {word:02X}")
        }) + &transfers(frames, |time, hex| {
            format!("{time}-{time} SPI: MOSI transfer: {hex}")
        }),
        format!(
            "Id,Time[ns],1:SPI: MOSI transfer\n{}",
            transfers(frames, |time, hex| format!("0,{time}.00,{hex}"))
        ),
    ]
}

/// Those that have only the times of words.
pub fn unframed_exports(frames: &Frames) -> Vec<String> {
    let combined = rows(frames, |_, time, word| {
        format!("{time}e-006,SPI,MOSI: 0x{word:02X};  MISO: 0x00")
    });
    vec![
        format!("Time [s], Analyzer Name, Decoded Protocol Result\n{combined}"),
        format!(
            "Time [s],Packet ID,MOSI,MISO\n{}",
            rows(frames, |_, time, word| format!(
                "{time}e-006,0,0x{word:02X},"
            ))
        ),
        rows(frames, |_, time, word| {
            format!("{time}-{time} SPI: MOSI data: {word:02X}")
        }),
        format!(
            "Id,Time[ns],0:SPI: MOSI data\n{}",
            rows(frames, |_, time, word| format!("0,{time}000.00,{word:02X}"))
        ),
    ]
}

#[track_caller]
fn assert_all_say(part: &str, frames: &Frames, text: &str, note: &str) {
    let expected = meaning(&[part], text);
    for capture in [framed_exports(frames), unframed_exports(frames)].concat() {
        let run = decode_json(&[part], &capture);
        assert_eq!(run.meaning(), expected, "{capture}");
        assert!(
            run.json()["assumed"].to_string().contains(note),
            "{capture}{}",
            run.out
        );
    }
}

#[test]
fn three_wire_frames_come_as_single_bits_or_padded_to_bytes() {
    assert_all_say("vk1128c", &words(THREE_WIRE, 1), THREE_WIRE, "single bits");

    let padded = "100 000000010 0000\n100 000000110 0000\n101 000010 1000 0001 0000000\n";
    assert_all_say("vk1128c", &words(padded, 8), padded, "have 8 bits");
    assert_eq!(
        meaning(&["vk1128c"], padded)["visible"],
        json!([[2, 0], [3, 3]])
    );
}

#[test]
fn strobe_bytes_are_read_whichever_bit_the_analyzer_took_first() {
    let frames = |order: fn(u8) -> u8| -> Frames {
        let frame = |line: &str| line.split(' ').map(|hex| order(byte(hex)).into()).collect();
        STROBE.lines().map(frame).collect()
    };
    assert_all_say(
        "vk1628",
        &frames(|byte| byte),
        STROBE,
        "least significant first",
    );
    assert_all_say(
        "vk1628",
        &frames(u8::reverse_bits),
        STROBE,
        "most significant first",
    );
}

#[test]
fn words_that_have_lost_their_frames_or_their_last_bits_are_refused() {
    let bytes = "03 40 C0 3F 00 A5 00 8F"
        .split(' ')
        .map(|hex| format!("spi-1: {hex}\n"));
    decode(&["vk1628"], bytes.collect::<String>()).assert_refused("mosi-transfer");
    // The first eight bits of SYS EN, BIAS and LCD ON, read low bit first.
    decode(&["vk1128c"], "spi-1: 01\nspi-1: 21\nspi-1: 01\n").assert_refused("make no frames");
}

#[test]
fn words_that_each_pass_for_a_command_are_not_taken_as_frames_in_silence() {
    let export =
        |bytes: &str| String::from_iter(bytes.split(' ').map(|hex| format!("spi-1: {hex}\n")));
    let with_ram = export(&format!("80 03 40 C0 {}88", "00 ".repeat(14)));
    decode(&["vk1628"], with_ram).assert_refused("does not say where frames end");
    let commands = decode(&["vk1628"], export("40 8F"));
    assert_eq!(commands.status, 0);
    assert!(commands.err.contains("mosi-transfer"), "{}", commands.err);
}

#[test]
fn the_analyzer_whose_words_make_frames_is_taken() {
    let capture = "spi-1: 9F 00 00\nspi-2: 802\nspi-1: 03 00 10 00\nspi-2: 806";
    let run = decode_json(&["vk1128c"], capture);
    assert_eq!(
        run.meaning(),
        meaning(&["vk1128c"], "100 000000010\n100 000000110")
    );
    decode(&["vk1128c", "--analyzer", "spi-1"], capture).assert_refused("make no frames");
}
