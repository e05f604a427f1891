//! The cells of an export, by their columns' names.

use std::io;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use vinka_model::parse_number;

use crate::capture::input::excerpt;
use crate::report::Place;

pub enum RowError {
    Unreadable(String),
    Output(io::Error),
}

pub struct Columns {
    /// Fed a line at a time, so that a stray quote cannot swallow the rest of the file.
    splitter: Reader,
    names: Vec<String>,
}

pub struct Row<'a> {
    line: u64,
    names: &'a [String],
    cells: Vec<String>,
}

impl Columns {
    pub fn new(header: &str) -> Self {
        // A spreadsheet may have saved the export again with its own delimiter.
        let delimiter = header.bytes().find(|byte| b",;\t|".contains(byte));
        let mut splitter = ReaderBuilder::new()
            .delimiter(delimiter.unwrap_or(b','))
            .build();
        let names = split(&mut splitter, header);
        Self { splitter, names }
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name)
    }

    pub fn row(&mut self, line: u64, text: &str) -> Row<'_> {
        Row {
            line,
            cells: split(&mut self.splitter, text),
            names: &self.names,
        }
    }
}

/// Trimmed, and in lower case.
fn split(splitter: &mut Reader, line: &str) -> Vec<String> {
    splitter.reset();
    let (mut rest, mut cells) = (line.as_bytes(), Vec::new());
    let (mut cell, mut length) = (vec![0; line.len() + 1], 0);
    loop {
        let (result, read, written) = splitter.read_field(rest, &mut cell[length..]);
        (rest, length) = (&rest[read..], length + written);
        match result {
            ReadFieldResult::InputEmpty => {}
            ReadFieldResult::Field { .. } => {
                let text = String::from_utf8_lossy(&cell[..length]);
                // Quotes that follow a space are not CSV's own, so they are still there.
                cells.push(text.trim().trim_matches('"').to_lowercase());
                length = 0;
            }
            ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
        }
    }
}

impl Row<'_> {
    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(String::is_empty)
    }

    pub fn has(&self, name: &str) -> bool {
        self.names.iter().any(|own| own == name)
    }

    /// Empty if the export or the row lacks the column.
    pub fn cell(&self, name: &str) -> &str {
        self.find(|own| own == name)
    }

    /// The cell of the first column whose name starts with `start`.
    pub fn cell_like(&self, start: &str) -> &str {
        self.find(|own| own.starts_with(start))
    }

    /// `time` is the start of the name of a column that may hold seconds.
    pub fn place(&self, time: &str) -> Place {
        let seconds = self.cell_like(time).replace(',', ".").parse().ok();
        Place {
            line: self.line,
            seconds: seconds.filter(|seconds: &f64| seconds.is_finite()),
        }
    }

    /// In hex, decimal or binary, or as `> (0x3E)`.
    pub fn byte(&self, name: &str) -> Result<u8, RowError> {
        let cell = self.cell(name);
        let in_brackets = cell
            .strip_suffix(')')
            .and_then(|cell| cell.rsplit_once('('));
        let digits = in_brackets
            .map_or(cell, |(_, digits)| digits)
            .replace(' ', "");
        let byte = parse_number(&digits)
            .ok()
            .and_then(|number| u8::try_from(number).ok());
        byte.ok_or_else(|| self.refuse(name, "a byte; export with the radix set to hexadecimal"))
    }

    /// Whether the cell is one of `yes`, and not one of `no`.
    pub fn flag(&self, name: &str, yes: &[&str], no: &[&str]) -> Result<bool, RowError> {
        match self.cell_like(name) {
            cell if yes.contains(&cell) => Ok(true),
            cell if no.contains(&cell) => Ok(false),
            _ => Err(self.refuse(name, &format!("`{}` or `{}`", yes[0], no[0]))),
        }
    }

    pub fn refuse(&self, name: &str, expected: &str) -> RowError {
        let cell = excerpt(self.cell_like(name));
        RowError::Unreadable(format!(
            "the {name} column has {cell}, which is not {expected}"
        ))
    }

    fn find(&self, is_wanted: impl Fn(&str) -> bool) -> &str {
        let mut cells = self.names.iter().zip(&self.cells);
        cells
            .find(|(name, _)| is_wanted(name))
            .map_or("", |(_, cell)| cell)
    }
}

impl From<io::Error> for RowError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
