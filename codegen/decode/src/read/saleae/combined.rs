//! Logic 1's list of all analyzers' results: `Time [s], Analyzer Name, Decoded Protocol Result`.
//!
//! People write remarks between its rows and after them, and paste the last column by itself.

use vinka_sim::engine::Direction;

use super::{Radix, Symbols, pass_on};
use crate::place::Place;
use crate::read::lines::{Lines, is_comment};
use crate::read::time::Times;
use crate::read::{ExportSink, Flow, I2cSymbol, SpiSymbol, Symbol};
use crate::source::Source;

/// Whether only this export has such a line.
pub fn has(line: &str) -> bool {
    line.to_lowercase().contains("decoded protocol result")
        || address(line).is_some_and(|_| acknowledge(line).is_some())
        || (line.contains("MOSI: ") && line.starts_with(|c: char| c.is_ascii_digit()))
}

pub fn read(source: &mut Source, sink: &mut ExportSink) -> Flow {
    let radix = Radix::of(&source.head);
    let (mut lines, mut times) = (Lines::new(source.text()?), Times::in_units_of(1.0));
    while let Some((number, line)) = lines.next()? {
        if is_comment(line) {
            continue;
        }
        // The result may hold any delimiter, so each is tried until the first cell is a time.
        let row = ['\t', ';', ','].into_iter().find_map(|delimiter| {
            let mut cells = line
                .splitn(3, delimiter)
                .map(|cell| cell.trim().trim_matches('"'));
            let (time, analyzer, result) = (cells.next()?, cells.next()?, cells.next()?);
            Some((Some(times.seconds(time)?), analyzer, result))
        });
        let (seconds, analyzer, result) = row.unwrap_or((None, "", line));
        match symbols(result, radix) {
            Err(_) if row.is_none() && result.split_whitespace().nth(1) != Some("+") => {}
            symbols => pass_on(symbols, Place::line(number).at(seconds), analyzer, sink)?,
        }
    }
    Ok(())
}

/// Gives none for a remark, or for another protocol's result.
fn symbols(result: &str, radix: Radix) -> Symbols {
    if let Some((value, is_acked)) = acknowledge(result) {
        let mut symbols = match address(value) {
            Some((printed, direction)) => {
                vec![
                    I2cSymbol::Start,
                    I2cSymbol::Address(radix.byte(printed)?, direction),
                ]
            }
            None => vec![I2cSymbol::Data(radix.byte(value)?)],
        };
        symbols.push(I2cSymbol::Acknowledge(is_acked));
        return Ok(symbols.into_iter().map(Symbol::I2c).collect());
    }
    if result.starts_with("The initial (idle) state of the CLK") {
        return Ok(vec![Symbol::Spi(SpiSymbol::WrongPolarity)]);
    }
    let (mosi, miso) = match result.split_once("MISO:") {
        Some((mosi, miso)) => (
            mosi.trim_end().strip_suffix(';').unwrap_or(mosi),
            Some(miso),
        ),
        None => (result, None),
    };
    let word = |text: Option<&str>| text.map(|text| radix.word(text.trim())).transpose();
    match [word(mosi.strip_prefix("MOSI:"))?, word(miso)?] {
        [None, None] => Ok(Vec::new()),
        words => Ok(vec![Symbol::Spi(SpiSymbol::Word(words))]),
    }
}

/// Splits `0xC8 + ACK`, with any remark after it.
fn acknowledge(result: &str) -> Option<(&str, bool)> {
    result.match_indices('+').find_map(|(at, _)| {
        let after = result[at + 1..].trim_start();
        let words = [
            ("ACK", true),
            ("Missing", true),
            ("NAK", false),
            ("NACK", false),
        ];
        let (_, is_acked) = words
            .into_iter()
            .find(|(word, _)| after.starts_with(word))?;
        Some((result[..at].trim(), is_acked))
    })
}

/// From `Setup Write to [0x7C]`.
fn address(text: &str) -> Option<(&str, Direction)> {
    let ways = [
        ("Write to [", Direction::Write),
        ("Read to [", Direction::Read),
    ];
    ways.into_iter().find_map(|(start, direction)| {
        let (printed, _) = text.split_once(start)?.1.rsplit_once(']')?;
        Some((printed, direction))
    })
}
