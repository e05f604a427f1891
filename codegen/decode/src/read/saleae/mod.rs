//! What Saleae's I2C and SPI analyzers export.

mod combined;
mod data_table;
mod numbers;
mod packets;

use super::lines::{Lines, excerpt, is_comment};
use super::table::{self, Cells, Splitter};
use super::time::Times;
use super::{ExportReader, ExportSink, Finding, Flow, Symbol};
use crate::place::Place;
use crate::source::Source;
use numbers::Radix;

/// The symbols of a row, or why it cannot be read.
type Symbols = Result<Vec<Symbol>, String>;

/// What the rows of one kind of table mean.
trait Layout: Default {
    fn fits(headings: &[String]) -> bool;
    fn symbols(&mut self, row: &Row) -> Symbols;
}

/// The cells of a line, by their headings.
struct Row<'a> {
    headings: &'a [String],
    cells: Cells<'a>,
    radix: Radix,
}

/// The reader for a file that has this line.
pub fn reader(line: &str) -> Option<ExportReader> {
    let headings = table::headings(line);
    if packets::I2c::fits(&headings) {
        Some(read::<packets::I2c>)
    } else if data_table::DataTable::fits(&headings) {
        Some(read::<data_table::DataTable>)
    } else if packets::Spi::fits(&headings) {
        Some(read::<packets::Spi>)
    } else {
        combined::has(line).then_some(combined::read)
    }
}

fn read<L: Layout>(source: &mut Source, sink: &mut ExportSink) -> Flow {
    let radix = Radix::of(&source.head);
    let mut lines = Lines::new(source.text()?);
    let (header, headings) = loop {
        match lines.next()? {
            Some((_, line)) if L::fits(&table::headings(line)) => {
                break (line.to_owned(), table::headings(line));
            }
            Some(_) => {}
            None => return Ok(()),
        }
    };
    let (mut splitter, mut layout) = (Splitter::for_line(&header), L::default());
    let time = headings
        .iter()
        .find(|heading| heading.starts_with("time") || *heading == "start_time");
    let time = time.map_or("time", String::as_str);
    let mut times = Times::headed(time);
    while let Some((number, line)) = lines.next()? {
        let cells = splitter.split(line);
        if table::is_blank(&cells) || is_comment(line) || line == header {
            continue;
        }
        let row = Row {
            headings: &headings,
            cells,
            radix,
        };
        let place = Place::line(number).at(times.seconds(row.cell(time)));
        pass_on(layout.symbols(&row), place, row.cell("name"), sink)?;
    }
    Ok(())
}

fn pass_on(symbols: Symbols, place: Place, analyzer: &str, sink: &mut ExportSink) -> Flow {
    let symbols = symbols.unwrap_or_else(|message| vec![Symbol::Unreadable(message)]);
    symbols.into_iter().try_for_each(|symbol| {
        sink(Finding {
            place,
            time: place.seconds,
            analyzer: analyzer.into(),
            symbol,
        })
    })
}

fn has(headings: &[String], names: &[&str]) -> bool {
    names
        .iter()
        .all(|name| headings.iter().any(|heading| heading == name))
}

impl Row<'_> {
    /// Empty if the export or the row lacks the column. `ack` finds `ack/nak` too.
    fn cell(&self, name: &str) -> &str {
        let position = |fits: &dyn Fn(&String) -> bool| self.headings.iter().position(fits);
        let index = position(&|heading| heading == name).or_else(|| {
            position(&|heading| {
                heading
                    .strip_prefix(name)
                    .is_some_and(|rest| rest.starts_with('/'))
            })
        });
        index
            .and_then(|index| self.cells.get(index))
            .map_or("", |cell| cell)
    }

    /// Whether the cell is one of `yes`, and not one of `no`.
    fn flag(&self, name: &str, yes: &[&str], no: &[&str]) -> Result<bool, String> {
        let is_among = |words: &[&str]| {
            words
                .iter()
                .any(|word| word.eq_ignore_ascii_case(self.cell(name)))
        };
        match (is_among(yes), is_among(no)) {
            (false, false) => Err(self.refuse(name, &format!("`{}` or `{}`", yes[0], no[0]))),
            (is_yes, _) => Ok(is_yes),
        }
    }

    fn byte(&self, name: &str) -> Result<u8, String> {
        self.radix.byte(self.cell(name))
    }

    /// The words on MOSI and on MISO.
    fn words(&self) -> Result<[Option<u64>; 2], String> {
        let word = |name| match self.cell(name) {
            "" => Ok(None),
            cell => self.radix.word(cell).map(Some),
        };
        Ok([word("mosi")?, word("miso")?])
    }

    fn refuse(&self, name: &str, expected: &str) -> String {
        let cell = excerpt(self.cell(name));
        format!("the {name} column has {cell}, which is not {expected}")
    }
}
