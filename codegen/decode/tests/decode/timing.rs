//! The check of timing, and the reason for a blank display. The limits are the datasheets'.

use serde_json::{Value, json};

use crate::support::{Run, decode, decode_json, meaning};
use crate::wave::{STROBE, THREE_WIRE, TWO_WIRE, Wave};

/// The count, the worst time and the limit of the one violation whose message starts so.
#[track_caller]
fn violation(run: &Run, start: &str) -> Value {
    let mut found = run.problem_events();
    found.retain(|event| event["message"].as_str().unwrap().starts_with(start));
    assert_eq!(found.len(), 1, "{}", run.err);
    assert_eq!(found[0]["problem"], "timing");
    json!([
        found[0]["count"],
        found[0]["worst_ns"],
        found[0]["limit_ns"]
    ])
}

#[track_caller]
fn diagnosis(args: &[&str], capture: impl AsRef<[u8]>) -> String {
    decode_json(args, capture).json()["diagnosis"]
        .as_str()
        .unwrap_or("none")
        .into()
}

#[test]
fn each_kind_of_violation_is_told_once_with_its_count_and_its_worst_case() {
    // Two frames, of 21 and 17 bits.
    let mut wave = Wave::three_wire(THREE_WIRE, 2000);
    wave.moments[5].0 -= 300;
    let run = decode_json(&["vk1128c"], wave.vcd());
    assert_eq!(
        violation(&run, "the low time of /WR"),
        json!([38, 700.0, 3340])
    );
    assert_eq!(
        violation(&run, "the high time of /WR"),
        json!([36, 1000.0, 3340])
    );
    assert_eq!(
        violation(&run, "the period of /WR"),
        json!([36, 1700.0, 6667])
    );
    assert_eq!((run.status, run.err.lines().count()), (0, 3), "{}", run.err);
    assert_eq!(run.json()["visible"], json!([[2, 0], [3, 3]]));
}

#[test]
fn traffic_at_the_limit_passes_at_any_sample_rate() {
    let i2c = Wave::i2c("S 7C EA C8 P S 7C 0B 81 P", 2500);
    let wires = Wave::three_wire(THREE_WIRE, 6680);
    for hertz in [2_000_000, 3_000_000, 12_000_000, 24_000_000, 100_000_000] {
        for (part, wave) in [("vkl060", &i2c), ("vk1128c", &wires)] {
            assert_eq!(
                meaning(&[part], wave.sampled(hertz).logic_csv())["problems"],
                0
            );
        }
    }
}

#[test]
fn a_small_miss_shows_only_at_a_rate_that_can_tell() {
    let wave = Wave::three_wire(THREE_WIRE, 6400);
    let slow = decode(&["vk1128c"], wave.sampled(1_000_000).vcd()).clean();
    assert!(
        slow.contains("timing: no limit is broken, as far as samples 1 µs apart can tell"),
        "{slow}"
    );
    let fast = decode(&["vk1128c"], wave.sampled(24_000_000).vcd()).out;
    assert!(
        fast.contains("timing: 3 limits are broken, as far as samples 4"),
        "{fast}"
    );
}

#[test]
fn a_higher_supply_has_its_own_limits() {
    let capture = Wave::three_wire(THREE_WIRE, 3400).sampled(24_000_000).vcd();
    assert!(diagnosis(&["vk1128c"], &capture).contains("at 3 V (see `--supply`)"));
    assert_eq!(
        meaning(&["vk1128c", "--supply", "5V"], &capture)["problems"],
        0
    );
}

#[test]
fn another_devices_frames_may_be_faster() {
    let mut wave = Wave::i2c("S 88 FD P", 1000);
    wave.moments
        .extend(&Wave::i2c("S 7C C8 P", 10_000).after(100_000).moments[1..]);
    assert_eq!(meaning(&["vkl060"], wave.vcd())["problems"], 0);
}

