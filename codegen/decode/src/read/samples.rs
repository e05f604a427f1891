//! Tables of levels, with a row for each sample or for each change.
//!
//! | From | Starts with |
//! |---|---|
//! | Logic | `Time [s],Channel 0,Channel 1`, or `Time[s], Data[Hex]` for all channels in one number |
//! | sigrok | `; Channels (2/8): D0, D1`, `; Samplerate: 1 MHz`, `logic,logic` |
//! | DSView | `; Sample rate: 1 MHz`, `Time(s), 0, 1` |
//! | `vinka wave` | `start_ns,duration_ns,SCL,SDA,label` |

use super::lines::{Lines, excerpt, is_comment};
use super::table::{self, Cells, Splitter};
use super::time::{self, Times, sample_rate};
use super::{Channel, Flow, LevelSink};
use crate::Error;
use crate::place::Place;
use crate::source::Source;

/// How many channels Logic packs into one number, at most.
const PACKED_CHANNELS: u32 = 16;
/// Titles and comments are not as many.
const MOST_LINES_BEFORE_ROWS: u64 = 1000;

/// What stands above the rows.
#[derive(Default)]
struct Preamble {
    sample_rate: Option<f64>,
    /// From sigrok's comment; its headings are only units.
    channel_names: Vec<String>,
    /// The last line that was no comment.
    header: String,
}

/// Where in a row a channel is.
#[derive(Clone, Copy)]
enum Column {
    Level(usize),
    Packed { index: usize, radix: u32, bit: u32 },
}

struct Layout {
    splitter: Splitter,
    time: Option<(usize, Times)>,
    channels: Vec<(Channel, Column)>,
}

/// Whether `line`, with `next` after it, can only start such a table.
pub fn starts_table(line: &str, next: Option<&String>) -> bool {
    let headings = table::headings(line);
    let has_row_below = next.is_some_and(|next| {
        let cells = Splitter::for_line(next).split(next);
        cells.len() == headings.len() && is_row(&cells)
    });
    let first = headings.first().map_or("", String::as_str);
    let starts = |start| line.to_lowercase().starts_with(start);
    let has_heading = first.starts_with(char::is_alphabetic);
    starts("; csv")
        || (has_heading && headings.len() > 1 && is_time(first))
        || (has_row_below && (has_heading || first.contains('.')))
}

pub fn read(source: &mut Source, sink: &mut dyn LevelSink) -> Flow {
    let name = source.console.name;
    let no_levels = || {
        Error::new(
            format!("{name} is a table, but has neither levels nor I2C or SPI traffic"),
            "export the digital channels, or the results of an I2C or SPI analyzer",
        )
    };
    let (mut lines, mut preamble) = (Lines::new(source.text()?), Preamble::default());
    let (mut number, mut line) = loop {
        match lines.next()? {
            Some((number, line)) if !preamble.take(line) => break (number, line),
            Some((number, _)) if number < MOST_LINES_BEFORE_ROWS => {}
            _ => return Err(no_levels().into()),
        }
    };
    let mut layout = preamble.layout(line, name)?;
    let (channels, columns): (_, Vec<_>) = layout.channels.into_iter().unzip();
    let followed = sink.declare(channels, preamble.sample_rate);
    let (mut levels, mut sample) = (u64::MAX, 0_u64);
    loop {
        let cells = layout.splitter.split(line);
        if !is_remark(line) && !table::is_blank(&cells) && line != preamble.header {
            let cell = |index: usize| cells.get(index).map_or("", |cell| cell);
            let mut wrong = None;
            let seconds = match &mut layout.time {
                Some((index, times)) => times.seconds(cell(*index)).or_else(|| {
                    wrong = Some((cell(*index), "a time"));
                    None
                }),
                None => preamble.sample_rate.map(|rate| sample as f64 / rate),
            };
            for (slot, channel) in followed.iter().enumerate() {
                let column: Column = columns[*channel];
                match column.level(cell(column.index())) {
                    Some(level) => levels = levels & !(1 << slot) | u64::from(level) << slot,
                    None => wrong = Some((cell(column.index()), "a level, 0 or 1")),
                }
            }
            let place = Place::line(number).at(seconds);
            if let Some((cell, expected)) = wrong {
                sink.unreadable(place, &format!("{} is not {expected}", excerpt(cell)))?;
            }
            sink.levels(place, levels)?;
            sample += 1;
        }
        match lines.next()? {
            Some(next) => (number, line) = next,
            None => return Ok(()),
        }
    }
}

impl Preamble {
    /// Returns false for the first row.
    fn take(&mut self, line: &str) -> bool {
        if !is_remark(line) {
            let cells = Splitter::for_line(line).split(line);
            let is_packed = table::headings(&self.header)
                .iter()
                .any(|h| radix(h).is_some());
            // sigrok's channels may be named 0 and 1.
            let is_header = self.header.is_empty() && cells == self.channel_names;
            if !is_header && (is_row(&cells) || (is_packed && !table::is_blank(&cells))) {
                return false;
            }
            if !table::is_blank(&cells) {
                self.header = line.into();
            }
            return true;
        }
        let (key, value) = line.split_once(':').unwrap_or((line, ""));
        let (key, value) = (
            key.to_lowercase().replace(' ', ""),
            value.trim_matches([' ', ',', ';']),
        );
        if key.ends_with("samplerate") {
            self.sample_rate = sample_rate(value);
        } else if key.contains("channels(") && !value.is_empty() {
            self.channel_names = value.split(',').map(|name| name.trim().into()).collect();
        }
        true
    }

