//! A reader for each file format, and how to tell the formats apart.

mod annotations;
mod dsview;
mod lines;
mod saleae;
mod samples;
mod session;
mod table;
mod time;
mod vcd;

use std::io::{self, Read};

use vinka_sim::engine::Direction;

use crate::options::Format;
use crate::place::Place;
use crate::source::Source;
use crate::{Error, Outcome};
use lines::Lines;
pub use lines::excerpt;
pub use time::sample_rate;

/// Enough to reach past titles and comments to a line that tells the format.
const HEAD_LINES: usize = 200;
const HEAD_BYTES: u64 = 64 << 20;

pub const FORMATS: &str = "give traffic as text, a sigrok session, a VCD or CSV file of the \
                           channels, or the export of an I2C or SPI analyzer";

pub enum Reader {
    Text,
    Levels(LevelReader),
    Export(ExportReader),
}

pub type LevelReader = fn(&mut Source, &mut dyn LevelSink) -> Flow;
pub type ExportReader = fn(&mut Source, &mut ExportSink) -> Flow;

/// Why a reader stops before the end.
pub enum Halt {
    /// Its sink has seen enough.
    Enough,
    Failed(Error),
}

pub type Flow = Result<(), Halt>;

/// A recorded signal.
#[derive(Clone)]
pub struct Channel {
    pub name: String,
    /// What else it may be called, such as `top.lcd.CS`. The first tells it from all others.
    pub other_names: Vec<String>,
}

/// Takes the levels of a file's channels.
pub trait LevelSink {
    /// Comes first. Returns the indices of the channels to follow, 64 at most.
    fn declare(&mut self, channels: Vec<Channel>, sample_rate: Option<f64>) -> Vec<usize>;
    /// Bit `n` is the level of the `n`th channel that is followed. It need not have changed.
    fn levels(&mut self, place: Place, levels: u64) -> Flow;
    fn unreadable(&mut self, place: Place, message: &str) -> Flow;
}

pub type ExportSink<'a> = dyn FnMut(Finding) -> Flow + 'a;

/// Something that a protocol analyzer found.
#[derive(Clone)]
pub struct Finding {
    pub place: Place,
    /// In seconds or in samples.
    pub time: Option<f64>,
    pub analyzer: String,
    pub symbol: Symbol,
}

#[derive(Clone)]
pub enum Symbol {
    I2c(I2cSymbol),
    Spi(SpiSymbol),
    /// Why a line is not in the file's format.
    Unreadable(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum I2cSymbol {
    Start,
    /// The export does not say whether a START and the same address came here.
    MaybeStart,
    Stop,
    /// As printed, with or without the read/write bit.
    Address(u8, Direction),
    Data(u8),
    Acknowledge(bool),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SpiSymbol {
    /// The chip select moved.
    Boundary,
    /// On MOSI and on MISO.
    Word([Option<u64>; 2]),
    /// The analyzer dropped a frame, since the clock did not rest at the level that it was set to.
    WrongPolarity,
}

/// Goes by the first line that only one format has.
pub fn detect(source: &mut Source, forced: Option<Format>) -> Outcome<Reader> {
    let name = source.console.name;
    match forced {
        Some(Format::Text) => return Ok(Reader::Text),
        Some(Format::Vcd) => return Ok(Reader::Levels(vcd::read)),
        Some(Format::Csv) => return Ok(Reader::Levels(samples::read)),
        Some(Format::Sr) => return Ok(Reader::Levels(session::read)),
        None if source.magic.starts_with(b"PK\x03\x04") => {
            return Ok(Reader::Levels(session::read));
        }
        Some(Format::Sigrok | Format::Saleae) | None => {}
    }
    source.head = head(source)?;
    let head = &source.head;
    if source.magic == b"<SALEAE>" || head.iter().any(|line| line.contains('\0')) {
        return Err(Error::new(
            format!("{name} is neither a sigrok session nor text in UTF-8 or UTF-16"),
            "export the channels from the analyzer's program as CSV or VCD, not as binary",
        ));
    }
    let allows = |format| forced.is_none_or(|forced| forced == format);
    let reader_of = |(index, line): (usize, &String)| {
        let saleae = saleae::reader(line).filter(|_| allows(Format::Saleae));
        Some(match saleae {
            _ if allows(Format::Vcd) && vcd::is_declaration(line) => Reader::Levels(vcd::read),
            Some(read) => Reader::Export(read),
            _ if allows(Format::Sigrok) && dsview::is_header(line) => Reader::Export(dsview::read),
            _ if allows(Format::Sigrok) && annotations::is_annotation(line) => {
                Reader::Export(annotations::read)
            }
            _ if allows(Format::Csv) && samples::starts_table(line, head.get(index + 1)) => {
                Reader::Levels(samples::read)
            }
            _ => return None,
        })
    };
    match (head.iter().enumerate().find_map(reader_of), forced) {
        (Some(reader), _) => Ok(reader),
        (None, Some(Format::Saleae)) => Err(Error::new(
            format!("{name} lacks the header of a Saleae export"),
            "keep the first line, which names the columns",
        )),
        (None, Some(_)) => Ok(Reader::Export(annotations::read)),
        (None, None) => Ok(Reader::Text),
    }
}

/// The first lines that could tell the format.
fn head(source: &mut Source) -> io::Result<Vec<String>> {
    let (mut lines, mut head) = (Lines::new(source.text()?.take(HEAD_BYTES)), Vec::new());
    while head.len() < HEAD_LINES
        && let Some((_, line)) = lines.next()?
    {
        let is_telling = !lines::is_comment(line) && !vcd::is_analog(line);
        if is_telling && !annotations::is_foreign(line) {
            head.push(line.chars().take(4096).collect());
        }
    }
    Ok(head)
}

impl Channel {
    fn named(name: &str) -> Self {
        Self {
            name: name.into(),
            other_names: Vec::new(),
        }
    }
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// A reader that was told to stop has not failed.
pub fn outcome(flow: Flow) -> Outcome {
    match flow {
        Ok(()) | Err(Halt::Enough) => Ok(()),
        Err(Halt::Failed(error)) => Err(error),
    }
}
