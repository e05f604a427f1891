//! A part's facts for `compare.js`, which loads only those of the two parts that it shows.

use serde_json::json;
use vinka_diff::{Fact, Facts};
use vinka_model::Chip;

use crate::MARK;
use crate::view::{Summary, title};

/// What only a description's author needs, and what the head of the comparison says better.
const LEFT_OUT: [&str; 5] = ["part", "outputs", "role", "spelling", "section"];

/// Its path and its text.
pub fn script(chip: &Chip) -> (String, String) {
    let is_shown = |fact: &Fact| !fact.path.iter().any(|name| LEFT_OUT.contains(&&name[..]));
    let line = |fact: Fact| {
        let path = Vec::from_iter(fact.path.iter().map(|name| plain_name(name)));
        json!([fact.topic, path, fact.value, fact.is_prose])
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
