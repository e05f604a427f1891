//! Each label names one cell, and elements use the same label only where they may share it.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use vinka_read::notation::{expand_names, list_items, plain};
use vinka_read::{Errors, Problem, Span, Text};

use crate::glass::Cell;

/// The bits of the widest integer, which generated code draws a group from.
const MOST_IN_GROUP: usize = 128;
const MOST_IN_LIST: usize = 65_536;
const MOST_ROWS: usize = 256;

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

/// Who uses a label. Elements go by the places of their names.
#[derive(Clone, Copy)]
pub(super) struct User {
    pub element: Span,
    /// The same for all readouts that share digits.
    pub family: Span,
    /// Whether it is for a sign or a separator. Those of one readout may overlap.
    pub is_mark: bool,
}

impl User {
    pub fn alone(element: Span) -> Self {
        Self {
            element,
            family: element,
            is_mark: false,
        }
    }

    fn may_share(self, other: Self) -> bool {
        match self.element == other.element {
            true => self.is_mark && other.is_mark,
            false => self.family == other.family,
        }
    }
}

struct Label {
    text: String,
    span: Span,
    reach: Reach,
    uses: Vec<(User, Span)>,
}

#[derive(Default)]
pub(super) struct Labels {
    in_order: Vec<Label>,
    by_name: BTreeMap<String, usize>,
    /// Those that are reported.
    open_pins: HashSet<u32>,
    /// Whether a mistake that is reported may have cost labels, so that a missing one is no other.
    pub may_lack_some: bool,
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
                self.may_lack_some = true;
                let error = errors.at(span, format!("the label `{text}` names two cells"));
                error
                    .also(self.in_order[*first].span, "the other cell")
                    .help(match self.in_order[*first].text == text {
                        true => "give each cell its own label; an icon can light several",
                        false => "letter case does not tell labels apart, so give one of them another name",
                    });
            }
            None => {
                self.by_name.insert(key(text), self.in_order.len());
                self.in_order.push(Label {
                    text: text.into(),
                    span,
                    reach,
                    uses: Vec::new(),
                });
            }
        }
    }

    pub fn has(&self, text: &str) -> bool {
        self.by_name.contains_key(&key(text))
    }

    fn find(&self, text: &str) -> Option<&Label> {
        Some(&self.in_order[*self.by_name.get(&key(text))?])
    }

    /// Where the table has it.
    pub fn span(&self, text: &str) -> Option<Span> {
        Some(self.find(text)?.span)
    }

    pub fn cell(&self, text: &str) -> Option<Cell> {
        match self.find(text)?.reach {
            Reach::Wired(cell) => Some(cell),
            _ => None,
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.in_order.iter().map(|label| label.text.as_str())
    }

    /// The labels whose keys start and end so, in their order.
    pub fn framed_by<'a>(&'a self, head: &'a str, tail: &'a str) -> Vec<&'a str> {
        let keys = self.by_name.range(head.to_owned()..);
        let keys = keys.take_while(|(key, _)| key.starts_with(head));
        let mut found = Vec::from_iter(keys.filter(|(key, _)| key.ends_with(tail)));
        found.sort_by_key(|(_, index)| **index);
        let labels = found.into_iter().map(|(_, index)| &self.in_order[*index]);
        labels.map(|label| label.text.as_str()).collect()
    }

    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self.in_order.iter().filter(|label| label.uses.is_empty());
        unused.map(|label| label.text.as_str())
    }

    /// Gives a label's cell to an element, which names it at `span`.
    pub fn claim(
        &mut self,
        text: &str,
        span: Span,
        user: User,
        errors: &mut Errors,
    ) -> Option<Cell> {
        let Some(&index) = self.by_name.get(&key(text)) else {
            if !self.may_lack_some {
                errors
                    .at(span, format!("the glass has no label `{text}`"))
                    .suggest(text, self.unused());
            }
            return None;
        };
        let label = &mut self.in_order[index];
        if let Some((_, first)) = label.uses.iter().find(|(other, _)| !user.may_share(*other)) {
            let error = errors.at(span, format!("the label `{text}` is used twice"));
            error
                .also(*first, "also used here")
                .help("a cell belongs to one element, unless a readout `shares` another's digits");
            return None;
        }
        label.uses.push((user, span));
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

    /// Splits a list such as `S1 S2, B1-B4`.
    pub fn split(&self, list: &str, span: Span, errors: &mut Errors) -> Option<Vec<String>> {
        if self.has(list) {
            return Some(vec![list.into()]);
        }
        let mut names = Vec::new();
        for word in list_items(list) {
            names.extend(errors.accept(span, self.expand(&word))?);
            errors.accept(span, check_length(names.len()))?;
        }
        Some(names)
    }

    /// The labels of a range. A label that only looks like one stays whole.
    pub fn expand(&self, word: &str) -> Result<Vec<String>, Problem> {
        match self.has(word) {
            true => Ok(vec![word.into()]),
            false => expand_names(word),
        }
    }

    pub fn claim_list(
        &mut self,
        list: &Text,
        user: User,
        errors: &mut Errors,
    ) -> Option<Vec<Cell>> {
        let names = self.split(list.get()?, list.span, errors)?;
        let names: Vec<_> = names.into_iter().map(|name| (name, list.span)).collect();
        self.claim_all(&names, list.span, user, errors)
    }

    /// `span` is the whole group's place.
    pub fn claim_all(
        &mut self,
        names: &[(String, Span)],
        span: Span,
        user: User,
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
                .map(|(name, span)| self.claim(name, *span, user, errors));
            cells.collect::<Option<Vec<_>>>()
        });
        let lists: Option<Vec<_>> = lists.collect::<Vec<_>>().into_iter().collect();
        Some(lists?.concat())
    }

    /// Makes them the labels of a chip that has `offset` COMs of other chips before its own.
    pub fn raise_coms(&mut self, offset: u8) {
        for label in &mut self.in_order {
            if let Reach::Wired((_, com)) = &mut label.reach {
                *com += offset;
            }
        }
    }

    /// Takes over the labels that reach another chip.
    pub fn append(&mut self, other: Self, prefix: &str, errors: &mut Errors) {
        for label in other.in_order {
            if let Reach::Wired(_) = label.reach {
                self.define(
                    &format!("{prefix}{}", label.text),
                    label.span,
                    label.reach,
                    errors,
                );
            }
        }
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
pub fn key(text: &str) -> String {
    plain(unwrapped(text)).to_uppercase()
}

/// A cell without the quotes of a spreadsheet or the emphasis of Markdown.
pub(super) fn unwrapped(cell: &str) -> &str {
    const MARKS: [(&str, &str); 5] = [
        ("\"", "\""),
        ("“", "”"),
        ("**", "**"),
        ("__", "__"),
        ("`", "`"),
    ];
    let cell = cell.trim_start_matches('\u{FEFF}').trim();
    MARKS.iter().fold(cell, |cell, (open, close)| {
        let inner = cell
            .strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close));
        inner.map_or(cell, str::trim)
    })
}

