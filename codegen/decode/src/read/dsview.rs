//! DSView's protocol list: `Id,Time[ns],1:I²C: Address/Data`, with a column for each decoder row.

use super::annotations::{Protocol, i2c_symbol, protocol, spi_symbols, spi_words};
use super::lines::{Lines, excerpt, is_comment};
use super::table::{self, Splitter};
use super::time::Times;
use super::{ExportSink, Finding, Flow, Symbol};
use crate::place::Place;
use crate::source::Source;

pub fn is_header(line: &str) -> bool {
    match &table::headings(line)[..] {
        [id, time, row, ..] => id == "id" && time.starts_with("time") && row.contains(':'),
        _ => false,
    }
}

pub fn read(source: &mut Source, sink: &mut ExportSink) -> Flow {
    let mut lines = Lines::new(source.text()?);
    let header = loop {
        match lines.next()? {
            Some((_, line)) if is_header(line) => break line.to_owned(),
            Some(_) => {}
            None => return Ok(()),
        }
    };
    let mut splitter = Splitter::for_line(&header);
    let headings = splitter.split(&header);
    let mut times = Times::headed(&headings[1]);
    while let Some((number, line)) = lines.next()? {
        if is_comment(line) || line == header {
            continue;
        }
        let cells = splitter.split(line);
        let seconds = cells.get(1).and_then(|cell| times.seconds(cell));
        let columns = headings.iter().zip(&cells).skip(2);
        for (heading, cell) in columns.filter(|(_, cell)| !cell.is_empty()) {
            let (decoder, row) = heading.rsplit_once(':').unwrap_or((heading, ""));
            let (analyzer, symbols) = match protocol(decoder, row.trim()) {
                Some(Protocol::I2c) if !row.to_lowercase().contains("warning") => {
                    let symbols =
                        i2c_symbol(cell).map(|symbol| Vec::from_iter(symbol.map(Symbol::I2c)));
                    (decoder, symbols)
                }
                Some(Protocol::Spi) => {
                    let symbols = spi_words(cell).map(|words| spi_symbols(row, &words).collect());
                    (&**heading, symbols)
                }
                _ => continue,
            };
            let unreadable = || {
                let message = format!(
                    "{} is no annotation with its number in hexadecimal",
                    excerpt(cell)
                );
                vec![Symbol::Unreadable(message)]
            };
            for symbol in symbols.unwrap_or_else(unreadable) {
                sink(Finding {
                    place: Place::line(number).at(seconds),
                    time: seconds,
                    analyzer: analyzer.into(),
                    symbol,
                })?;
            }
        }
    }
    Ok(())
}
