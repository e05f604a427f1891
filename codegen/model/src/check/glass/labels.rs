//! Each label names one cell, and at most one element uses it.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Errors;
use crate::glass::Cell;
use crate::notation::{expand_names, list_items, plain};
use crate::read::Span;

/// What the runtime can draw in one go.
const MOST_IN_GROUP: usize = 32;

#[derive(Clone, Copy)]
pub(super) enum Reach {
    Wired(Cell),
    /// The board leaves this glass pin open.
    Open {
        pin: u32,
    },
    /// Its wiring has an error, which is reported.
    Unknown,
}

struct Label {
    text: String,
    span: Span,
    reach: Reach,
    used_at: Option<Span>,
}

#[derive(Default)]
pub(super) struct Labels {
    in_order: Vec<Label>,
    by_name: HashMap<String, usize>,
    /// Those that are reported.
    open_pins: HashSet<u32>,
}

/// Whether a table's cell stands for no segment.
pub(super) fn is_empty(text: &str) -> bool {
    let text = plain(text);
    text.chars().all(|c| "-/\\_".contains(c)) || text.eq_ignore_ascii_case("NC")
}

impl Labels {
    pub fn define(&mut self, text: &str, span: Span, reach: Reach, errors: &mut Errors) {
        match self.by_name.get(&key(text)) {
            Some(first) => {
                let error = errors.at(span, format!("the label `{text}` names two cells"));
                error
                    .also(self.in_order[*first].span, "the other cell")
                    .help("give each cell its own label; an icon can light several");
            }
            None => {
                self.by_name.insert(key(text), self.in_order.len());
                self.in_order.push(Label {
                    text: text.into(),
                    span,
                    reach,
                    used_at: None,
                });
            }
        }
    }

    pub fn has(&self, text: &str) -> bool {
        self.by_name.contains_key(&key(text))
    }

    /// Gives a label's cell to the element at `span`.
    pub fn claim(&mut self, text: &str, span: Span, errors: &mut Errors) -> Option<Cell> {
        let Some(&index) = self.by_name.get(&key(text)) else {
            let known = self.in_order.iter().filter(|label| label.used_at.is_none());
            errors
                .at(span, format!("the glass has no label `{text}`"))
                .suggest(text, known.map(|label| label.text.as_str()));
            return None;
        };
        let label = &mut self.in_order[index];
        if let Some(first) = label.used_at.replace(span) {
            let error = errors.at(span, format!("the label `{text}` is used twice"));
            error
                .also(first, "also used here")
                .help("a cell belongs to one readout, icon, choice or bar graph");
            return None;
        }
        match label.reach {
            Reach::Wired(cell) => return Some(cell),
            Reach::Open { pin } if !self.open_pins.insert(pin) => {}
            Reach::Open { pin } => {
                let error = errors.at(
                    span,
                    format!("`{text}` needs glass pin {pin}, which is not wired"),
                );
                error
                    .also(label.span, "its place in the table")
                    .help("add the pin to `[wiring]`");
            }
            Reach::Unknown => {}
        }
        None
    }

    /// Splits a list such as `S1 S2, B1-B4`. A label that only looks like a range stays whole.
    pub fn split(&self, list: &str, span: Span, errors: &mut Errors) -> Option<Vec<String>> {
        let mut names = Vec::new();
        for word in list_items(list) {
            match self.has(&word) {
                true => names.push(word),
                false => names.extend(errors.accept(span, expand_names(&word))?),
            }
        }
        Some(names)
    }

    /// `span` is the whole group's place.
    pub fn claim_all(
        &mut self,
        names: &[(String, Span)],
        span: Span,
        errors: &mut Errors,
    ) -> Option<Vec<Cell>> {
        if !(1..=MOST_IN_GROUP).contains(&names.len()) {
            errors
                .at(span, format!("this group has {} labels", names.len()))
                .help(format!("give 1 to {MOST_IN_GROUP}"));
            return None;
        }
        // A list's first wrong label stands for the rest, as in a range that is off.
        let lists = names.chunk_by(|a, b| a.1 == b.1).map(|list| {
            let cells = list
                .iter()
                .map(|(name, span)| self.claim(name, *span, errors));
            cells.collect::<Option<Vec<_>>>()
        });
        let lists: Option<Vec<_>> = lists.collect::<Vec<_>>().into_iter().collect();
        Some(lists?.concat())
    }

    pub fn wired(&self) -> Vec<(String, Cell)> {
        let wired = self.in_order.iter().filter_map(|label| match label.reach {
            Reach::Wired(cell) => Some((label.text.clone(), cell)),
            _ => None,
        });
        wired.collect()
    }
}

/// Labels match in any letter case.
pub(super) fn key(text: &str) -> String {
    plain(text).to_uppercase()
}
