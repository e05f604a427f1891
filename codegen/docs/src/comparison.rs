//! A part's facts for `compare.js`, which loads only those of the two parts that it shows.

use serde_json::json;
use vinka_diff::{Fact, Facts};
use vinka_model::chip::Step;
use vinka_model::{Chip, Name};

use crate::MARK;
use crate::units::{and_list, duration};
use crate::view::{Summary, title, value_name};

/// What only a description's author needs, and what the head of the comparison says better.
const LEFT_OUT: [&str; 5] = ["part", "outputs", "role", "spelling", "section"];

/// Its path and its text.
pub fn script(chip: &Chip) -> (String, String) {
    let is_left_out =
        |name: &String| LEFT_OUT.contains(&&name[..]) || name.starts_with("order code ");
    // The state after a reset says for itself whether it is known.
    let is_shown = |fact: &Fact| {
        !fact.path.iter().any(is_left_out)
            && !fact.path.ends_with(&["reset".into(), "standing".into()])
    };
    let line = |fact: Fact| {
        let path = Vec::from_iter(fact.path.iter().map(|name| plain_name(name)));
        json!([fact.topic, path, plain_value(chip, &fact), fact.is_prose])
    };
    let facts = Facts::of_part(chip);
    let part = json!({
        "summary": Summary::new(chip),
        "incomplete": facts.incomplete_topics(),
        "facts": Vec::from_iter(facts.list().into_iter().filter(is_shown).map(line)),
    });
    let key = chip.name.words();
    (
        format!("assets/facts/{key}.js"),
        format!("// {MARK}\nPARTS[\"{key}\"] = {part};\n"),
    )
}

/// `vinka diff` gives a value as the description does, and the site as the part's page does.
fn plain_value(chip: &Chip, fact: &Fact) -> String {
    let path = Vec::from_iter(fact.path.iter().map(String::as_str));
    let is_at =
        |kind: &str, name: &Name, step: &str| step.split_once(' ') == Some((kind, name.words()));
    let plain = match (fact.topic, &path[..]) {
        ("Part", ["bias"]) => {
            let mut biases = Vec::from_iter(fact.value.split(", "));
            biases.sort_unstable();
            Some(biases.join(", "))
        }
        ("Commands", [command, field, "reset"]) => {
            let mut fields = chip.fields();
            let found = fields.find(|(id, found)| {
                is_at("command", &chip.commands[id.command].name, command)
                    && is_at("field", &found.name, field)
            });
            found.map(
                |(_, field)| match (field.has_reset, value_name(field, field.initial)) {
                    (true, value) => value,
                    (false, value) => format!("unknown; the driver's default is {value}"),
                },
            )
        }
        ("Sequences", [name]) => {
            let found = chip
                .sequences()
                .find(|found| is_at("sequence", &found.name, name));
            found.map(|found| {
                Vec::from_iter(found.steps.iter().map(|step| sentence(chip, step))).join("\n")
            })
        }
        ("Sequences", [_, "sends"]) => Some(fact.value.replace("; ", "\n").replace(" us", " µs")),
        _ if fact.is_prose => None,
        _ => Some(fact.value.replace("=true", "=on").replace("=false", "=off")),
    };
    plain.unwrap_or_else(|| fact.value.clone())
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
