//! sigrok-cli, which shares no code with vinka, reads our waveforms, and we read what it writes.
//!
//! Run these with `cargo test -p vinka --test sigrok -- --ignored`.

mod support;

use std::fs;

use support::{meaning, parts, run, vinka};
use vinka_model::chip::Bus;
use vinka_plan::Plan;
use vinka_wave::{Frame, Subject};

const I2C: &str = "i2c:scl=SCL:sda=SDA";

fn sigrok(dump: &str, args: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wave.vcd");
    fs::write(&path, dump).unwrap();
    run(
        "sigrok-cli",
        &[&["-I", "vcd", "-i", path.to_str().unwrap()], args].concat(),
        "",
    )
    .clean()
}

fn wave(args: &[&str]) -> String {
    vinka(&[&["wave"], args, &["--format", "vcd"]].concat()).clean()
}

fn i2c_annotations(dump: &str) -> Vec<String> {
    let kinds = "i2c=start:repeat-start:stop:ack:nack:address-read:address-write:data-read:data-write:warnings";
    let lines = sigrok(dump, &["-P", I2C, "-A", kinds]);
    let texts = lines
        .lines()
        .map(|line| line.trim_start_matches("i2c-1: ").to_owned());
    texts
        .filter(|text| text != "Read" && text != "Write")
        .collect()
}

/// The bits of each frame, as `clock` rises.
fn spi_frames(dump: &str, clock: &str) -> Vec<String> {
    let decoder = format!("spi:clk={clock}:mosi=DATA:cs=CS:cpol=1:cpha=1:wordsize=1");
    let lines = sigrok(dump, &["-P", &decoder, "-A", "spi=mosi-transfer"]);
    let bits = |line: &str| {
        line.split_whitespace()
            .skip(1)
            .map(|word| &word[1..])
            .collect()
    };
    lines.lines().map(bits).collect()
}

fn strobe_frames(dump: &str) -> Vec<Vec<u8>> {
    let decoder = "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first";
    let lines = sigrok(dump, &["-P", decoder, "-A", "spi=mosi-transfer"]);
    let bytes = |line: &str| {
        let words = line.split_whitespace().skip(1);
        words
            .map(|word| u8::from_str_radix(word, 16).unwrap())
            .collect()
    };
    lines.lines().map(bytes).collect()
}

/// DIN at every rising edge. sigrok has no decoder that knows this bus's START and STOP.
fn two_wire_bits(dump: &str) -> String {
    let decoder = "spi:clk=SCLK:mosi=DIN:cpol=1:cpha=1:wordsize=1";
    let lines = sigrok(dump, &["-P", decoder, "-A", "spi=mosi-data"]);
    lines
        .lines()
        .filter_map(|line| line.chars().last())
        .collect()
}

fn expected_annotations(address: Option<u8>, frame: &Frame) -> Vec<String> {
    let is_read_command = address.is_none() && frame.bytes().next().unwrap() & 1 == 1;
    let is_read = frame.starts_from_chip() || is_read_command;
    let way = if is_read { "read" } else { "write" };
    let is_answered = frame.chunks.iter().any(|chunk| chunk.is_from_chip());
    let last = if is_answered { "NACK" } else { "ACK" };
    let mut bytes = frame.bytes();
    let address = address.unwrap_or_else(|| bytes.next().unwrap() >> 1);
    let mut texts = vec!["Start".into(), format!("Address {way}: {address:02X}")];
    for byte in bytes {
        texts.extend(["ACK".into(), format!("Data {way}: {byte:02X}")]);
    }
    texts.extend([last.into(), "Stop".into()]);
    texts
}

