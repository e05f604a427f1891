//! A part's facts for `compare.js`, which loads only those of the two parts that it shows.

use vinka_diff::{Fact, Facts};
use vinka_model::Chip;

use crate::MARK;

/// Its path and its text.
pub fn script(chip: &Chip) -> (String, String) {
    let line = |fact: Fact| {
        serde_json::json!([fact.topic, fact.path, fact.value, fact.is_prose]).to_string()
    };
    let facts = Facts::of_part(chip);
    let unknown = serde_json::json!(facts.incomplete_topics());
    let lines: Vec<_> = facts.list().into_iter().map(line).collect();
    let (key, lines) = (chip.name.words(), lines.join(",\n"));
    (
        format!("assets/facts/{key}.js"),
        format!(
            "// {MARK}\nINCOMPLETE[\"{key}\"] = {unknown};\nFACTS[\"{key}\"] = [\n{lines}\n];\n"
        ),
    )
}
