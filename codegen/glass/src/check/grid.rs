//! Cuts a table's text into rows of cells, however it was typed or pasted.
//!
//! A row is cut at its separators. Only if it then does not fit under the heading are the other
//! ways tried.

use std::iter::successors;
use std::ops::Range;

use vinka_read::{Sources, Span};

use super::headings::{is_heading, is_numbered, names_row};
use super::labels::{key, unwrapped};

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
/// A line is cut at the first of these that it has.
const SEPARATORS: [char; 9] = ['|', '\t', ',', ';', '│', '｜', '，', '；', '、'];
const BARS: [char; 3] = ['|', '│', '｜'];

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
    let mut lines = uncommented(text);
    lines.retain(|line| !is_rule(line));
    let heading =
        (lines.windows(2)).position(|pair| is_heading(&indented(pair[0]), &indented(pair[1])));
    let titles = heading.unwrap_or_else(|| {
        let pairs = lines.windows(2);
        pairs
            .take_while(|pair| is_short_title(pair[0], pair[1]))
            .count()
    });
    lines.drain(..titles);
    // A table need not start in a spreadsheet's first column.
    let narrowest = lines.iter().map(|line| margin(line).count()).min();
    if let Some(last) = narrowest.and_then(|cells| cells.checked_sub(1)) {
        for line in &mut lines {
            *line = margin(line).nth(last).unwrap_or(line);
        }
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

/// Its lines, without the marks of the comment in firmware that they may come from.
fn uncommented(text: &str) -> Vec<&str> {
    let is_content = |line: &&str| !["", "/*", "/**", "*/", "*"].contains(&line.trim());
    let lines = text.lines().filter(is_content);
    let bare = ["//", "* ", "*\t", "# "].into_iter().find_map(|mark| {
        let bare = lines
            .clone()
            .map(|line| line.trim_start().strip_prefix(mark));
        bare.collect()
    });
    bare.unwrap_or_else(|| lines.collect())
}

/// Where in `text` a piece of it is.
fn place(text: &str, piece: &str) -> Range<usize> {
    let start = piece.as_ptr().addr() - text.as_ptr().addr();
    start..start + piece.len()
}

/// Whether it is blank, a line of the table's frame, or a fence of Markdown.
fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-:=+—\"`~\u{FEFF}".contains(c) || ('─'..='╿').contains(&c);
    line.chars()
        .all(|c| c.is_whitespace() || SEPARATORS.contains(&c) || is_stroke(c))
}

/// What is left of a line after each of the empty cells that it starts with.
fn margin(line: &str) -> impl Iterator<Item = &str> {
    let lines = successors(Some(line), |line| {
        let line = line.trim_start();
        line.strip_prefix("\"\"")
            .unwrap_or(line)
            .strip_prefix([',', ';'])
    });
    lines.skip(1)
}

/// Its cells, from the first that is not empty.
fn indented(line: &str) -> Vec<&str> {
    let mut cells = split(line);
    let empty = cells.iter().take_while(|cell| cell.is_empty()).count();
    cells.drain(..empty.min(cells.len() - 1));
    cells
}

/// For a table whose heading cannot be told by its words.
fn is_short_title(line: &str, next: &str) -> bool {
    !line.contains(char::is_numeric) && split(line).len() + 1 < split(next).len()
}