fn expected_bits(frame: &Frame, from_chip: bool) -> String {
    let chunks = frame.chunks.iter();
    chunks
        .filter(|chunk| chunk.is_from_chip() == from_chip)
        .flat_map(|chunk| &chunk.bits)
        .map(|bit| if *bit { '1' } else { '0' })
        .collect()
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_finds_the_datasheets_bytes_and_bits() {
    let annotations = i2c_annotations(&wave(&["vk2c24b", "mode_set", "duty=1/16", "bias=1/5"]));
    let expected = [
        "Start",
        "Address write: 3D",
        "ACK",
        "Data write: 82",
        "ACK",
        "Data write: 0C",
        "ACK",
        "Stop",
    ];
    assert_eq!(annotations, expected);
    assert_eq!(
        spi_frames(&wave(&["vk1128c", "wake"]), "WR"),
        ["100000000010", "100000000110"]
    );
    assert_eq!(
        strobe_frames(&wave(&["vk1628", "keys"])),
        [[0x42, 0, 0, 0, 0, 0]]
    );
    let brightest = wave(&["vk1640", "display_control", "display=on", "brightness=7"]);
    assert_eq!(two_wire_bits(&brightest), "111100010");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_agrees_on_every_waveform_of_every_part() {
    for (part, chip) in parts() {
        for subject in Subject::all(&Plan::new(&chip)) {
            let (name, traffic) = (subject.name(&chip), subject.traffic(&Plan::new(&chip)));
            let dump = wave(&[part, name]);
            match &chip.bus {
                Bus::I2c(bus) => {
                    let mut expected = Vec::new();
                    for frame in traffic.frames() {
                        let mut texts = expected_annotations(bus.address, frame);
                        if bus.repeated_start && frame.starts_from_chip() {
                            expected.pop();
                            texts[0] = "Start repeat".into();
                        }
                        expected.extend(texts);
                    }
                    assert_eq!(i2c_annotations(&dump), expected, "{part} {name}");
                }
                Bus::Strobe(_) => {
                    let expected: Vec<Vec<u8>> = traffic
                        .frames()
                        .map(|frame| frame.bytes().collect())
                        .collect();
                    assert_eq!(strobe_frames(&dump), expected, "{part} {name}");
                }
                Bus::TwoWire(_) => {
                    let frames = traffic.frames().map(|frame| {
                        let bytes = frame
                            .bytes()
                            .map(|byte| format!("{:08b}", byte.reverse_bits()));
                        // The STOP makes one spare rising edge.
                        bytes.collect::<String>() + "0"
                    });
                    assert_eq!(
                        two_wire_bits(&dump),
                        frames.collect::<String>(),
                        "{part} {name}"
                    );
                }
                Bus::ThreeWire(_) => {
                    for (clock, from_chip) in [("WR", false), ("RD", true)] {
                        let expected = traffic
                            .frames()
                            .map(|frame| expected_bits(frame, from_chip));
                        assert_eq!(
                            spi_frames(&dump, clock),
                            expected.collect::<Vec<_>>(),
                            "{part} {name}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn what_sigrok_writes_decodes_as_the_original_does() {
    let exports: [&[&str]; 5] = [
        &["-O", "vcd"],
        &["-P", I2C],
        &["-P", I2C, "--protocol-decoder-samplenum"],
        &["-P", I2C, "-A", "i2c=address-write:data-write"],
        &["-P", I2C, "-A", "i2c=addr-data"],
    ];
    for (part, chip) in parts() {
        let dump = wave(&[part, chip.init.as_ref().map_or("keys", |_| "init")]);
        let expected = meaning(&[part], &dump);
        let count = match (&chip.bus, &chip.init) {
            (Bus::I2c(_), Some(_)) => exports.len(),
            // An export of writes alone holds nothing of a read.
            (Bus::I2c(_), None) => 3,
            _ => 1,
        };
        for export in &exports[..count] {
            assert_eq!(
                meaning(&[part], sigrok(&dump, export)),
                expected,
                "{part} {export:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn renamed_channels_and_unshifted_addresses_decode() {
    let dump = wave(&["vkl060", "ram_read"]);
    let expected = meaning(&["vkl060"], "0B\nread 8D");
    let renamed = sigrok(&dump, &["-C", "SCL=LCD clock,SDA=D1", "-O", "vcd"]);
    assert_eq!(
        meaning(&["vkl060", "--scl", "LCD clock", "--sda", "D1"], renamed),
        expected
    );
    let unshifted = sigrok(&dump, &["-P", &format!("{I2C}:address_format=unshifted")]);
    assert_eq!(meaning(&["vkl060"], unshifted), expected);
}
