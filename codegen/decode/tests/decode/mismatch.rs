//! The wrong file and the wrong part.

use crate::i2c_exports::LOGIC_1;
use crate::support::{decode, decode_json};
use crate::wave::{THREE_WIRE, Wave};

#[track_caller]
fn assert_one_message(args: &[&str], capture: impl AsRef<[u8]>, pieces: &[&str]) {
    let run = decode(args, capture);
    pieces.iter().for_each(|piece| run.assert_refused(piece));
    assert_eq!((&*run.out, run.err.lines().count()), ("", 2), "{}", run.err);
}

#[test]
fn the_wrong_file_gets_one_message() {
    let log = "boot: starting the radio\n".repeat(5000);
    assert_one_message(
        &["vkl060"],
        &log,
        &["line 1: `boot:` is not hex bytes", "`--force`"],
    );
    let serial = format!(
        "Time [s],Value,Parity Error,Framing Error\n{}",
        "0.1,b,,\n".repeat(5000)
    );
    assert_one_message(
        &["vkl060"],
        serial,
        &["neither levels nor I2C or SPI traffic"],
    );
    let dump = format!(
        "$var wire 1 ! SCL $end $var wire 1 \" SDA $end $enddefinitions $end\n{}",
        "noise\n".repeat(5000)
    );
    assert_one_message(&["vkl060"], dump, &["line 2: `noise` is not VCD"]);
    assert_one_message(
        &["vkl060"],
        b"<SALEAE>\0\0\0\0",
        &["as CSV or VCD, not as binary"],
    );
    assert_one_message(&["vkl060"], "$timescale 1 ns", &["does not end"]);
    assert_one_message(
        &["vkl060", "--format", "saleae"],
        "C8",
        &["lacks the header"],
    );
    assert_one_message(
        &["vk1128c"],
        "Time [s],CS,WR\n0,1,1\n1,0,0",
        &["needs 3 channels that move"],
    );
    let mixed = "Time[s],SCL-Digital,Time[s],SDA-Digital\n0.0,1,0.0,1";
    assert_one_message(&["vkl060"], mixed, &["a column of times for each channel"]);
}

#[test]
fn a_part_on_another_bus_is_told_the_parts_that_fit() {
    assert_one_message(&["vk1128c"], LOGIC_1, &["three-wire bus", "`vkl060`"]);
    assert_one_message(
        &["vk1128c"],
        "EA BC C8\n".repeat(5000),
        &["is not bits", "`vkl060`"],
    );
    let wires = Wave::three_wire(THREE_WIRE, 20_000).vcd();
    assert_one_message(&["vkl060"], wires, &["carry I2C traffic", "`vk1128c`"]);
}

#[test]
fn another_part_at_the_same_address_is_named_and_force_goes_on() {
    let capture = format!("EA C8\n00{}\n", " 11".repeat(18)).repeat(500);
    assert_one_message(
        &["vk2c23a"],
        &capture,
        &["the VK2C23A would not take", "`vkl144`", "`--force`"],
    );
    let forced = decode_json(&["vk2c23a", "--force"], &capture);
    assert_eq!(
        (forced.status, &forced.json()["problems"]),
        (0, &1000.into())
    );
    assert!(
        forced.err.lines().count() < 25 && forced.err.contains("more of the problem"),
        "{}",
        forced.err
    );
}

#[test]
fn a_capture_that_began_in_another_duty_is_told_the_flag() {
    let capture = "80 60 00 00\n";
    assert_one_message(
        &["vk2c24b"],
        capture.repeat(99),
        &["fits with `--duty 1/16`"],
    );
    let few = decode(&["vk2c24b"], capture.repeat(2));
    assert_eq!(few.status, 0);
    assert!(
        few.err
            .ends_with("note: the traffic fits with `--duty 1/16`\n"),
        "{}",
        few.err
    );
}

#[test]
fn junk_after_good_traffic_is_counted_and_not_listed() {
    let run = decode(&["vkl060"], "C8\n".repeat(9000) + &"noise\n".repeat(5000));
    run.assert_refused("5000 lines of standard input could not be read");
    assert_eq!(
        (
            run.out.matches("noise").count(),
            run.err.matches("noise").count()
        ),
        (10, 10)
    );
}

#[test]
fn two_wires_that_are_taken_for_i2c_name_their_part() {
    let mut wave = Wave::two_wire("40\nC0 01 02 04\n8F", 20_000);
    wave.names = vec!["SCL".into(), "SDA".into()];
    let run = decode(&["vkl060"], wave.vcd());
    assert!(run.err.contains("the traffic fits `vk1640`"), "{}", run.err);
}
