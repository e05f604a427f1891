//! Which channel is which.

use serde_json::json;

use crate::support::{decode, decode_json, meaning};
use crate::wave::{Case, STROBE, THREE_WIRE, Wave, cases};

#[test]
fn unnamed_channels_are_told_by_their_traffic_in_any_order_and_among_others() {
    let mut random = fastrand::Rng::with_seed(1);
    for Case {
        part, text, wave, ..
    } in cases()
    {
        let busy = wave
            .with_clock(15_259)
            .with_clock(700_000)
            .beside(&Wave::new(&["idle"]));
        for _ in 0..6 {
            let mut order: Vec<_> = (0..busy.names.len()).collect();
            random.shuffle(&mut order);
            let run = decode_json(&[part], busy.probed(&order).logic_csv());
            assert_eq!(run.meaning(), meaning(&[part], text), "{part} {order:?}");
            let probe = |channel| order.iter().position(|probed| *probed == channel).unwrap();
            let signals = wave.names.iter().take(3).enumerate();
            let said: Vec<_> = signals
                .map(|(channel, name)| format!("{name} is `D{}`", probe(channel)))
                .collect();
            let assumed = format!("by the traffic, {}", said.join(", "));
            assert_eq!(run.err, format!("note: {assumed}\n"));
            assert_eq!(run.json()["assumed"], json!([assumed]));
        }
    }
}

#[test]
fn a_read_clock_is_found_if_it_is_used() {
    for text in ["110 000010 r1000", "101 000010 r1111 1000 r0000 0001"] {
        let run = decode_json(
            &["vk1128c"],
            Wave::three_wire(text, 20_000).probed(&[3, 2, 1, 0]).vcd(),
        );
        assert_eq!(run.meaning(), meaning(&["vk1128c"], text));
        assert!(run.err.contains("RD is `D0`"), "{}", run.err);
    }
}

#[test]
fn traffic_is_found_long_after_a_clock_began_to_run() {
    let wave = Wave::i2c("S 7C C8 P", 10_000)
        .after(70_000_000)
        .with_clock(1000);
    let run = decode_json(&["vkl060"], wave.probed(&[2, 1, 0]).logic_csv());
    assert_eq!(run.meaning(), meaning(&["vkl060"], "C8"));
}

#[test]
fn a_simulations_own_clock_does_not_pass_for_the_buss() {
    let mut wave = Wave::strobe(STROBE, 20_000).with_clock(1300);
    (wave.names[1], wave.names[3]) = ("sclk".into(), "clk".into());
    for count in 0..16 {
        wave = wave.with_clock(7000 + count * 1100);
        wave.names[4 + count as usize] = format!("r{count}");
    }
    let run = decode_json(&["vk1628"], wave.vcd());
    assert_eq!(run.meaning(), meaning(&["vk1628"], STROBE));
    assert_eq!(run.err, "note: by the traffic, CLK is `sclk`\n");
}

#[test]
fn traffic_is_found_after_another_devices_on_the_same_clock() {
    let mut wave = Wave::new(&["CS", "WR", "DATA", "RD"]);
    (0..10_000).for_each(|count| wave.set(100, 1, count % 2 == 1));
    let for_chip = Wave::three_wire(THREE_WIRE, 20_000).after(1_000_000);
    wave.moments.extend(&for_chip.moments[1..]);
    let run = decode_json(&["vk1128c"], wave.probed(&[1, 0, 2]).logic_csv());
    assert_eq!(run.meaning(), meaning(&["vk1128c"], THREE_WIRE));
}

#[test]
fn of_two_i2c_buses_the_one_with_the_chip_is_taken() {
    let sensor = Wave::i2c(&"S 88 FD P ".repeat(9), 10_000);
    let both = sensor
        .beside(&Wave::i2c("S 7C C8 P", 14_000))
        .probed(&[0, 1, 2, 3]);
    assert_eq!(
        decode_json(&["vkl060"], both.vcd()).meaning(),
        meaning(&["vkl060"], "C8")
    );
    let alone = decode_json(&["vkl060"], sensor.probed(&[1, 0]).vcd());
    assert!(alone.err.contains("only for 0x44"), "{}", alone.err);
}

