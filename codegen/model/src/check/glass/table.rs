//! Reads a vendor's PIN × COM table as it is printed or pasted.

use super::labels::{is_empty, key};
use crate::diagnostic::{Errors, counted};
use crate::notation::{numbered, plain};
use crate::read::{Sources, Span};

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub(super) struct Entry<'a> {
    pub pin: u32,
    /// An index into [`PinTable::commons`].
    pub common: usize,
    pub label: Word<'a>,
}

#[derive(Default)]
pub(super) struct PinTable<'a> {
    /// Each COM's name, and its pin if the table shows it.
    pub commons: Vec<(Word<'a>, Option<u32>)>,
    pub pins: Vec<u32>,
    pub entries: Vec<Entry<'a>>,
}

pub(super) fn parse<'a>(
    text: &'a str,
    span: Span,
    sources: &Sources,
    errors: &mut Errors,
) -> Option<PinTable<'a>> {
    let before = errors.count();
    // With escapes in the string, its words cannot be found in the file.
    let start = sources.get(span.file).text[span.range()]
        .find(text)
        .map(|offset| span.start + offset);
    let word = |word: &'a str| {
        let offset = word.as_ptr().addr() - text.as_ptr().addr();
        let own =
            start.map(|start| Span::new(span.file, start + offset..start + offset + word.len()));
        Word {
            text: word,
            span: own.unwrap_or(span),
        }
    };
    let is_rule = |line: &&str| {
        line.chars()
            .all(|c| c.is_whitespace() || "|-:=+─│┼,;".contains(c))
    };
    let lines = text.lines().filter(|line| !is_rule(line));
    let rows: Vec<Vec<Word<'_>>> = lines
        .map(|line| split(line).into_iter().map(word).collect())
        .collect();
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
    let mut table = PinTable::default();
    // A long table is printed in blocks, each under its own heading.
    for block in rows.chunk_by(|_, row| row.first().is_none_or(|first| key(first.text) != corner)) {
        table.add_block(&block[0], &block[1..], errors);
    }
    (errors.count() == before).then_some(table)
}

fn split(line: &str) -> Vec<&str> {
    let cells: Vec<&str> = match ['|', '\t', ',', ';']
        .into_iter()
        .find(|separator| line.trim().contains(*separator))
    {
        Some('|') => {
            let line = line.trim();
            let line = line.strip_prefix('|').unwrap_or(line);
            line.strip_suffix('|').unwrap_or(line).split('|').collect()
        }
        Some(separator) => line.trim_start().split(separator).collect(),
        None => line.split_whitespace().collect(),
    };
    cells.into_iter().map(str::trim).collect()
}

fn pin_number(word: &Word<'_>) -> Option<u32> {
    let text = plain(word.text);
    numbered(&text, "PIN").or(text.parse().ok())
}

impl<'a> PinTable<'a> {
    fn add_block(&mut self, heading: &[Word<'a>], rows: &[Vec<Word<'a>>], errors: &mut Errors) {
        let width = heading
            .iter()
            .rposition(|word| !word.text.is_empty())
            .map_or(1, |last| last + 1);
        let columns = &heading[1..width];
        let fits = |row: &Vec<Word<'a>>| {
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
            error.help("start the table with one word and then the pins, as in `PIN 5 6 7`");
            return;
        }
        let is_whole = |row: &&Vec<Word<'a>>| {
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
        let row_names: Vec<Word<'a>> = rows.iter().map(|row| row[0]).collect();
        let pins_run_down = columns.iter().all(|word| pin_number(word).is_none());
        let (pins, commons) = if pins_run_down {
            (&row_names[..], columns)
        } else {
            (columns, &row_names[..])
        };
        let commons: Vec<usize> = commons.iter().map(|name| self.common(*name)).collect();
        if let Some(repeat) =
            (1..commons.len()).find(|index| commons[..*index].contains(&commons[*index]))
        {
            let name = if pins_run_down {
                columns[repeat]
            } else {
                row_names[repeat]
            };
            errors
                .at(
                    name.span,
                    format!("`{}` stands twice in the table", name.text),
                )
                .help("name each COM once");
        }
        for (pin_index, word) in pins.iter().enumerate() {
            let Some(pin) = pin_number(word).filter(|pin| !self.pins.contains(pin)) else {
                let message = match pin_number(word) {
                    Some(pin) => format!("pin {pin} stands twice in the table"),
                    None => format!("`{}` is no pin number", word.text),
                };
                let error = errors.at(word.span, message);
                error.help("the table lists each glass pin once, as in `PIN 5 6 7`");
                continue;
            };
            self.pins.push(pin);
            for (common_index, &common) in commons.iter().enumerate() {
                let label = if pins_run_down {
                    rows[pin_index][common_index + 1]
                } else {
                    rows[common_index][pin_index + 1]
                };
                if key(label.text) == key(self.commons[common].0.text) {
                    if let Some(first) = self.commons[common].1.replace(pin) {
                        let message = format!(
                            "the table shows `{}` on pin {first} and on pin {pin}",
                            label.text
                        );
                        errors
                            .at(label.span, message)
                            .help("keep the one that the board wires, and write `-` for the other");
                    }
                } else if !is_empty(label.text) {
                    self.entries.push(Entry { pin, common, label });
                }
            }
        }
    }

    fn common(&mut self, name: Word<'a>) -> usize {
        let known = self
            .commons
            .iter()
            .position(|(own, _)| key(own.text) == key(name.text));
        known.unwrap_or_else(|| {
            self.commons.push((name, None));
            self.commons.len() - 1
        })
    }
}
