//! Reads a vendor's PIN × COM table as it is printed or pasted.

use std::collections::{HashMap, HashSet};

use vinka_read::{Errors, Sources, Span, counted};

use super::grid;
use super::grid::Token;
use super::headings::{self, names_chip, names_pins, pin_number, seg_number, short_seg_number};
use super::labels::{is_empty, key};

pub(super) struct Entry<'a> {
    pub pin: u32,
    /// An index into [`PinTable::commons`].
    pub common: usize,
    pub label: Token<'a>,
}

#[derive(Default)]
pub(super) struct PinTable<'a> {
    /// Each COM's name, and its pin if the table shows it.
    pub commons: Vec<(Token<'a>, Option<u32>)>,
    pub pins: HashSet<u32>,
    pub entries: Vec<Entry<'a>>,
    /// What a row for the chip says of each pin.
    pub chip_outputs: Vec<(u32, Token<'a>)>,
    /// Whether the table has the chip's SEGs, by their numbers, in the place of pins.
    pub is_by_seg: bool,
    corner: Option<Token<'a>>,
    /// The index of each COM, by its name's key.
    common_indices: HashMap<String, usize>,
    context: Context,
}

/// What the rest of the description says, which tells the kinds of table apart.
#[derive(Default)]
pub(super) struct Context {
    pub has_wiring: bool,
    pub com_pins: Option<Vec<u32>>,
}

/// These may be labels, but not in a table that has one of them twice.
const WORDS_FOR_EMPTY: [&str; 10] = [
    "N/A", "NA", "N.C.", "N.C", "X", "×", "NONE", "空", "空脚", "无",
];

pub(super) fn parse<'a>(
    text: &'a str,
    span: Span,
    context: Context,
    sources: &Sources,
    errors: &mut Errors,
) -> Option<PinTable<'a>> {
    let before = errors.count();
    let rows = grid::rows(text, span, sources);
    let Some(corner) = rows
        .first()
        .and_then(|row| row.first())
        .map(|corner| key(corner.text))
    else {
        errors
            .at(span, "the table is empty")
            .help("start with a row such as `PIN 1 2 3`");
        return None;
    };
    let has_cell =
        |is_wanted: fn(&str) -> bool| rows.iter().flatten().any(|cell| is_wanted(cell.text));
    if (rows.len() == 1 || rows.iter().all(|row| row.len() == 1))
        && has_cell(|text| key(text).starts_with("COM") && headings::output_number(text).is_some())
        && has_cell(|text| pin_number(text).is_some())
    {
        errors.at(span, "the table has lost its rows").help(
            "put each row on a line of its own; pasting it into a spreadsheet first may keep them",
        );
        return None;
    }
    let is_pins = |row: &Vec<Token<'_>>| row.first().is_some_and(|name| names_pins(name.text));
    let mut table = PinTable {
        is_by_seg: !context.has_wiring && corner == "SEG" && !rows.iter().any(is_pins),
        context,
        ..PinTable::default()
    };
    // A long table is printed in blocks, each under its own heading.
    for block in rows.chunk_by(|_, row| row.first().is_none_or(|first| key(first.text) != corner)) {
        let mut block = block.to_vec();
        // A row for the chip may stand above the pins.
        if block.get(1).is_some_and(is_pins) {
            block.swap(0, 1);
        }
        for block in grid::side_by_side(&block) {
            table.add_block(&block[0], &block[1..], errors);
        }
    }
    table.drop_empty_cells();
    table.find_marked_commons();
    (errors.count() == before).then_some(table)
}

/// The 3 of `S3` or `BP3`.
pub(super) fn output_number(word: &Token<'_>) -> Option<u32> {
    headings::output_number(word.text)
}

/// A row or column of the table, across its pins.
struct Line<'a> {
    name: Token<'a>,
    cells: Vec<Token<'a>>,
}

