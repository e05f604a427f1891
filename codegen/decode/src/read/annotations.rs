//! The annotations of sigrok's I2C and SPI decoders.
//!
//! | From | A line |
//! |---|---|
//! | sigrok-cli | `i2c-1: Data write: EA`, `spi-1: 80 20`; perhaps after sample numbers |
//! | PulseView | `1300-2000 I²C: Address/Data: Data write: EA`, `5-90 SPI: MOSI transfer: 80 20` |

use std::collections::BTreeMap;

use vinka_sim::engine::Direction;

use super::lines::{Lines, excerpt, is_comment};
use super::{ExportSink, Finding, Flow, I2cSymbol, SpiSymbol, Symbol};
use crate::place::Place;
use crate::source::Source;

/// PulseView lists annotations as its decoders made them, so this many are held back and sorted.
const SORTED: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    I2c,
    Spi,
}

/// A line, in its pieces.
struct Annotation<'a> {
    first_sample: Option<u64>,
    decoder: &'a str,
    /// Only PulseView names it.
    row: &'a str,
    text: &'a str,
}

pub fn is_annotation(line: &str) -> bool {
    let annotation = Annotation::new(line);
    match annotation.protocol() {
        Some(Protocol::I2c) => {
            let symbol = i2c_symbol(annotation.text);
            matches!(
                symbol,
                Some(Some(I2cSymbol::Address(..) | I2cSymbol::Data(_)))
            ) || (symbol.is_some() && !annotation.decoder.is_empty())
        }
        Some(Protocol::Spi) => spi_words(annotation.text).is_some(),
        None => false,
    }
}

/// Whether it is PulseView's annotation of another protocol, of which a long row may come first.
pub fn is_foreign(line: &str) -> bool {
    let annotation = Annotation::new(line);
    annotation.first_sample.is_some()
        && !annotation.row.is_empty()
        && annotation.protocol().is_none()
}

/// `-A` can leave out any kind of annotation, so none but addresses and data is relied on.
pub fn read(source: &mut Source, sink: &mut ExportSink) -> Flow {
    let mut lines = Lines::new(source.text()?);
    let (mut held, mut count) = (BTreeMap::new(), 0_u64);
    let (mut has_bits, mut is_after_bit) = (false, false);
    while let Some((number, line)) = lines.next()? {
        let annotation = Annotation::new(line);
        let Annotation {
            first_sample,
            decoder,
            row,
            text,
        } = annotation;
        let mut found = |row: &str, symbol| {
            let finding = Finding {
                place: Place::line(number),
                time: first_sample.map(|sample| sample as f64),
                analyzer: [decoder, row].join(" ").trim().into(),
                symbol,
            };
            count += 1;
            match first_sample.filter(|_| !annotation.row.is_empty()) {
                Some(sample) => _ = held.insert((sample, count), finding),
                None => sink(finding)?,
            }
            match held.len() > SORTED {
                true => held.pop_first().map_or(Ok(()), |(_, first)| sink(first)),
                false => Ok(()),
            }
        };
        let unreadable =
            || Symbol::Unreadable(format!("{} is no I2C or SPI annotation", excerpt(line)));
        match annotation.protocol() {
            _ if is_comment(line) || row.to_lowercase().starts_with("warning") => {}
            Some(Protocol::I2c) => match i2c_symbol(text) {
                Some(Some(symbol)) => found("", Symbol::I2c(symbol))?,
                Some(None) => {}
                None => found("", unreadable())?,
            },
            Some(Protocol::Spi) => {
                // sigrok-cli names no row. A word follows its bits, and a transfer its words.
                let words = spi_words(text).unwrap_or_default();
                let is_bit = text.len() == 1;
                let rows: &[&str] = match words.len() {
                    _ if !row.is_empty() => &[row],
                    1 if is_bit => &[],
                    1 if is_after_bit => &["data"],
                    1 if !has_bits => &["transfer", "data"],
                    _ => &["transfer"],
                };
                (has_bits, is_after_bit) = (has_bits || is_bit, is_bit);
                for row in rows {
                    spi_symbols(row, &words).try_for_each(|symbol| found(row, symbol))?;
                }
            }
            None if decoder.is_empty() => found("", unreadable())?,
            None => {}
        }
    }
    held.into_values().try_for_each(sink)
}

