//! The box that explains pasted traffic, in headless Chromium.

use clap::Parser;
use serde_json::{Value, json};
use vinka_model::{Chip, Description};
use vinka_plan::Plan;
use vinka_wave::Subject;

use crate::browser::Site;
use crate::documented::Part;

/// The rows that the box shows, and what follows them.
fn paste(site: &mut Site, text: &str) -> Vec<String> {
    site.evaluate("all('#traffic')[0].select()");
    site.type_text(text);
    let rows = site.evaluate(
        "all('.explanation :is(tr, p)').map(row => row.innerText.replace('\\t', ' ').trim())",
    );
    serde_json::from_value(rows).unwrap()
}

#[test]
#[ignore = "needs chromium"]
fn it_takes_what_people_copy_from_datasheets_and_firmware() {
    let mut site = Site::new();
    #[rustfmt::skip]
    let cases: [(&str, &str, &[&str]); 13] = [
        ("vkl060", "EA BC C8", &[
            "EA system_set: reset=on",
            "BC display_control: frame_rate=53 Hz, inversion=frame, power_mode=low_power_1",
            "C8 mode_set: display=on, bias=1/3",
        ]),
        ("vkl060", "7C C8", &["7C is taken as a command, but looks like the chip's address. If it is, leave it out."]),
        ("vk2c24b", "82H 0CH", &["82 0C mode_set: duty=1/16, bias=1/5"]),
        ("vk2c24b", "82 0A", &["82 0A It looks like mode_set, but duty has no code 011."]),
        ("vk2c24b", "8g", &["\"8g\" is not hex bytes, such as EA BC C8."]),
        ("vk1128c", "0000-0011-X", &["000000110 lcd_control (LCD ON): display=on"]),
        ("vk1128c", "0000-1110-X", &["000011100 clear_watchdog (CLR WDT): Restarts the watchdog, and the time base with it."]),
        ("vk1128c", "0x01, 0x29", &["001010010 mode_set (BIAS 1/3): duty=1/4, bias=1/3"]),
        ("vkl144", "EC 02 00 80", &["Set in RAM at the end: SEG0 (COM0)."]),
        ("vk16k33", "40\nread 00 10 01", &["00 10 01 A read of keys: KS0/K13, KS1/K1."]),
        ("vk16k33", "42\nread 04 00", &["04 00 A read of keys: KS1/K3."]),
        ("vk36n16i", "read 01 80", &["01 80 A read of keys: TP0, TP15."]),
        ("vk36n16i", "00", &["00 The part takes no commands: it is only read."]),
    ];
    for (part, text, expected) in cases {
        site.open(&format!("{part}.html"));
        let rows = paste(&mut site, text);
        for row in expected {
            assert!(rows.contains(&(*row).into()), "{text}: {rows:#?}");
        }
    }
}

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    options: vinka_decode::Options,
}

/// Each command's name and bits, the cells set at the end, and whether anything was wrong.
fn decoded(chip: &Chip, text: &str) -> Value {
    let flags = Flags::parse_from(["decode", "--json", "--force"]);
    let (mut out, mut messages) = (Vec::new(), Vec::new());
    let streams = vinka_decode::Streams {
        out: &mut out,
        err: &mut messages,
        out_is_terminal: false,
        err_is_terminal: false,
    };
    let bytes = vinka_decode::Bytes::Stream(Box::new(std::io::Cursor::new(text.to_owned())));
    // It fails on a line that it cannot read, but only after its report.
    _ = vinka_decode::decode(
        Description::Chip(chip.clone().into()),
        bytes,
        "text",
        &flags.options,
        streams,
    );
    let report: Value =
        serde_json::from_slice(&out).unwrap_or_else(|_| panic!("{} {text}", chip.name));
    let events = report["events"].as_array().unwrap().iter();
    let commands = events.filter(|event| event["kind"] == "command");
    json!({
        "commands": Value::from_iter(commands.map(|event| json!([event["name"], event["sent"]]))),
        "lit": report["lit"],
        "hasProblem": report["problems"] != 0,
    })
}

fn explained(site: &mut Site, text: &str) -> Value {
    site.evaluate(&format!(
        "(({{ frames, lit }}) => ({{
            commands: frames.flat().filter(event => event.command).map(event => [event.command.name, asText(event.bits)]),
            lit,
            hasProblem: frames.flat().some(event => event.problem),
        }}))(explain({}))",
        json!(text)
    ))
}

/// A word as someone might write it. The spoiled ones have another value, or are no number at all.
fn respell(word: &str, has_bytes: bool, random: &mut fastrand::Rng) -> String {
    if word.starts_with('r') {
        return word.into();
    }
    match (random.u8(..24), has_bytes) {
        (0, true) => format!("{:02X}", random.u8(..)),
        (0, false) => word.chars().map(|_| random.digit(2)).collect(),
        (1..=2, true) => format!("0x{}", word.to_lowercase()),
        (3..=4, true) => format!("{word}H"),
        (1..=2, false) => format!("0b{word}"),
        (3..=4, false) => format!("{}-{}", &word[..1], word[1..].replace('0', "X")),
        (5, _) => format!("[{word}],"),
        (6, _) => format!("\u{A0}{word};"),
        _ => word.into(),
    }
}

/// Some of the part's own frames in any order, respelled, and now and then spoiled, cut or lengthened.
fn traffic(plan: &Plan<'_>, random: &mut fastrand::Rng) -> String {
    let has_bytes = plan.framing.whole_bytes;
    let subjects: Vec<_> = Subject::all(plan).collect();
    let write = plan
        .display
        .as_ref()
        .map(|_| Subject::RamWrite.traffic(plan).to_string());
    let mut text = write.unwrap_or_default();
    for _ in 0..3 {
        for line in random
            .choice(&subjects)
            .unwrap()
            .traffic(plan)
            .to_string()
            .lines()
            .take(4)
        {
            let mut words: Vec<_> = line
                .split(' ')
                .map(|word| respell(word, has_bytes, random))
                .collect();
            match random.u8(..16) {
                _ if line.starts_with('#') => words = vec![line.into()],
                0 if words.len() > 2 => _ = words.pop(),
                1 => words.push(if has_bytes { "A5 0x3" } else { "1011" }.into()),
                2 => words.push("// 00 11".into()),
                3 => words.push("what 00".into()),
                _ => {}
            }
            text += &(words.join(" ") + "\r\n");
        }
    }
    text
}

#[test]
#[ignore = "needs chromium"]
fn it_agrees_with_the_decoder() {
    let (mut site, mut random) = (Site::new(), fastrand::Rng::with_seed(15));
    let mut verdicts = [0; 2];
    for Part { chip, page } in std::mem::take(&mut site.parts) {
        site.open(&page);
        let plan = Plan::new(&chip);
        for _ in 0..60 {
            let text = traffic(&plan, &mut random);
            let expected = decoded(&chip, &text);
            assert_eq!(explained(&mut site, &text), expected, "{page}:\n{text}");
            verdicts[usize::from(expected["hasProblem"] == true)] += 1;
        }
    }
    assert!(verdicts.iter().all(|count| *count > 300), "{verdicts:?}");
}