/// Refuses a list as it grows, before its ranges fill the memory.
pub(super) fn check_length(labels: usize) -> Result<(), Problem> {
    match labels <= MOST_IN_LIST {
        true => Ok(()),
        false => Err(Problem::new(
            format!("this is longer than the limit of {MOST_IN_LIST} labels"),
            "check its ranges; no chip has that many cells",
        )),
    }
}

/// The rows of a block such as `A1-H8`, whose columns are letters. Any other range is one row.
pub(super) fn expand_block(word: &str) -> Result<Vec<Vec<String>>, Problem> {
    let corner = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let row: usize = name[stem.len()..].parse().ok()?;
        let column = stem.chars().last().filter(char::is_ascii_alphabetic)?;
        Some((stem[..stem.len() - 1].to_owned(), column, row))
    };
    let name = key(word);
    let ends = name.split_once(['-', '~']);
    match ends.and_then(|(first, last)| corner(first).zip(corner(last))) {
        Some(((stem, left, top), (other, right, bottom)))
            if stem == other && left != right && top.abs_diff(bottom) < MOST_ROWS =>
        {
            let columns = either_way(left, right);
            let row = |row| {
                columns
                    .iter()
                    .map(|column| format!("{stem}{column}{row}"))
                    .collect()
            };
            Ok(either_way(top, bottom).into_iter().map(row).collect())
        }
        _ => Ok(vec![expand_names(word)?]),
    }
}

fn either_way<T: Ord + Copy>(first: T, last: T) -> Vec<T>
where
    RangeInclusive<T>: DoubleEndedIterator<Item = T>,
{
    match first <= last {
        true => (first..=last).collect(),
        false => (last..=first).rev().collect(),
    }
}
