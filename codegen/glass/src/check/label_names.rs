//! A label's name in code is a word that no other label goes by.

use std::collections::HashSet;

use vinka_read::{Errors, Problem, Table};

use super::labels::{Labels, key};
use crate::glass::Cell;

/// The name of a label that is not wired is left out.
pub(super) fn check(
    raw: &Table<String>,
    labels: &Labels,
    errors: &mut Errors,
) -> Option<Vec<(Cell, String)>> {
    let before = errors.count();
    let mut taken: HashSet<String> = labels.names().map(key).collect();
    for label in raw.names() {
        taken.remove(&key(label));
    }
    let mut names = Vec::new();
    for (label, name) in &raw.0 {
        if !labels.has(&label.text) && !labels.may_lack_some {
            let error = errors.at(
                label.span,
                format!("the glass has no label `{}`", label.text),
            );
            error.suggest(&label.text, labels.names());
        }
        let name = name.parse(errors, |name| free_word(name.trim(), &mut taken));
        names.extend(labels.cell(&label.text).zip(name));
    }
    (raw.is_whole() && errors.count() == before).then_some(names)
}

fn free_word(name: &str, taken: &mut HashSet<String>) -> Result<String, Problem> {
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_word {
        return Err(Problem::new(
            format!("`{name}` cannot be a name in code"),
            "write it like \"low_battery\": an ASCII letter, then letters, digits and `_`",
        ));
    }
    if !taken.insert(key(name)) {
        return Err(Problem::new(
            format!("another label goes by `{name}`"),
            "choose another name; letter case does not tell names apart",
        ));
    }
    Ok(name.into())
}
