//! A part's facts for `compare.js`, which loads only those of the two parts that it shows.

use serde_json::json;
use vinka_diff::{Fact, Facts};
use vinka_model::Chip;
use vinka_model::chip::Step;

use crate::MARK;
use crate::units::{and_list, duration};
use crate::view::{Summary, title, value_name};

/// What only a description's author needs, and what the head of the comparison says better.
const LEFT_OUT: [&str; 5] = ["part", "outputs", "role", "spelling", "section"];

/// Its path and its text.
pub fn script(chip: &Chip) -> (String, String) {
    let is_shown = |fact: &Fact| !fact.path.iter().any(|name| LEFT_OUT.contains(&&name[..]));
    let line = |fact: Fact| {
        let path = Vec::from_iter(fact.path.iter().map(|name| plain_name(name)));
        json!([fact.topic, path, plain_value(chip, &fact), fact.is_prose])
    };
    let facts = Facts::of_part(chip);
    let mut incomplete = facts.incomplete_topics().to_vec();
    // Another maker's pinout does not tell what this part lacks.
    if chip.packages.iter().all(|package| !package.twin.is_empty()) {
        incomplete.push("Pins");
    }
    let part = json!({
        "summary": Summary::new(chip),
        "incomplete": incomplete,
        "facts": Vec::from_iter(facts.list().into_iter().filter(is_shown).map(line)),
    });
    let key = chip.name.words();
    (
        format!("assets/facts/{key}.js"),
        format!("// {MARK}\nPARTS[\"{key}\"] = {part};\n"),
    )
}

/// `vinka diff` gives a sequence as the description does. The site gives a step or a frame a line.
fn plain_value(chip: &Chip, fact: &Fact) -> String {
    let name = fact.path[0].strip_prefix("sequence ");
    let sequence = chip
        .sequences()
        .find(|sequence| Some(sequence.name.words()) == name);
    match (sequence, &fact.path[1..]) {
        (Some(sequence), []) => {
            Vec::from_iter(sequence.steps.iter().map(|step| sentence(chip, step))).join("\n")
        }
        (Some(_), [key]) if key == "sends" => fact.value.replace("; ", "\n").replace(" us", " µs"),
        _ => fact.value.clone(),
    }
}

fn sentence(chip: &Chip, step: &Step) -> String {
    match step {
        Step::Wait { ns } => format!("Wait {}.", duration((*ns).into())),
        Step::Configure => "Send the settings.".into(),
        Step::ClearRam => "Clear the RAM.".into(),
        Step::Send {
            command,
            assignments,
        } => {
            let command = &chip.commands[*command];
            let mut values = Vec::from_iter(assignments.iter().map(|assignment| {
                let field = &command.fields[assignment.field];
                format!("{} {}", field.name, value_name(field, assignment.code))
            }));
            values.sort();
            let with = if values.is_empty() { "" } else { " with " };
            format!("Send {}{with}{}.", command.name, and_list(values))
        }
    }
}

/// `vinka diff` names a fact by its keys in the description, which a reader of the site never sees.
fn plain_name(name: &str) -> String {
    match name.split_once(' ').unwrap_or((name, "")) {
        ("absolute", symbol) => format!("{symbol}, absolute maximum"),
        (section @ ("dc" | "ac"), symbol) => format!("{symbol} ({})", section.to_uppercase()),
        ("timing", symbol) => symbol.into(),
        ("alias", alias) => format!("the datasheet's {alias}"),
        (kind @ ("note" | "erratum" | "table"), key) => format!("{kind}: {}", title(key)),
        ("reset", "") => "after reset".into(),
        ("set", "through") => "in Rust, set through".into(),
        ("reading", "RAM back") => "RAM can be read".into(),
        _ => name.into(),
    }
}
