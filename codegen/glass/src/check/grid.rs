//! Cuts a table's text into rows of cells, however it was typed or pasted.
//!
//! A row is cut at its separators. Only if it then does not fit under the heading are the other
//! ways tried.

use std::ops::Range;

use vinka_read::{Sources, Span};

use super::labels::key;

/// The text of one cell.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A space and a number after one of these are part of the name.
const NUMBERED_NAMES: [&str; 5] = ["COM", "SEG", "BP", "GRID", "ROW"];
/// The second word of a heading such as `PIN NO.`
const NUMBER_SIGNS: [&str; 5] = ["NO", "NO.", "#", "NUMBER", "NR."];

pub(super) fn rows<'a>(text: &'a str, span: Span, sources: &Sources) -> Vec<Vec<Token<'a>>> {
    // With escapes in the string, its words cannot be found in the file.
    let start = sources.get(span.file).text[span.range()].find(text);
    let token = |cell: &'a str| {
        let offset = start.map(|start| span.start + start + place(text, cell).start);
        let span = offset.map_or(span, |offset| {
            Span::new(span.file, offset..offset + cell.len())
        });
        Token { text: cell, span }
    };
    let is_rule = |line: &&str| {
        line.chars()
            .all(|c| c.is_whitespace() || "|-:=+─│┼,;".contains(c))
    };
    let mut lines: Vec<&str> = text.lines().filter(|line| !is_rule(line)).collect();
    while matches!(lines[..], [first, second, ..] if is_title(first, second)) {
        lines.remove(0);
    }
    let corner = lines.first().map(|line| key(split(line)[0]));
    let blocks = lines.chunk_by(|_, line| Some(key(split(line)[0])) != corner);
    let rows = blocks.flat_map(|lines| block(lines[0], &lines[1..]));
    rows.map(|row| row.into_iter().map(token).collect())
        .collect()
}

/// The blocks that stand beside each other, where the heading starts again.
pub(super) fn side_by_side<'a>(rows: &[Vec<Token<'a>>]) -> Vec<Vec<Vec<Token<'a>>>> {
    let heading = &rows[0];
    let is_start = |column: &usize| {
        let title = heading[*column].text;
        !title.is_empty() && key(title) == key(heading[0].text)
    };
    let starts: Vec<usize> = [0]
        .into_iter()
        .chain((1..heading.len()).filter(is_start))
        .collect();
    let ends = starts[1..].iter().copied().chain([usize::MAX]);
    let blocks = starts.iter().zip(ends).map(|(start, end)| {
        let rows = rows
            .iter()
            .filter_map(|row| row.get(*start..end.min(row.len())));
        let is_there = |row: &&[Token<'a>]| row.iter().any(|cell| !cell.text.is_empty());
        rows.filter(is_there).map(Vec::from).collect()
    });
    blocks.collect()
}

/// Where in `text` a piece of it is.
fn place(text: &str, piece: &str) -> Range<usize> {
    let start = piece.as_ptr().addr() - text.as_ptr().addr();
    start..start + piece.len()
}

fn is_title(line: &str, next: &str) -> bool {
    !line.contains(char::is_numeric) && split(line).len() + 1 < split(next).len()
}

fn block<'a>(heading: &'a str, lines: &[&'a str]) -> Vec<Vec<&'a str>> {
    let mut names = split(heading);
    if names.len() > 2 && NUMBER_SIGNS.contains(&&*key(names[1])) {
        names.remove(1);
    }
    let lacks_corner = names[0].contains(char::is_numeric)
        && !lines.is_empty()
        && lines
            .iter()
            .all(|line| split(line).len() == names.len() + 1);
    if lacks_corner {
        names.insert(0, &heading[..0]);
    }
    let aligned: Option<Vec<_>> = lines
        .iter()
        .map(|line| under(heading, &names, line))
        .collect();
    let rows = lines.iter().enumerate().map(|(index, line)| {
        let mut cells = split(line);
        if line.contains('\t') && cells.len() < names.len() {
            // Editors trim the tabs of the last cells if those are empty.
            cells.resize(names.len(), &line[line.len()..]);
        }
        let others = [
            Some(line.split_whitespace().collect()),
            Some(with_numbered_names(line)),
            aligned.as_ref().map(|rows| rows[index].clone()),
        ];
        let mut ways = [cells.clone()]
            .into_iter()
            .chain(others.into_iter().flatten());
        let fits = |cells: &Vec<&str>| cells.len() == names.len();
        let is_padded = cells.len() > names.len() && cells[names.len()..].concat().is_empty();
        ways.find(fits).filter(|_| !is_padded).unwrap_or(cells)
    });
    [names.clone()].into_iter().chain(rows).collect()
}

/// Never empty for a line that has any text.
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

/// Its words, with `COM 1` as one.
fn with_numbered_names(line: &str) -> Vec<&str> {
    let mut cells: Vec<&str> = Vec::new();
    for word in line.split_whitespace() {
        match cells.last_mut() {
            Some(last) if NUMBERED_NAMES.contains(&&*key(last)) && word.parse::<u8>().is_ok() => {
                *last = &line[place(line, last).start..place(line, word).end];
            }
            _ => cells.push(word),
        }
    }
    cells
}

/// The word under each of the heading's names, if the line is laid out in columns like the heading.
fn under<'a>(heading: &str, names: &[&str], line: &'a str) -> Option<Vec<&'a str>> {
    let columns = |line: &str, word: &str| {
        let start = line[..place(line, word).start].chars().count();
        start..start + word.chars().count()
    };
    let mut words = line
        .split_whitespace()
        .map(|word| (word, columns(line, word)))
        .peekable();
    let (first, mut before) = words.next()?;
    let mut cells = vec![first];
    for name in &names[1..] {
        let above = columns(heading, name);
        // A word that reaches under two names leaves it open which is meant.
        if before.end > above.start {
            return None;
        }
        match words.next_if(|(_, columns)| columns.start < above.end && above.start < columns.end) {
            Some((word, columns)) => {
                cells.push(word);
                before = columns;
            }
            None if before.end < above.start => cells.push(&line[line.len()..]),
            None => return None,
        }
    }
    words.peek().is_none().then_some(cells)
}