#[test]
fn the_buses_of_led_parts_are_timed_too() {
    for (part, wave, clock, limit) in [
        ("vk1640", Wave::two_wire(TWO_WIRE, 200), "SCLK", 400),
        ("vk1628", Wave::strobe(STROBE, 200), "CLK", 500),
    ] {
        let run = decode_json(&[part], wave.vcd());
        let low = violation(&run, &format!("the low time of {clock}"));
        assert_eq!((&low[1], &low[2]), (&json!(100.0), &json!(limit)));
    }
}

#[test]
fn a_capture_that_is_too_slow_does_not_blame_the_firmware() {
    let wave = Wave::strobe(STROBE, 1000);
    let why = diagnosis(&["vk1628"], wave.sampled(1_000_000).logic_csv());
    assert!(why.starts_with("sampled too slowly"), "{why}");
    assert!(why.contains("4 MHz or more"), "{why}");
    assert_eq!(
        diagnosis(&["vk1628"], wave.sampled(4_000_000).logic_csv()),
        "none"
    );
}

#[test]
fn a_pulse_can_be_too_long() {
    let mut wave = Wave::three_wire(THREE_WIRE, 20_000);
    wave.moments[5..]
        .iter_mut()
        .for_each(|(at, _)| *at += 200_000);
    assert_eq!(
        violation(&decode_json(&["vk1622"], wave.vcd()), "a level of /WR"),
        json!([1, 210_000.0, 125_000])
    );
    assert!(diagnosis(&["vk1622"], wave.vcd()).starts_with("too slow"));
    assert_eq!(meaning(&["vk1128c"], wave.vcd())["problems"], 0);
}

#[test]
fn times_that_stand_still_are_not_checked() {
    let wave = Wave::i2c("S 7C C8 P", 10_000);
    let rows =
        wave.rows(|at, levels| format!("{:.5},{}", at as f64 / 1e9, wave.cells(levels, ",")));
    let listing = decode(&["vkl060"], format!("Time [s],SCL,SDA\n{rows}")).clean();
    assert!(
        listing.contains("display: on") && !listing.contains("timing"),
        "{listing}"
    );
}

#[test]
fn a_blank_display_is_explained_in_a_line() {
    let i2c = |symbols| Wave::i2c(symbols, 10_000).vcd();
    for (part, capture, start) in [
        (
            "vkl060",
            i2c("S 7A C8 P"),
            "wrong address: the capture has no frame for the VKL060 at 0x3E, only for 0x3D, which could be `vk2c24",
        ),
        (
            "vkl060",
            i2c("S 3EN P"),
            "wrong address: the capture has no frame for the VKL060 at 0x3E, only for 0x1F; the firmware may",
        ),
        ("vkl060", i2c("S 7CN P S 7CN P"), "no answer"),
        ("vkl060", String::new(), "no traffic"),
        (
            "vk1128c",
            "100 000000000 000000110\n101 000000 1111".into(),
            "oscillator off: ",
        ),
        (
            "vk1128c",
            "100 000000110\n101 000000 1111".into(),
            "oscillator off, unless",
        ),
        ("vk2c24b", "84 01\n80 00 FF".into(), "oscillator off: "),
        ("vkl060", "EA\n0B FF".into(), "never switched on: "),
        ("vkl060", "0B FF".into(), "never switched on, unless"),
        ("vkl060", "C8\n0B FF\nC0".into(), "switched off"),
        ("vkl060", "C8\n0B 00".into(), "nothing drawn"),
        ("vkl060", "C8\n0B FF\nFD".into(), "forced off"),
        ("vkl060", "C8\n0B FF".into(), "none"),
    ] {
        let found = diagnosis(&[part], &capture);
        assert!(found.starts_with(start), "{found}");
        let line = format!("\nif it is blank: {found}\n");
        assert_eq!(
            decode(&[part], &capture).out.contains(&line),
            start != "none"
        );
    }
}
