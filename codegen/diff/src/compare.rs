//! Pairs the facts of two descriptions by name.

use crate::entry::{Entry, Form, Impact, join};

/// A fact that changed, came or went. One with two impacts gives two differences.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    pub impact: Impact,
    pub topic: &'static str,
    /// As in [`Fact`](crate::Fact).
    pub path: Vec<String>,
    /// `None` if the fact is new.
    pub old: Option<String>,
    /// `None` if the fact is gone.
    pub new: Option<String>,
    /// What came or went with it, as names and values.
    pub details: Vec<(String, String)>,
    pub(crate) form: Form,
}

impl Difference {
    pub fn name(&self) -> String {
        self.path.join(", ")
    }
}

pub(crate) fn entries(
    topic: &'static str,
    outer: &[String],
    old: &[Entry],
    new: &[Entry],
    found: &mut Vec<Difference>,
) {
    let mut unpaired: Vec<&Entry> = new.iter().collect();
    let mut pairs = Vec::new();
    for old in old {
        let place = unpaired.iter().position(|new| new.name == old.name);
        pairs.push((old, Some(old), place.map(|place| unpaired.remove(place))));
    }
    pairs.extend(unpaired.into_iter().map(|new| (new, None, Some(new))));

    for (entry, old, new) in pairs {
        let path = entry.path(outer);
        let (impacts, details) = match (old, new) {
            (Some(old), Some(new)) => (impacts_of_change(old, new), Vec::new()),
            (Some(_), None) => (entry.removed, details(entry)),
            (None, _) => (entry.added, details(entry)),
        };
        found.extend(impacts.iter().map(|&impact| Difference {
            impact,
            topic,
            path: path.clone(),
            old: old.map(|old| old.value.clone()),
            new: new.map(|new| new.value.clone()),
            details: details.clone(),
            form: entry.form,
        }));
        if let (Some(old), Some(new)) = (old, new) {
            entries(topic, &path, &old.children, &new.children, found);
        }
    }
}

fn impacts_of_change(old: &Entry, new: &Entry) -> &'static [Impact] {
    let is_still_allowed = |range: &std::ops::RangeInclusive<u32>| {
        let mut now = new.allows.iter();
        now.any(|now| now.contains(range.start()) && now.contains(range.end()))
    };
    if old.value == new.value {
        &[]
    } else if old.meaning.is_some() && old.meaning == new.meaning {
        &[Impact::Prose]
    } else if !old.allows.is_empty() && old.allows.iter().all(is_still_allowed) {
        &[Impact::Other]
    } else {
        old.changed
    }
}

fn details(entry: &Entry) -> Vec<(String, String)> {
    let children = entry.children.iter();
    let children = children.filter(|child| entry.form == Form::Detailed && !child.is_prose());
    let detail = |child: &Entry| {
        let inner = details(child).into_iter();
        let inner = inner.map(|(name, value)| format!("; {name}: {value}"));
        (child.name.clone(), child.value.clone() + &join(inner, ""))
    };
    children.map(detail).collect()
}
