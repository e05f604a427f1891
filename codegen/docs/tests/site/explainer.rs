//! The box that explains pasted traffic, in headless Chromium.

use serde_json::{Value, json};
use vinka_model::{Chip, Description};
use vinka_plan::Plan;
use vinka_wave::{Subject, Traffic};

use crate::browser::Site;
use crate::documented::{self, decode, decode_described};
use crate::pasted_cases::CASES;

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
        ("vk1128c", "01 03 2G", &["000000110 lcd_control (LCD ON): display=on", "\"2G\" is not a code in hex, such as 29."]),
        ("vk1128c", "00 01", &["000000000 system_control (SYS DIS): oscillator=off", "000000010 system_control (SYS EN): oscillator=on"]),
        ("vk16k33", "21 81 EF", &["EF In a frame of its own, dimming_set: brightness=15"]),
        ("vkl060", "const uint8_t init[2] = { /* reset */\n 0xEAu,\n 200 };", &["EA system_set: reset=on", "C8 mode_set: display=on, bias=1/3"]),
        ("vkl060", "#define RESET 0xEA\nvoid f(void)\n{\n  send(RESET, ON); delay_ms(1);\n}", &["EA system_set: reset=on", "\"ON\" is not a number that can be sent; write its value, with 0x or 0b."]),
        ("vkl060", "#include <lcd.h>", &["No frame was found. Paste numbers, an array of them, or the calls that send them."]),
        ("vkl060", "Wire.beginTransmission(0x68);\nWire.write(0xC8);", &["A frame for another device, at 0x68, is skipped."]),
        ("vkl144", "EC 02 00 80", &["Set in RAM at the end: SEG0 (COM0)."]),
        ("vk16k33", "40\nread 00 10 01", &["00 10 01 A read of keys: KS0/K13, KS1/K1."]),
        ("vk16k33", "42\nread 04 00", &["04 00 A read of keys: KS1/K3."]),
        ("vk36n16i", "read 01 80", &["01 80 A read of keys: TP0, TP15."]),
        ("vk36n16i", "00", &["00 The part takes no commands: it is only read."]),
    ];
    for cases in cases.chunk_by(|a, b| a.0 == b.0) {
        site.open(&format!("{}.html", cases[0].0));
        for (_, text, expected) in cases {
            let rows = paste(&mut site, text);
            for row in *expected {
                assert!(rows.contains(&(*row).into()), "{text}: {rows:#?}");
            }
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

/// The same of each text, from the box on the open page.
fn explained(site: &mut Site, texts: &[impl AsRef<str>]) -> Vec<Value> {
    let found = site.evaluate(&format!(
        "{}.map(text => explain(text)).map(({{ frames, chips }}) => ({{
            commands: frames.flat().filter(event => event.command && !event.isIgnored).map(event => [event.command.name, asText(event.bits)]),
            lit: chips[0].lit,
            hasProblem: frames.flat().some(event => event.problem),
        }}))",
        Value::from_iter(texts.iter().map(AsRef::as_ref))
    ));
    serde_json::from_value(found).unwrap()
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

/// Holds the box of each part against the decoder.
pub struct Agreement {
    random: fastrand::Rng,
    /// How many texts were good, and how many had a problem.
    verdicts: [usize; 2],
}

impl Agreement {
    pub fn new() -> Self {
        Self {
            random: fastrand::Rng::with_seed(15),
            verdicts: [0; 2],
        }
    }

    /// On the part's open page.
    pub fn check(&mut self, site: &mut Site, chip: &Chip) {
        let plan = Plan::new(chip);
        let mut texts = Vec::from_iter((0..60).map(|_| traffic(&plan, &mut self.random)));
        let cases = Vec::from_iter(CASES.iter().filter(|case| case.0 == chip.name.words()));
        for (_, pasted, plain, unreadable) in &cases {
            let mut expected = decoded(chip, plain);
            expected["hasProblem"] = (!unreadable.is_empty()).into();
            assert_eq!(explained(site, &[pasted]), [expected], "{pasted}");
            let problem = site.evaluate(&format!(
                "explain({}).frames.flat().find(event => event.problem)?.problem ?? '\"\"'",
                json!(pasted)
            ));
            assert!(
                problem
                    .as_str()
                    .unwrap()
                    .starts_with(&format!("\"{unreadable}\"")),
                "{problem}"
            );
        }
        // People paste a part of a file, so the cases' lines are also tried in any order.
        let lines = Vec::from_iter(cases.iter().flat_map(|case| case.1.lines()));
        for _ in 0..3 * lines.len() {
            texts.push(
                [(); 5]
                    .map(|()| *self.random.choice(&lines).unwrap())
                    .join("\n"),
            );
        }
        for (text, found) in texts.iter().zip(explained(site, &texts)) {
            let expected = decoded(chip, text);
            assert_eq!(found, expected, "{}:\n{text}", chip.name);
            self.verdicts[usize::from(expected["hasProblem"] == true)] += 1;
        }
    }

    pub fn expect_variety(&self) {
        assert!(
            self.verdicts.iter().all(|count| *count > 300),
            "{:?}",
            self.verdicts
        );
    }
}

#[test]
#[ignore = "needs chromium"]
fn a_comment_picks_one_of_several_chips_as_in_the_decoder() {
    let (mut site, glass) = (Site::new(), documented::glass("kortlinje"));
    let cells = glass.labels.iter().map(|(_, cell)| *cell).step_by(5);
    let text = Traffic::redraw_text(&Plan::new(&glass.chip), glass, cells);
    let report = decode_described(Description::Glass(glass.clone().into()), &text);
    let chips = report["chips"].as_array().unwrap().iter();
    let expected = chips.map(|chip| json!({ "name": chip["name"], "lit": chip["lit"] }));
    site.open(&documented::part(glass.chip.name.words()).page);
    let found = site.evaluate(&format!("explain({}).chips", json!(text)));
    assert_eq!(found, Value::from_iter(expected), "{text}");

    // No glass of the site has these, but their addresses mark them as chips.
    site.open("vk16k33.html");
    let rows = paste(
        &mut site,
        "# hours, at 0x70\n00 01\n# dates, at 0x71\n# dim\n00 02",
    );
    let endings = [
        "Set in RAM at the end, on \"hours\": ROW0 (COM0).",
        "Set in RAM at the end, on \"dates\": ROW1 (COM0).",
    ];
    assert_eq!(rows[rows.len() - 2..], endings);
}
