//! A fact with the facts that belong to it, and what follows if it changes, comes or goes.

use std::fmt::Display;
use std::ops::RangeInclusive;

/// Who must care about a difference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Impact {
    /// The same firmware sends other bits, or sends them at other times.
    Wire,
    /// Firmware that compiles today may no longer.
    Firmware,
    /// Neither of those, but more than words: a pin, a limit, or something new to use.
    Other,
    Prose,
}

use Impact::{Firmware, Other, Prose, Wire};

/// The value of a fact that no source tells.
pub(crate) const UNKNOWN: &str = "unknown";

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    pub name: String,
    pub value: String,
    /// What is compared, where two spellings of `value` can mean the same.
    pub meaning: Option<String>,
    /// The numbers that firmware may use. To allow more breaks nothing.
    pub allows: Vec<RangeInclusive<u32>>,
    pub changed: &'static [Impact],
    pub added: &'static [Impact],
    pub removed: &'static [Impact],
    pub form: Form,
    pub children: Vec<Entry>,
}

/// How much a report says.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// If it comes or goes, its children are listed.
    Detailed,
    /// They are not.
    Brief,
    /// It is one of many that tend to change together, and a few stand for all.
    Series,
    /// The same for all citations together, since another datasheet changes each of them.
    Citation,
}

fn entry(name: impl Display, value: impl Display, impacts: &'static [Impact]) -> Entry {
    Entry {
        name: name.to_string(),
        value: join(value.to_string().split_whitespace(), " "),
        meaning: None,
        allows: Vec::new(),
        changed: impacts,
        added: impacts,
        removed: impacts,
        form: Form::Detailed,
        children: Vec::new(),
    }
}

pub(crate) fn wire(name: impl Display, value: impl Display) -> Entry {
    entry(name, value, &[Wire])
}

pub(crate) fn firmware(name: impl Display, value: impl Display) -> Entry {
    entry(name, value, &[Firmware])
}

pub(crate) fn wire_and_firmware(name: impl Display, value: impl Display) -> Entry {
    entry(name, value, &[Wire, Firmware])
}

pub(crate) fn other(name: impl Display, value: impl Display) -> Entry {
    entry(name, value, &[Other])
}

pub(crate) fn prose(name: impl Display, value: impl Display) -> Entry {
    entry(name, value, &[Prose])
}

impl Entry {
    /// Generated code has an item for it, which firmware may name but need not.
    pub fn optional_item(self) -> Self {
        self.item(false)
    }

    /// The same, and `is_listed` if firmware lists all such items, in a struct literal or a `match`.
    pub fn item(mut self, is_listed: bool) -> Self {
        self.added = if is_listed { &[Firmware] } else { &[Other] };
        self.removed = &[Firmware];
        self
    }

    /// Another fact already tells if it comes or goes.
    pub fn only_changes(mut self) -> Self {
        (self.added, self.removed) = (&[], &[]);
        self
    }

    pub fn meaning(mut self, meaning: impl Display) -> Self {
        self.meaning = Some(meaning.to_string());
        self
    }

    pub fn allows(mut self, ranges: impl IntoIterator<Item = RangeInclusive<u32>>) -> Self {
        self.allows = ranges.into_iter().collect();
        self
    }

    pub fn allows_each(self, numbers: &[u8]) -> Self {
        self.allows(
            numbers
                .iter()
                .map(|number| (*number).into()..=(*number).into()),
        )
    }

    pub fn form(mut self, form: Form) -> Self {
        self.form = form;
        self
    }

    /// Adds children, but for those that have no value.
    pub fn with(mut self, children: impl IntoIterator<Item = Entry>) -> Self {
        self.children.extend(stated(children));
        self
    }

    pub fn is_prose(&self) -> bool {
        self.changed == [Prose]
    }

    pub fn path(&self, outer: &[String]) -> Vec<String> {
        [outer, std::slice::from_ref(&self.name)].concat()
    }
}

/// Leaves out the entries that say nothing.
pub(crate) fn stated(entries: impl IntoIterator<Item = Entry>) -> Vec<Entry> {
    let says_something = |entry: &Entry| !entry.value.is_empty() || !entry.children.is_empty();
    entries.into_iter().filter(says_something).collect()
}

/// The value of a fact that is stated only if it holds.
pub(crate) fn yes(holds: bool) -> &'static str {
    if holds { "yes" } else { "" }
}

pub(crate) fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// An optional value, or nothing.
pub(crate) fn given(value: Option<impl Display>) -> String {
    join(value, "")
}

/// A variant's name in words, such as `ram pointer`.
pub(crate) fn words(variant: impl std::fmt::Debug) -> String {
    let spaced = |c: char| match c.is_uppercase() {
        true => format!(" {}", c.to_lowercase()),
        false => c.into(),
    };
    join(format!("{variant:?}").chars().map(spaced), "")
        .trim()
        .into()
}

/// In the largest unit that needs no fraction, or nothing for 0.
pub(crate) fn duration(ns: u32) -> String {
    match ns {
        0 => String::new(),
        _ if ns.is_multiple_of(1_000_000) => format!("{} ms", ns / 1_000_000),
        _ if ns.is_multiple_of(1_000) => format!("{} µs", ns / 1_000),
        _ => format!("{ns} ns"),
    }
}