impl Line<'_> {
    /// Whether it lists the chip's outputs. A COM's line would show its own name on its pin.
    fn is_for_chip(&self) -> bool {
        let name = key(self.name.text);
        names_chip(&name) && self.cells.iter().all(|cell| key(cell.text) != name)
    }
}

impl<'a> PinTable<'a> {
    /// Where this pin stands, if that is in the corner, as in a table whose rows have no names.
    pub fn corner_with(&self, pin: u32) -> Option<Span> {
        let corner = self
            .corner
            .filter(|corner| pin_number(corner.text) == Some(pin));
        corner.map(|corner| corner.span)
    }

    fn add_block(&mut self, heading: &[Token<'a>], rows: &[Vec<Token<'a>>], errors: &mut Errors) {
        let width = heading
            .iter()
            .rposition(|word| !word.text.is_empty())
            .map_or(1, |last| last + 1);
        let columns = &heading[1..width];
        let fits = |row: &Vec<Token<'a>>| {
            row.len() >= width && row[width..].iter().all(|word| word.text.is_empty())
        };
        let is_even = rows.iter().all(|row| row.len() == rows[0].len());
        if rows.len() > 1 && is_even && !rows.iter().any(fits) {
            let message = format!(
                "this heading has {}, but each row under it has {}",
                counted(width, "cell"),
                rows[0].len()
            );
            let error = errors.at(heading[0].span, message);
            // A PDF has no text for an empty cell.
            error.help(
                match rows[0].len() < width && pin_number(columns[0].text).is_some() {
                    true => "write `-` for each empty cell, which a paste may have lost",
                    false => "start the table with one word and then the pins, as in `PIN 5 6 7`",
                },
            );
            return;
        }
        let is_whole = |row: &&Vec<Token<'a>>| {
            let fits = fits(row);
            if !fits {
                let message = format!(
                    "this row has {} under {}",
                    counted(row.len() - 1, "cell"),
                    counted(columns.len(), "heading")
                );
                errors
                    .at(row[0].span, message)
                    .help("write `-` for an empty cell, and no space within a name");
            }
            fits
        };
        let rows: Vec<_> = rows.iter().filter(is_whole).collect();
        let names: Vec<Token<'a>> = rows.iter().map(|row| row[0]).collect();
        self.corner = self.corner.or(Some(heading[0]));
        let has_segs =
            |words: &[Token<'_>]| words.iter().any(|word| seg_number(word.text).is_some());
        self.is_by_seg |= !self.context.has_wiring && (has_segs(columns) || has_segs(&names));
        let has_pins =
            |words: &[Token<'_>]| words.iter().any(|word| pin_number(word.text).is_some());
        let has_short_segs = columns
            .iter()
            .any(|word| short_seg_number(word.text).is_some());
        let pins_run_across = match self.is_by_seg {
            true => has_segs(columns) || (has_pins(columns) || has_short_segs) && !has_segs(&names),
            false => has_pins(columns) || has_segs(columns) && !has_pins(&names),
        };
        if pins_run_across {
            let lines = rows.iter().map(|row| Line {
                name: row[0],
                cells: row[1..width].to_vec(),
            });
            self.add_lines(columns, lines.collect(), errors);
        } else {
            let lines = (1..width).map(|column| Line {
                name: heading[column],
                cells: rows.iter().map(|row| row[column]).collect(),
            });
            self.add_lines(&names, lines.collect(), errors);
        }
    }

    fn add_lines(&mut self, pins: &[Token<'a>], lines: Vec<Line<'a>>, errors: &mut Errors) {
        let pins = self.add_pins(pins, errors);
        // `com_pins` can make a COM of any line.
        let has_spare_line = self.context.com_pins.as_ref().map(Vec::len) != Some(lines.len());
        let (mut seen, earlier) = (HashSet::new(), self.entries.len());
        for line in lines {
            let cells = pins.iter().zip(&line.cells);
            let cells = cells.filter_map(|(pin, cell)| Some(((*pin)?, *cell)));
            if has_spare_line && line.is_for_chip() {
                self.chip_outputs
                    .extend(cells.filter(|(_, cell)| !is_empty(cell.text)));
                continue;
            }
            let common = self.common(line.name);
            if !seen.insert(common) {
                let message = format!("`{}` stands twice in the table", line.name.text);
                errors
                    .at(line.name.span, message)
                    .help("name each COM once");
                continue;
            }
            for (pin, label) in cells {
                self.add_cell(Entry { pin, common, label }, errors);
            }
        }
        // The labels keep the order of their pins.
        let order: HashMap<u32, usize> = pins.into_iter().flatten().zip(0..).collect();
        self.entries[earlier..].sort_by_key(|entry| order[&entry.pin]);
    }

    /// Gives each one's number, or `None` if it has an error.
    fn add_pins(&mut self, words: &[Token<'a>], errors: &mut Errors) -> Vec<Option<u32>> {
        let once = "the table lists each glass pin once, as in `PIN 5 6 7`";
        let is_by_seg = self.is_by_seg;
        let number = |word: &Token<'_>| {
            let seg = seg_number(word.text).or(short_seg_number(word.text));
            pin_number(word.text).or(seg.filter(|_| is_by_seg))
        };
        // The first stands for the rest, as in a heading of another kind.
        if let Some(word) = words.iter().find(|word| number(word).is_none()) {
            let error = errors.at(word.span, format!("`{}` is no pin number", word.text));
            error.help(match seg_number(word.text) {
                Some(_) => "a table by the chip's SEGs, like a `[map]`, needs no `[wiring]` and no `com_pins`",
                None => once,
            });
        }
        let pins = words.iter().map(|word| {
            let pin = number(word)?;
            if !self.pins.insert(pin) {
                let message = format!("pin {pin} stands twice in the table");
                errors.at(word.span, message).help(once);
                return None;
            }
            Some(pin)
        });
        pins.collect()
    }

    fn add_cell(&mut self, entry: Entry<'a>, errors: &mut Errors) {
        let Entry { pin, label, .. } = entry;
        let (name, com_pin) = &mut self.commons[entry.common];
        if key(label.text) != key(name.text) {
            self.entries
                .extend((!is_empty(label.text)).then_some(entry));
        } else if let Some(first) = com_pin.replace(pin) {
            let message = format!(
                "the table shows `{}` on pin {first} and on pin {pin}",
                label.text
            );
            errors
                .at(label.span, message)
                .help("keep the one that the board wires, and write `-` for the other");
        }
    }

    fn drop_empty_cells(&mut self) {
        let keys = Vec::from_iter(self.entries.iter().map(|entry| key(entry.label.text)));
        let is_repeated = |word: &&str| keys.iter().filter(|key| key == word).count() > 1;
        let empty = Vec::from_iter(WORDS_FOR_EMPTY.into_iter().filter(is_repeated));
        self.entries
            .retain(|entry| !empty.contains(&&*key(entry.label.text)));
    }

    /// Takes `COM` or `C1`, alone on its pin in the line of `COM1`, for the mark of that COM's pin.
    fn find_marked_commons(&mut self) {
        let mut on_pin = HashMap::<u32, usize>::new();
        for entry in &self.entries {
            *on_pin.entry(entry.pin).or_default() += 1;
        }
        self.entries.retain(|entry| {
            let (name, com_pin) = &mut self.commons[entry.common];
            let number = output_number(&entry.label);
            let listed = self.context.com_pins.as_ref();
            let is_mark = com_pin.is_none()
                && !self.is_by_seg
                && on_pin[&entry.pin] == 1
                && (key(entry.label.text) == "COM"
                    || number.is_some() && number == output_number(name))
                && listed.is_none_or(|pins| pins.contains(&entry.pin));
            if is_mark {
                *com_pin = Some(entry.pin);
            }
            !is_mark
        });
    }

    fn common(&mut self, name: Token<'a>) -> usize {
        *self
            .common_indices
            .entry(key(name.text))
            .or_insert_with(|| {
                self.commons.push((name, None));
                self.commons.len() - 1
            })
    }
}