    fn layout(&self, first_row: &str, name: &str) -> Result<Layout, Error> {
        let mut splitter = Splitter::for_line(first_row);
        let (headings, cells) = (splitter.split(&self.header), splitter.split(first_row));
        let headings = if headings.len() > 1 {
            &headings[..]
        } else {
            &[]
        };
        let mut times = headings
            .iter()
            .enumerate()
            .filter(|(_, heading)| is_time(heading));
        let time = match times.next() {
            Some((_, first)) if times.any(|(_, other)| other == first) => {
                return Err(Error::new(
                    format!("{name} has a column of times for each channel"),
                    "export only the digital channels, which then share one",
                ));
            }
            Some((index, heading)) => Some((index, self.times(heading))),
            // Without headings, a column before the levels holds times.
            None if headings.is_empty() && self.has_leading_column(&cells) => {
                Some((0, self.times("")))
            }
            None => None,
        };
        let mut names = self.channel_names.iter();
        let mut channels = Vec::new();
        for (index, cell) in cells.iter().enumerate() {
            let heading = headings.get(index).map_or("", |heading| heading);
            if time.as_ref().is_some_and(|(column, _)| *column == index) || is_time(heading) {
                continue;
            }
            if let Some(radix) = radix(heading) {
                channels.extend((0..PACKED_CHANNELS).map(|bit| {
                    let channel = Channel::named(&format!("Channel {bit}"));
                    (channel, Column::Packed { index, radix, bit })
                }));
                continue;
            }
            let name = match names.next() {
                Some(name) => name.clone(),
                None if heading.is_empty() || heading == "logic" => format!("column {}", index + 1),
                None => heading.into(),
            };
            if level(cell).is_some() {
                channels.push((Channel::named(&name), Column::Level(index)));
            }
        }
        Ok(Layout {
            splitter,
            time: time.and_then(|(index, times)| Some((index, times?))),
            channels,
        })
    }

    fn has_leading_column(&self, cells: &Cells) -> bool {
        match self.channel_names.len() {
            0 => cells
                .first()
                .is_some_and(|cell| !["0", "1"].contains(&&**cell)),
            count => cells.len() > count,
        }
    }

    /// `None` for sample numbers at an unknown rate.
    fn times(&self, heading: &str) -> Option<Times> {
        let unit = match time::unit(heading) {
            Some(unit) => unit,
            None if heading.to_lowercase().starts_with("sample") => self.sample_rate?.recip(),
            // sigrok counts in the largest of s, ms, µs and so on that a sample lasts.
            None if !self.channel_names.is_empty() => {
                1e-3_f64.powf((self.sample_rate?.log10() / 3.0 - 1e-9).ceil())
            }
            None => 1.0,
        };
        Some(Times::in_units_of(unit))
    }
}

impl Column {
    fn index(self) -> usize {
        match self {
            Self::Level(index) | Self::Packed { index, .. } => index,
        }
    }

    fn level(self, cell: &str) -> Option<bool> {
        let Self::Packed { radix, bit, .. } = self else {
            return level(cell);
        };
        let digits = cell.replace(' ', "");
        let prefix = if radix == 2 { "0b" } else { "0x" };
        let number = u32::from_str_radix(digits.trim_start_matches(prefix), radix).ok()?;
        Some(number >> bit & 1 == 1)
    }
}

/// Logic writes X where it has no data. Every line has a pull-up, so that counts as high.
fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" | "0.0" | "0,0" => Some(false),
        "1" | "1.0" | "1,0" | "X" | "x" => Some(true),
        _ => None,
    }
}

fn is_row(cells: &Cells) -> bool {
    let is_heading = |cell: &str| cell.starts_with(char::is_alphabetic) && level(cell).is_none();
    let levels = cells.iter().filter(|cell| level(cell).is_some());
    levels.count() >= 2 && !is_heading(&cells[0])
}

fn is_remark(line: &str) -> bool {
    is_comment(line) || line.starts_with([';', '%']) || line.starts_with("META ")
}

/// Of a column that packs all channels into one number.
fn radix(heading: &str) -> Option<u32> {
    match heading.to_lowercase().replace(' ', "").as_str() {
        "data[hex]" => Some(16),
        "data[dec]" => Some(10),
        "data[bin]" => Some(2),
        _ => None,
    }
}

/// Such as `Time [s]`, `microseconds`, `Sample` or `start_ns`.
fn is_time(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    match heading.split(|c: char| !c.is_alphabetic()).next() {
        Some("time" | "timestamp" | "sample" | "samples") => true,
        Some("t" | "start" | "duration") => time::unit(&heading).is_some(),
        word => word.is_some_and(|word| word.ends_with("seconds")),
    }
}
