//! A part's facts for `compare.js`, which loads only those of the two parts that it shows.

use vinka_diff::{Fact, Facts};
use vinka_model::Chip;

use crate::MARK;

/// Its path and its text.
pub fn script(chip: &Chip) -> (String, String) {
    let line = |fact: Fact| {
        serde_json::json!([fact.topic, fact.path, fact.value, fact.is_prose]).to_string()
    };
    let lines: Vec<_> = Facts::of_part(chip).list().into_iter().map(line).collect();
    let (key, lines) = (chip.name.words(), lines.join(",\n"));
    (
        format!("assets/facts/{key}.js"),
        format!("// {MARK}\nFACTS[\"{key}\"] = [\n{lines}\n];\n"),
    )
}
