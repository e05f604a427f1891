//! Lists what a description says as named facts, in the datasheet's terms, and compares two lists.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod compare;
mod entry;
mod glass;
mod part;
mod report;

pub use compare::Difference;
pub use entry::Impact;
pub use report::report;

use entry::Entry;
use vinka_model::{Chip, Glass};

/// All that a part or a glass says, by topic.
#[derive(Debug, Clone)]
pub struct Facts(Vec<(&'static str, Vec<Entry>)>);

/// One row of a table that holds descriptions side by side.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fact {
    /// A heading, such as `Commands`.
    pub topic: &'static str,
    /// Such as `command mode_set`, `field bias`, `reset`. Two descriptions give one fact one path.
    pub path: Vec<String>,
    /// Plain text on one line. It is empty if the fact only heads those that follow it.
    pub value: String,
    pub is_prose: bool,
}

impl Facts {
    pub fn of_part(chip: &Chip) -> Self {
        Self(part::topics(chip))
    }

    /// With those of the part that drives it.
    pub fn of_glass(glass: &Glass) -> Self {
        Self([glass::topics(glass), part::topics(&glass.chip)].concat())
    }

    /// Every fact, each before those whose path starts with its own.
    pub fn list(&self) -> Vec<Fact> {
        let mut list = Vec::new();
        for (topic, entries) in &self.0 {
            flatten(topic, &[], entries, &mut list);
        }
        list
    }

    /// How `new` differs from these, the gravest impact first. Both must be parts, or both glasses.
    pub fn compare(&self, new: &Self) -> Vec<Difference> {
        let mut found = Vec::new();
        for ((topic, old), (_, new)) in self.0.iter().zip(&new.0) {
            compare::entries(topic, &[], old, new, &mut found);
        }
        found.sort_by_key(|difference| difference.impact);
        found
    }
}

fn flatten(topic: &'static str, outer: &[String], entries: &[Entry], list: &mut Vec<Fact>) {
    for entry in entries {
        let path = entry.path(outer);
        list.push(Fact {
            topic,
            path: path.clone(),
            value: entry.value.clone(),
            is_prose: entry.is_prose(),
        });
        flatten(topic, &path, &entry.children, list);
    }
}
