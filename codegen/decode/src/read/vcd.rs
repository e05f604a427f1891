//! Value change dumps, as analyzers and simulators write them.
//!
//! Most of them stray from the standard somewhere, and the `vcd` crate refuses those. So this reads
//! word by word, and looks only at what concerns the bus.

use std::collections::HashMap;

use super::lines::{Lines, excerpt};
use super::time::{sample_rate, unit};
use super::{Channel, Flow, Halt, LevelSink};
use crate::Error;
use crate::place::Place;
use crate::source::Source;

/// These keep memory flat, whatever the header declares.
const MOST_CHANNELS: usize = 100_000;
const MOST_COMMAND_BYTES: usize = 1024;
const DEEPEST_SCOPE: usize = 64;
const MOST_NAMES: usize = 64;
/// A wider vector is no port of pins.
const WIDEST_VECTOR: usize = 32;

/// A variable's identifier, and a bit of it, counted from the right.
type Bit = (String, usize);

#[derive(Default)]
struct Header {
    /// The command that has not ended yet, with its keyword.
    command: Option<String>,
    scopes: Vec<String>,
    tick_seconds: Option<f64>,
    sample_rate: Option<f64>,
    channels: Vec<Channel>,
    /// Variables with one identifier are one channel.
    indices: HashMap<Bit, usize>,
}

struct Body {
    tick_seconds: Option<f64>,
    /// By identifier: a bit of the variable, and its place in `levels`.
    followed: HashMap<String, Vec<(usize, usize)>>,
    /// `None` until a level is given.
    levels: Option<u64>,
    ticks: Option<f64>,
    place: Place,
    next: Next,
}

/// What the next word is.
enum Next {
    Change,
    /// Of the variable that takes this value.
    Identifier(String),
    /// Part of a command that does not concern us.
    Skipped,
}

pub fn is_declaration(line: &str) -> bool {
    let keywords = [
        "$comment",
        "$date",
        "$scope",
        "$timescale",
        "$var",
        "$version",
    ];
    keywords.iter().any(|keyword| line.starts_with(keyword))
}

/// sigrok-cli mixes lines such as `VDD: 3.30 V DC` into a dump.
pub fn is_analog(line: &str) -> bool {
    let Some((_, reading)) = line.split_once(": ") else {
        return line.starts_with("FRAME-");
    };
    let mut words = reading.split(' ');
    let is_number = words
        .next()
        .is_some_and(|word| word.parse::<f64>().is_ok() && !word.ends_with('.'));
    let is_unit = |word: &str| !word.chars().all(|c| c.is_ascii_hexdigit()) || word == "A";
    is_number
        && !line.contains('$')
        && words
            .next()
            .is_some_and(|word| word.starts_with(char::is_alphabetic) && is_unit(word))
}

pub fn read(source: &mut Source, sink: &mut dyn LevelSink) -> Flow {
    let name = source.console.name;
    let mut lines = Lines::new(source.text()?);
    let (mut header, mut body) = (Header::default(), None::<Body>);
    while let Some((number, line)) = lines.next()? {
        if header.command.is_none() && (is_analog(line) || line.starts_with("META ")) {
            continue;
        }
        for word in line.split_ascii_whitespace() {
            let Some(body) = &mut body else {
                if word == "$enddefinitions" {
                    body = Some(Body::new(std::mem::take(&mut header), sink, number));
                } else {
                    header.take(word);
                }
                continue;
            };
            if !body.take(word, number, sink)? {
                let message = format!("{} is not VCD", excerpt(line));
                sink.unreadable(Place::line(number), &message)?;
                break;
            }
        }
        // A stray word that starts like a real or a string must not take the next line's change.
        if let Some(body) = &mut body
            && matches!(&body.next, Next::Identifier(value) if value.is_empty())
        {
            body.next = Next::Change;
        }
    }
    match body {
        Some(body) if matches!(body.next, Next::Skipped) => {
            body.pass_on(sink)?;
            sink.unreadable(body.place, "a VCD command after this has no `$end`")
        }
        Some(body) => body.pass_on(sink),
        None => Err(Error::new(
            format!("the VCD header of {name} does not end"),
            "a VCD file declares its channels, and then has `$enddefinitions $end`",
        )
        .into()),
    }
}

impl Header {
    fn take(&mut self, word: &str) {
        match &mut self.command {
            None if word.starts_with('$') && word != "$end" => self.command = Some(word.into()),
            None => {}
            Some(command) => {
                // Some writers leave out the space before it.
                let last = word.strip_suffix("$end");
                if command.len() + word.len() < MOST_COMMAND_BYTES {
                    command.extend([" ", last.unwrap_or(word)]);
                }
                if let Some(command) = self.command.take_if(|_| last.is_some()) {
                    self.declare(&command.split_ascii_whitespace().collect::<Vec<_>>());
                }
            }
        }
    }

    fn declare(&mut self, words: &[&str]) {
        match words {
            ["$scope", rest @ ..] if self.scopes.len() < DEEPEST_SCOPE => {
                self.scopes.push(
                    rest.get(1)
                        .map_or_else(String::new, |name| format!("{name}.")),
                );
            }
            ["$upscope", ..] => _ = self.scopes.pop(),
            ["$timescale", rest @ ..] => {
                let text = rest.concat();
                let count = text.trim_end_matches(char::is_alphabetic).parse::<f64>();
                let seconds = count
                    .ok()
                    .zip(unit(&text))
                    .map(|(count, unit)| count * unit);
                self.tick_seconds = seconds.filter(|seconds| *seconds > 0.0);
            }
            ["$comment", "Acquisition", .., "at", rate, unit] => {
                self.sample_rate = sample_rate(&format!("{rate} {unit}"));
            }
            [
                "$var",
                "real" | "realtime" | "shortreal" | "string" | "event" | "parameter",
                ..,
            ] => {}
            ["$var", _, width, identifier, name @ ..] => {
                if let Ok(width @ 1..=WIDEST_VECTOR) = width.parse() {
                    self.declare_variable(identifier, width, &name.join(" "));
                }
            }
            _ => {}
        }
    }

