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

use entry::{Entry, UNKNOWN};
use vinka_model::{Chip, Glass};

/// All that a part or a glass says, by topic.
#[derive(Debug, Clone)]
pub struct Facts {
    topics: Vec<(&'static str, Vec<Entry>)>,
    incomplete: Vec<&'static str>,
}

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
        Self {
            topics: part::topics(chip),
            incomplete: part::incomplete_topics(chip),
        }
    }

    /// With those of the part that drives it.
    pub fn of_glass(glass: &Glass) -> Self {
        let mut facts = Self::of_part(&glass.chip);
        facts.topics.splice(..0, glass::topics(glass));
        facts
    }

    /// The topics in which a missing fact is unknown, rather than absent.
    pub fn incomplete_topics(&self) -> &[&'static str] {
        &self.incomplete
    }

    /// Every fact, each before those whose path starts with its own.
    pub fn list(&self) -> Vec<Fact> {
        let mut list = Vec::new();
        for (topic, entries) in &self.topics {
            flatten(topic, &[], entries, &mut list);
        }
        list
    }

    /// How `new` differs from these, the gravest impact first. Both must be parts, or both glasses.
    pub fn compare(&self, new: &Self) -> Vec<Difference> {
        let mut found = Vec::new();
        for ((topic, old), (_, new)) in self.topics.iter().zip(&new.topics) {
            compare::entries(topic, &[], old, new, &mut found);
        }
        for difference in found.iter_mut().filter(|found| found.path.len() == 1) {
            for (value, facts) in [(&mut difference.old, self), (&mut difference.new, new)] {
                if facts.incomplete.contains(&difference.topic) {
                    value.get_or_insert_with(|| UNKNOWN.into());
                }
            }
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
