//! Lines of CSV, whichever delimiter a program or a spreadsheet gave them.

use std::borrow::Cow;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

pub type Cells<'a> = Vec<Cow<'a, str>>;

/// Fed a line at a time, so that a stray quote cannot swallow the rest of the file.
pub struct Splitter {
    pub delimiter: char,
    /// Slow to build, so it waits for a line with quotes.
    quoted: Option<Box<Reader>>,
}

impl Splitter {
    /// A comma comes last, since it may be a decimal comma.
    pub fn for_line(line: &str) -> Self {
        let delimiter = ['\t', ';', '|'].into_iter().find(|c| line.contains(*c));
        Self {
            delimiter: delimiter.unwrap_or(','),
            quoted: None,
        }
    }

    /// The cells, trimmed.
    pub fn split<'a>(&mut self, line: &'a str) -> Cells<'a> {
        // A lone quote is a character that an analyzer decoded.
        let quotes = line.matches('"').count();
        if quotes == 0 || quotes % 2 == 1 {
            let cells = line.split(self.delimiter);
            return cells.map(|cell| cell.trim().into()).collect();
        }
        let build = || Box::new(ReaderBuilder::new().delimiter(self.delimiter as u8).build());
        let reader = self.quoted.get_or_insert_with(build);
        reader.reset();
        let (mut rest, mut cells) = (line.as_bytes(), Vec::new());
        let (mut cell, mut length) = (vec![0; line.len() + 1], 0);
        loop {
            let (result, read, written) = reader.read_field(rest, &mut cell[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let text = String::from_utf8_lossy(&cell[..length]);
                    cells.push(unquote(text.trim()).to_owned().into());
                    length = 0;
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
            }
        }
    }
}

/// Quotes that follow a space are not CSV's own, so the parser leaves them.
fn unquote(cell: &str) -> &str {
    let inner = cell
        .strip_prefix('"')
        .and_then(|cell| cell.strip_suffix('"'));
    inner.unwrap_or(cell)
}

/// The headings of a table, in lower case.
pub fn headings(line: &str) -> Vec<String> {
    let cells = Splitter::for_line(line).split(line);
    cells.iter().map(|cell| cell.to_lowercase()).collect()
}

pub fn is_blank(cells: &Cells) -> bool {
    cells.iter().all(|cell| cell.is_empty())
}
