//! Frames with an acknowledge clock, with no address, and with numbered registers.

use serde_json::{Value, json};

use crate::support::{decode, decode_json, lit, meaning};

const TM1637: &str = "../../examples/parts/tm1637.toml";
const TM1637_1234: &str = include_str!("../captures/tm1637_1234.vcd");

fn commands(document: &Value) -> Vec<&str> {
    let events = document["events"].as_array().unwrap().iter();
    let commands = events.filter(|event| event["kind"] == "command");
    commands
        .map(|event| event["sent"].as_str().unwrap())
        .collect()
}

#[test]
fn a_tm1637_capture_decodes_with_its_description() {
    let run = decode_json(&[TM1637], TM1637_1234);
    assert_eq!(run.problems(), json!([]));
    assert_eq!(
        run.meaning()["lit"],
        meaning(&[TM1637], "C0 06 5B 4F 66")["lit"]
    );
    assert_eq!(commands(&run.json()), ["40", "C0", "8F"]);
}

#[test]
fn as_a_vk1640_it_is_said_to_have_an_acknowledge_clock() {
    let run = decode(&["vk1640"], TM1637_1234);
    assert!(
        run.err.contains("has an acknowledge clock after each byte"),
        "{}",
        run.err
    );
    let diagnosis = "if it is blank: wrong part: the traffic has an acknowledge clock";
    assert!(run.out.contains(diagnosis), "{}", run.out);
}

#[test]
fn an_analyzers_addresses_are_the_commands_of_a_chip_that_has_none() {
    let frame = |way: &str, address: &str, data: &str| {
        let lines = [
            "Start",
            &format!("Address {way}: {address}"),
            "ACK",
            &format!("Data {way}: {data}"),
            "ACK",
            "Stop",
        ];
        lines.map(|line| format!("i2c-1: {line}\n")).concat()
    };
    let export = [
        frame("write", "24", "71"),
        frame("write", "50", "FF"),
        frame("write", "37", "80"),
        frame("read", "27", "65"),
    ];
    let run = decode_json(&["vk1650"], export.concat());
    assert_eq!(run.problems(), json!([]));
    assert_eq!(commands(&run.json()), ["48 71", "6E", "4F"]);
    assert_eq!(run.json()["lit"], json!([[8, 4]]));
    assert!(
        decode(&["vk1650"], export.concat())
            .out
            .contains("DIG2/KI5")
    );
    decode(&["vk1650", "--address", "0x24"], "48 71").assert_refused("has no address");
}

#[test]
fn a_second_byte_is_refused_where_a_frame_holds_one() {
    let run = decode_json(&["vk1650"], "68 01 01");
    assert_eq!(run.problems(), json!([["protocol", 1]]));
    assert_eq!(run.json()["lit"], json!([[1, 1]]));
}

#[test]
fn a_write_runs_on_into_the_next_numbered_register() {
    assert_eq!(
        commands(&meaning(&["vk16d32"], "10 07 0B 03")),
        ["10 07", "11 0B", "12 03"]
    );
    assert_eq!(lit(&["vk16d32"], "0A 01 80"), [(1, 11), (8, 12)].into());
    for past_the_last in ["12 03 00", "0B 00 00"] {
        assert_eq!(
            decode_json(&["vk16d32"], past_the_last)
                .problem_events()
                .len(),
            1
        );
    }
}

#[test]
fn a_write_runs_on_from_ram_into_a_register_that_follows_it() {
    let description = "format = 1\nname = 'Next'\nextends = 'vk16d32'\nram.last_address = 15";
    crate::support::with_description(description, |part| {
        assert_eq!(
            commands(&meaning(&[part], "0F 00 05 03")),
            ["0F", "10 05", "11 03"]
        );
    });
}