#[test]
fn two_chips_on_shared_wires_are_a_question_that_one_flag_answers() {
    let mut wave = Wave::three_wire("101 000000 1000\n101 000001 0001", 20_000);
    // The second frame's select moves to the fourth channel.
    let second = wave
        .moments
        .iter()
        .skip(1)
        .position(|(_, levels)| levels & 1 == 1)
        .unwrap()
        + 1;
    for (_, levels) in &mut wave.moments[second..] {
        *levels = *levels & 6 | 1 | (*levels & 1) << 3;
    }
    let capture = wave.probed(&[0, 1, 2, 3]).logic_csv();
    decode(&["vk1128c"], &capture)
        .assert_refused("give `--cs D0 --wr D1 --data D2`, or `--cs D3 --wr D1 --data D2`");
    assert_eq!(
        decode_json(&["vk1128c", "--cs", "D3"], &capture).json()["lit"],
        json!([[1, 3]])
    );
}

#[test]
fn channels_are_found_by_name_or_named_by_flag() {
    let dump = Wave::three_wire(THREE_WIRE, 20_000).vcd();
    let expected = meaning(&["vk1128c"], THREE_WIRE);
    let marked = dump
        .replace(" CS ", " /CS ")
        .replace(" WR ", " nWR ")
        .replace(" RD ", " spare ");
    assert_eq!(meaning(&["vk1128c"], marked), expected);
    let renamed = dump.replace(" DATA ", " Channel 3 ");
    assert_eq!(
        meaning(&["vk1128c", "--data", "Channel 3"], &renamed),
        expected
    );
    decode(&["vk1128c", "--rd", "D9"], &dump).assert_refused("no channel named `D9`");
}

#[test]
fn swapped_names_are_overruled_by_the_traffic_but_flags_are_not() {
    let capture = Wave::i2c("S 7C C8 P", 10_000)
        .logic_csv()
        .replace("SCL,SDA", "SDA,SCL");
    let run = decode_json(&["vkl060"], &capture);
    assert_eq!(
        run.err,
        "note: by the traffic, SCL is `SDA`, SDA is `SCL`\n"
    );
    assert_eq!(run.json()["display_on"], true);
    let told = decode_json(&["vkl060", "--scl", "SCL", "--sda", "SDA"], &capture);
    assert_eq!(told.json()["frames"], 0);
}

#[test]
fn a_name_in_several_scopes_is_no_question_if_the_traffic_is_the_same() {
    let wave = Wave::i2c("S 7C C8 P", 10_000);
    let dump = wave
        .beside(&wave)
        .vcd()
        .replace("$var wire 1 #", "$scope module dut $end $var wire 1 #");
    assert_eq!(
        decode_json(&["vkl060"], &dump).meaning(),
        meaning(&["vkl060"], "C8")
    );
    assert_eq!(
        meaning(&["vkl060", "--scl", "dut.SCL", "--sda", "dut.SDA"], dump)["display_on"],
        true
    );
}

#[test]
fn a_bus_is_found_after_wide_registers_and_skipped_channels_are_told_of() {
    let bus = Wave::three_wire(THREE_WIRE, 8000).probed(&[0, 1, 2]).vcd();
    let registers = "$var reg 32 a acc [31:0] $end $var reg 32 b pc [31:0] $end\n";
    assert_eq!(
        decode_json(&["vk1128c"], format!("{registers}{bus}")).meaning(),
        meaning(&["vk1128c"], THREE_WIRE)
    );
    let wires = String::from_iter((0..64).map(|n| format!("$var wire 1 w{n} pin{n} $end\n")));
    let capture = wires + &bus;
    decode(&["vk1128c"], &capture).assert_refused("3 of 67 were skipped");
    let named = ["vk1128c", "--cs", "D0", "--wr", "D1", "--data", "D2"];
    assert_eq!(decode_json(&named, capture).json()["display_on"], true);
}

#[test]
fn a_bus_is_found_though_another_device_is_busy_on_it_before_the_first_select() {
    let mut wave = Wave::new(&["CS", "WR", "DATA", "RD"]);
    (0..34_000).for_each(|edge| wave.set(4000, 1, edge % 2 == 1));
    let frames = Wave::three_wire(THREE_WIRE, 8000).after(34_000 * 4000);
    wave.moments.extend(&frames.moments[1..]);
    let run = decode_json(&["vk1128c"], wave.probed(&[0, 1, 2]).vcd());
    assert_eq!(run.meaning(), meaning(&["vk1128c"], THREE_WIRE));
}