    /// `declared` is a name, which may have spaces, and perhaps `[3]` or `[7:0]`.
    fn declare_variable(&mut self, identifier: &str, width: usize, declared: &str) {
        let indexed = declared
            .strip_suffix(']')
            .and_then(|name| name.rsplit_once('['));
        let indexed = indexed.and_then(|(name, range)| {
            let (left, right) = range.split_once(':').unwrap_or((range, range));
            Some((
                name.trim(),
                left.trim().parse::<i32>().ok()?,
                right.trim().parse::<i32>().ok()?,
            ))
        });
        let (name, left, right) = indexed.unwrap_or((declared, width as i32 - 1, 0));
        let scope = self.scopes.concat();
        for bit in 0..width {
            let index = i64::from(right)
                + if left < right {
                    -(bit as i64)
                } else {
                    bit as i64
                };
            let with_index = format!("{name}[{index}]");
            let bit_name = if width == 1 && indexed.is_none() {
                name
            } else {
                &with_index
            };
            let mut names = vec![format!("{scope}{bit_name}"), bit_name.to_owned()];
            names.extend((width == 1).then(|| name.to_owned()));
            let key = (identifier.to_owned(), bit);
            if !self.indices.contains_key(&key) && self.channels.len() < MOST_CHANNELS {
                self.indices.insert(key.clone(), self.channels.len());
                self.channels.push(Channel::named(bit_name));
            }
            let channel = self
                .indices
                .get(&key)
                .map(|index| &mut self.channels[*index]);
            if let Some(channel) = channel.filter(|channel| channel.other_names.len() < MOST_NAMES)
            {
                channel.other_names.extend(names);
            }
        }
    }
}

impl Body {
    fn new(header: Header, sink: &mut dyn LevelSink, line: u64) -> Self {
        let chosen = sink.declare(header.channels, header.sample_rate);
        let mut followed = HashMap::<_, Vec<_>>::new();
        for ((identifier, bit), index) in header.indices {
            let slots = (0..chosen.len()).filter(|slot| chosen[*slot] == index);
            for slot in slots {
                followed
                    .entry(identifier.clone())
                    .or_default()
                    .push((bit, slot));
            }
        }
        Self {
            tick_seconds: header.tick_seconds,
            followed,
            levels: None,
            ticks: None,
            place: Place::line(line),
            next: Next::Change,
        }
    }

    /// Returns false for a word that is not VCD.
    fn take(&mut self, word: &str, line: u64, sink: &mut dyn LevelSink) -> Result<bool, Halt> {
        match std::mem::replace(&mut self.next, Next::Change) {
            Next::Change => {}
            Next::Identifier(value) => {
                self.set(word, &value);
                return Ok(true);
            }
            Next::Skipped => {
                if word != "$end" {
                    self.next = Next::Skipped;
                }
                return Ok(true);
            }
        }
        let Some((first, rest)) = word.split_at_checked(1) else {
            return Ok(false);
        };
        match word.as_bytes()[0].to_ascii_lowercase() {
            b'#' => match rest.parse::<f64>() {
                Ok(ticks) if Some(ticks) == self.ticks => {}
                Ok(ticks) if ticks.is_finite() => {
                    self.pass_on(sink)?;
                    self.ticks = Some(ticks);
                    self.place = Place::line(line).at(self.tick_seconds.map(|tick| ticks * tick));
                }
                _ => return Ok(false),
            },
            b'$' if ["end", "dumpvars", "dumpall", "dumpon"].contains(&rest) => {}
            // `$dumpoff` too, whose unknown values are no edges.
            b'$' => self.next = Next::Skipped,
            b'b' if rest.bytes().all(is_digit) => self.next = Next::Identifier(rest.into()),
            b'r' | b's' => self.next = Next::Identifier(String::new()),
            digit if is_digit(digit) && rest.is_empty() => {
                self.next = Next::Identifier(first.into())
            }
            digit if is_digit(digit) => self.set(rest, first),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set(&mut self, identifier: &str, value: &str) {
        let Some(leftmost) = value.bytes().next() else {
            return;
        };
        for (bit, slot) in self.followed.get(identifier).into_iter().flatten() {
            // A short vector is extended with zeros, unless it starts with an unknown bit.
            let extension = if leftmost == b'1' { b'0' } else { leftmost };
            let digit = value.bytes().nth_back(*bit).unwrap_or(extension);
            // Every line has a pull-up, so one that nothing drives is high.
            let is_high = !b"0lL".contains(&digit);
            let levels = self.levels.get_or_insert(u64::MAX);
            *levels = *levels & !(1 << slot) | u64::from(is_high) << slot;
        }
    }

    fn pass_on(&self, sink: &mut dyn LevelSink) -> Flow {
        self.levels
            .map_or(Ok(()), |levels| sink.levels(self.place, levels))
    }
}

/// Verilog's four values, and VHDL's nine.
fn is_digit(byte: u8) -> bool {
    b"01xzhluw-".contains(&byte.to_ascii_lowercase())
}
