//! Each command's calculator, in headless Chromium.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use vinka_c::{Library, Spelling};
use vinka_model::chip::{Assignment, Bit, Command};
use vinka_model::{Chip, Description};
use vinka_plan::Plan;
use vinka_wave::{Traffic, Waveform};

use crate::browser::{Site, strings};
use crate::documented::{PARTS, cases, duty_for};

/// What the calculator shows after each action.
fn calculate(site: &mut Site, command: &str, actions: impl Iterator<Item = Value>) -> Vec<Value> {
    let (script, actions) = (
        include_str!("browser/calculate.js"),
        Value::from_iter(actions),
    );
    let shown = site.evaluate(&format!(
        "{actions}.map(action => ({script})('command-{command}', action))"
    ));
    serde_json::from_value(shown).unwrap()
}

fn picking(command: &Command, case: &[Assignment]) -> Value {
    let values = case
        .iter()
        .map(|given| (command.fields[given.field].name.as_str(), given.code));
    json!({ "values": BTreeMap::from_iter(values) })
}

/// The corners of a path that only goes across, up and down.
fn corners(path: &str) -> Vec<(i32, i32)> {
    let mut numbers = path
        .split(['M', 'H', 'V', ' '])
        .filter_map(|number| number.parse().ok());
    let mut points = vec![(numbers.next().unwrap(), numbers.next().unwrap())];
    for (letter, number) in path.matches(['H', 'V']).zip(numbers) {
        let (x, y) = points[points.len() - 1];
        points.push(if letter == "H" {
            (number, y)
        } else {
            (x, number)
        });
    }
    points.dedup();
    points
        .chunk_by(|a, b| a.1 == b.1)
        .map(|level| level[level.len() - 1])
        .collect()
}

/// On the part's open page. `quoted_rust` and `quoted_c` compile the calls that this expects.
pub fn check(site: &mut Site, chip: &Chip) {
    let plan = Plan::new(chip);
    let c = Spelling::new(Library::new(&Description::Chip(chip.clone().into()), None).unwrap());
    for (index, command) in chip.commands.iter().enumerate() {
        let (name, cases) = (command.name.words(), cases(command));
        let shown = calculate(site, name, cases.iter().map(|case| picking(command, case)));
        let pasting = shown
            .iter()
            .map(|picked| json!({ "traffic": picked["traffic"] }));
        assert!(
            calculate(site, name, pasting) == shown,
            "{} {name}",
            chip.name
        );

        // A family's parts draw the commands that they share alike.
        let mut earlier = PARTS
            .iter()
            .map(|part| &part.chip)
            .take_while(|other| other.name != chip.name);
        let is_new =
            !earlier.any(|other| other.bus == chip.bus && other.commands.contains(command));
        for (case, picked) in cases.iter().zip(&shown) {
            let (word, traffic) = (command.encode(case), Traffic::command(&plan, index, case));
            let bits = word.to_string();
            let of_fields = (bits.chars().zip(&command.bits))
                .filter(|(_, bit)| matches!(bit, Bit::Field { .. }));
            let expected = json!({
                "traffic": traffic.to_string().trim_end(),
                "rust": vinka_rust::spelling::command(command, word.bits),
                "c": c.command(command, word.bits),
                "dutyFlag": duty_for(chip, command, word.bits).map(|duty| format!("--duty {duty}")),
                "fieldBits": String::from_iter(of_fields.map(|(digit, _)| digit)),
            });
            let place = format!("{} {name} {case:?}", chip.name);
            for (key, value) in expected.as_object().unwrap() {
                assert_eq!(picked[key], *value, "{place}");
            }
            if is_new {
                check_waveform(picked, &Waveform::new(chip, &traffic, 0), &place);
            }
        }
    }
}

fn check_waveform(shown: &Value, waveform: &Waveform, place: &str) {
    let drawn = vinka_docs::waveform_svg(waveform, "");
    let drawn = roxmltree::Document::parse(&drawn).unwrap();
    let texts = drawn.descendants().filter(|node| node.has_tag_name("text"));
    assert_eq!(
        shown["texts"],
        Value::from_iter(texts.map(|node| node.text())),
        "{place}"
    );
    let traces = drawn
        .descendants()
        .filter(|node| node.attribute("class") == Some("trace"));
    assert_eq!(
        Vec::from_iter(
            strings(shown["traces"].clone())
                .iter()
                .map(|path| corners(path))
        ),
        Vec::from_iter(traces.map(|node| corners(node.attribute("d").unwrap()))),
        "{place}"
    );
}

#[test]
#[ignore = "needs chromium"]
fn it_refuses_a_number_out_of_range() {
    let mut site = Site::new();
    site.open("vk2c24b.html");
    for number in ["16", "0x10", "1e1", "-1", "1.5", ""] {
        let action = json!({ "values": { "voltage_level": number } });
        let shown = calculate(&mut site, "voltage_adjust", [action].into_iter());
        assert_eq!(
            shown[0]["remark"],
            "voltage_level is a whole number from 0 to 15. Hex starts with 0x."
        );
        assert_eq!(
            site.evaluate("all('#command-voltage_adjust .traffic')[0].checkVisibility()"),
            false
        );
    }
}