fn block<'a>(heading: &'a str, lines: &[&'a str]) -> Vec<Vec<&'a str>> {
    let mut names = split(heading);
    // A cell of the heading may hold a separator that the rows do not use.
    if let Some(row) = lines.first().filter(|row| split(row).len() > names.len()) {
        let as_row = cut(heading, separator(row));
        if as_row.len() == split(row).len() {
            names = as_row;
        }
    }
    if separator(heading).is_none() && names.len() > 2 && NUMBERED_NAMES.contains(&&*key(names[1]))
    {
        names = with_numbered_names(heading);
    }
    if names.len() > 2 && NUMBER_SIGNS.contains(&&*key(names[1])) {
        names.remove(1);
    }
    let has_numbered_rows = lines.iter().any(|line| is_numbered(split(line)[0]));
    let is_note = |line: &str| {
        let cells = split(line);
        let is_row = cells.len() == names.len() && !cells[1..].concat().is_empty();
        let first_word = line.split_whitespace().next().unwrap_or_default();
        has_numbered_rows && !is_row && !names_row(cells[0]) && !names_row(first_word)
    };
    let lines = Vec::from_iter(lines.iter().copied().filter(|line| !is_note(line)));
    let lacks_corner = names[0].contains(char::is_numeric)
        && !lines.is_empty()
        && lines
            .iter()
            .all(|line| split(line).len() == names.len() + 1);
    if lacks_corner {
        names.insert(0, &heading[..0]);
    }
    // A Chinese character mostly takes two columns, but not in every editor.
    let aligned: Option<Vec<_>> = [2, 1].into_iter().find_map(|wide| {
        let above = columns(heading, names.iter().copied(), wide);
        lines.iter().map(|line| under(&above, line, wide)).collect()
    });
    let rows = lines.iter().enumerate().map(|(index, line)| {
        let mut cells = split(line);
        if line.contains('\t') && cells.len() < names.len() {
            // Editors trim the tabs of the last cells if those are empty.
            cells.resize(names.len(), &line[line.len()..]);
        }
        let others = [
            Some(cut(line, separator(heading))),
            Some(cut(line, None)),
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
    without_blank_columns([names.clone()].into_iter().chain(rows).collect())
}

fn without_blank_columns(mut rows: Vec<Vec<&str>>) -> Vec<Vec<&str>> {
    if rows.iter().all(|row| row.len() == rows[0].len()) {
        let is_kept = |column: usize| column == 0 || rows.iter().any(|row| !row[column].is_empty());
        let are_kept: Vec<bool> = (0..rows[0].len()).map(is_kept).collect();
        for row in &mut rows {
            let mut are_kept = are_kept.iter();
            row.retain(|_| are_kept.next() == Some(&true));
        }
    }
    rows
}

fn separator(line: &str) -> Option<char> {
    let mut separators = SEPARATORS.into_iter();
    separators.find(|separator| line.trim().contains(*separator))
}

/// Never empty for a line that has any text.
fn split(line: &str) -> Vec<&str> {
    cut(line, separator(line))
}

/// Without a separator, spaces cut it.
fn cut(line: &str, separator: Option<char>) -> Vec<&str> {
    let cells: Vec<&str> = match separator {
        Some(bar) if BARS.contains(&bar) => {
            let line = line.trim();
            let line = line.strip_prefix(bar).unwrap_or(line);
            line.strip_suffix(bar).unwrap_or(line).split(bar).collect()
        }
        Some(separator) => cut_outside_quotes(line.trim_start(), separator),
        None => line.split_whitespace().collect(),
    };
    cells.into_iter().map(unwrapped).collect()
}

/// A quote that does not close at the end of a cell is a label, such as the mark for inches.
fn cut_outside_quotes(mut rest: &str, separator: char) -> Vec<&str> {
    let mut cells = Vec::new();
    loop {
        let quoted = rest.trim_start_matches(' ').strip_prefix('"');
        let after = quoted.and_then(|quoted| Some(quoted.split_once('"')?.1));
        let after = after.filter(|after| after.trim().is_empty() || after.starts_with(separator));
        let Some((_, next)) = after.unwrap_or(rest).split_once(separator) else {
            cells.push(rest);
            return cells;
        };
        cells.push(&rest[..rest.len() - next.len() - separator.len_utf8()]);
        rest = next;
    }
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

/// The columns that these words of a line take, where a Chinese character takes `wide`.
fn columns<'a>(line: &str, words: impl Iterator<Item = &'a str>, wide: usize) -> Vec<Range<usize>> {
    let (mut offset, mut column) = (0, 0);
    let mut advance = |end: usize| {
        let widths = line[offset..end]
            .chars()
            .map(|c| if c >= '\u{2E80}' { wide } else { 1 });
        (offset, column) = (end, column + widths.sum::<usize>());
        column
    };
    let places = words.map(|word| place(line, word));
    places
        .map(|place| advance(place.start)..advance(place.end))
        .collect()
}

/// The word under each of the heading's names, if the line is laid out in columns like the heading.
fn under<'a>(names: &[Range<usize>], line: &'a str, wide: usize) -> Option<Vec<&'a str>> {
    let words = line.split_whitespace();
    let mut words = (words.clone().map(unwrapped))
        .zip(columns(line, words, wide))
        .peekable();
    let (first, mut before) = words.next()?;
    let mut cells = vec![first];
    for above in &names[1..] {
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