impl<'a> Annotation<'a> {
    fn new(line: &'a str) -> Self {
        let ranged = line.split_once([' ', '\t']).and_then(|(range, rest)| {
            let (first, last) = range.split_once('-')?;
            Some((last.parse::<u64>().and(first.parse()).ok()?, rest))
        });
        let rest = ranged.map_or(line, |(_, rest)| rest);
        // The text of an address or a data byte has a colon of its own.
        let mut colons = rest.rmatch_indices(':').map(|(at, _)| at);
        let last = colons
            .next()
            .and_then(|at| match rest[..at].to_lowercase() {
                before if before.ends_with(" write") || before.ends_with(" read") => colons.next(),
                _ => Some(at),
            });
        let (names, text) = last.map_or(("", rest), |at| (&rest[..at], &rest[at + 1..]));
        let (decoder, row) = names.split_once(':').unwrap_or((names, ""));
        Self {
            first_sample: ranged.map(|(first, _)| first),
            decoder: decoder.trim(),
            row: row.trim(),
            text: text.trim().trim_matches('"'),
        }
    }

    fn protocol(&self) -> Option<Protocol> {
        let is_nameless = self.decoder.is_empty() && i2c_symbol(self.text).is_some();
        protocol(self.decoder, self.row).or(is_nameless.then_some(Protocol::I2c))
    }
}

/// Users rename decoders, so a row's name counts too.
pub fn protocol(decoder: &str, row: &str) -> Option<Protocol> {
    let (decoder, row) = (decoder.to_lowercase(), row.to_lowercase());
    // Whatever an encoding has made of the ² in I²C.
    let decoder = decoder.replace("â²", "2").replace(['²', '\u{FFFD}'], "2");
    let is_named = |name| {
        decoder
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| word == name)
    };
    if is_named("i2c") || row.starts_with("address/data") {
        Some(Protocol::I2c)
    } else if row.starts_with("mosi")
        || row.starts_with("miso")
        || (is_named("spi") && row.is_empty())
    {
        Some(Protocol::Spi)
    } else {
        None
    }
}

/// `Some(None)` for a single bit or the direction, which other annotations repeat.
pub fn i2c_symbol(text: &str) -> Option<Option<I2cSymbol>> {
    let text = text.to_lowercase();
    let (label, digits) = text.split_once(':').unwrap_or((&text, ""));
    let digits = digits
        .trim()
        .trim_matches(['[', ']'])
        .trim_start_matches("0x");
    let byte = u8::from_str_radix(digits, 16)
        .ok()
        .filter(|_| digits.len() == 2);
    Some(Some(match label.trim() {
        "address write" => I2cSymbol::Address(byte?, Direction::Write),
        "address read" => I2cSymbol::Address(byte?, Direction::Read),
        "data write" | "data read" => I2cSymbol::Data(byte?),
        "start" | "start repeat" => I2cSymbol::Start,
        "stop" => I2cSymbol::Stop,
        "ack" => I2cSymbol::Acknowledge(true),
        "nack" => I2cSymbol::Acknowledge(false),
        "0" | "1" | "read" | "write" => return Some(None),
        _ => return None,
    }))
}

pub fn spi_words(text: &str) -> Option<Vec<u64>> {
    let words = text
        .split_whitespace()
        .map(|word| word.trim_matches(['[', ']']).trim_start_matches("0x"));
    words
        .map(|word| u64::from_str_radix(word, 16).ok())
        .collect()
}

/// What the words of one annotation in this row amount to.
pub fn spi_symbols(row: &str, words: &[u64]) -> impl Iterator<Item = Symbol> {
    let row = row.to_lowercase();
    let words = if row.contains("bit") { &[] } else { words };
    let words = words
        .iter()
        .map(|word| SpiSymbol::Word([Some(*word), None]));
    let end = row.contains("transfer").then_some(SpiSymbol::Boundary);
    words.chain(end).map(Symbol::Spi)
}
