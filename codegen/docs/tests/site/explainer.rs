//! The box that explains pasted traffic, in headless Chromium.

use serde_json::{Value, json};
use vinka_model::Chip;
use vinka_plan::Plan;
use vinka_wave::Subject;

use crate::browser::Site;
use crate::documented::{Part, decode};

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
    let cases: &[(&str, &str, &[&str])] = &[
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
        ("vk1128c", "01 03 2G", &["000000110 lcd_control (LCD ON): display=on", "\"2g\" is not a code in hex, such as 29."]),
        ("vk1128c", "00 01", &["000000000 system_control (SYS DIS): oscillator=off", "000000010 system_control (SYS EN): oscillator=on"]),
        ("vk16k33", "21 81 EF", &["EF In a frame of its own, dimming_set: brightness=15"]),
        ("vkl060", "const uint8_t init[2] = { /* reset */\n 0xEAu,\n 200 };", &["EA system_set: reset=on", "C8 mode_set: display=on, bias=1/3"]),
        ("vkl060", "#define RESET 0xEA\nvoid f(void)\n{\n  send(RESET, ON); delay_ms(1);\n}", &["EA system_set: reset=on", "\"ON\" is not a number that can be sent; write its value, with 0x or 0b."]),
        ("vkl060", "#include <lcd.h>", &["No frame was found. Paste numbers, an array of them, or the calls that send them."]),
        ("vkl144", "EC 02 00 80", &["Set in RAM at the end: SEG0 (COM0)."]),
        ("vk16k33", "40\nread 00 10 01", &["00 10 01 A read of keys: KS0/K13, KS1/K1."]),
        ("vk16k33", "42\nread 04 00", &["04 00 A read of keys: KS1/K3."]),
        ("vk36n16i", "read 01 80", &["01 80 A read of keys: TP0, TP15."]),
        ("vk36n16i", "00", &["00 The part takes no commands: it is only read."]),
    ];
    for (part, text, expected) in cases {
        site.open(&format!("{part}.html"));
        let rows = paste(&mut site, text);
        for row in *expected {
            assert!(rows.contains(&(*row).into()), "{text}: {rows:#?}");
        }
    }
}

/// Each command's name and bits, the cells set at the end, and whether anything was wrong.
fn decoded(chip: &Chip, text: &str) -> Value {
    let report = decode(chip, text);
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
            commands: frames.flat().filter(event => event.command && !event.isIgnored).map(event => [event.command.name, asText(event.bits)]),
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
fn it_takes_the_same_c_as_the_decoder() {
    let mut parts = crate::documented::parts();
    parts.retain(|part| part.page == "vkl060.html");
    let chip = parts[0].chip.clone();
    let mut site = Site::of(parts, &[]);
    site.open("vkl060.html");
    for text in [
        "static const uint8_t init[] PROGMEM =\n{\n  0xEAu, /* reset,\n then */ 188, // rate\n  0310\n};\n",
        "const uint8_t table[2][2] = {\n{0xEA, 0xC8},\n{0x0B, (uint8_t)0x80},\n};\n",
        "#define RESET (0xEA) // soft\n#define ON 0xC8\n",
        "#define ON 0xC8\nvoid init(void)\n{\n  send(0xEA); delay_ms(1);\n  error = send(ON);\n}\n",
        "Wire.beginTransmission(0x3E);\nWire.write(0x0B);\nWire.write(1);\nWire.endTransmission();\n",
        "i2c_start();\ni2c_send(0x7C);\ni2c_send(0xC8);\ni2c_stop();\n",
        "uint8_t on[] = {0xC8};\ni2c_write(0x3E, on, 1);\n",
        "send(0xEA, 0xC0 | 8, 0xBC);\nsend(0xC8);\n",
        "for (i = 0; i < 3; i++) send(0xEA);\nbuffer[0] = 0xBC;\nC8 /* open\n",
    ] {
        let expected = decoded(&chip, text);
        assert_ne!(expected["commands"], json!([]), "{text}");
        assert_eq!(explained(&mut site, text), expected, "{text}");
    }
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
