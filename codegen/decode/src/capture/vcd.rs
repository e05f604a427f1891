//! Value change dumps, as PulseView, sigrok-cli and `vinka wave` write them.

use std::io::{self, BufRead, Chain, Cursor, Read, Take};
use std::path::Path;

use vcd::{Command, IdCode, ParseError, Parser, TimescaleUnit, Value};

use super::ENDS_IN_FRAME;
use super::channels::Wanted;
use super::input::{Input, Lines};
use crate::decoder::Decoder;
use crate::report::{Place, Trouble};
use crate::transport::{Levels, Transport};
use crate::{Error, Outcome};

/// The parser keeps a whole comment or vector in memory, so each command gets only this much.
const MOST_BYTES: u64 = 4 << 20;

pub struct Dump {
    parser: Parser<Take<Chain<Cursor<String>, Input>>>,
    /// The lines that were passed over after errors, which the parser has not counted.
    skipped_lines: u64,
    /// In the order of `Levels`.
    channels: Vec<Option<IdCode>>,
    timescale: Option<(u32, TimescaleUnit)>,
}

/// A one-bit variable.
struct Channel {
    id: IdCode,
    name: String,
    /// With its scopes, such as `top.lcd.CS`.
    path: String,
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

impl Dump {
    pub fn open(input: Input, path: &Path, wanted: &[Wanted]) -> Outcome<Self> {
        let mut lines = Lines::new(input);
        let header = tidy_header(&mut lines).map_err(Error::reading(path))?;
        let mut dump = Self {
            parser: Parser::new(
                Cursor::new(header)
                    .chain(lines.into_rest())
                    .take(MOST_BYTES),
            ),
            skipped_lines: 0,
            channels: Vec::new(),
            timescale: None,
        };
        let declared = dump.declarations().map_err(|error| {
            Error::new(
                format!(
                    "{}, line {}: {}",
                    path.display(),
                    dump.line(),
                    describe(&error)
                ),
                "a VCD file declares its channels, and then has `$enddefinitions $end`",
            )
        })?;
        dump.channels = wanted
            .iter()
            .map(|wanted| choose(wanted, &declared, path))
            .collect::<Outcome<_>>()?;
        Ok(dump)
    }

    pub fn feed(mut self, edges: &mut dyn Transport, decoder: &mut Decoder) -> io::Result<()> {
        let mut levels: Levels = [true; 4];
        // The levels at the first moment that gives any are where the capture starts: no edges.
        let (mut before, mut has_levels) = (None, false);
        let mut place = Place::line(self.line());
        let mut moment = None;
        loop {
            self.parser.reader().set_limit(MOST_BYTES);
            let command = self.parser.next();
            let next_moment = match command {
                Some(Ok(Command::Timestamp(ticks))) if Some(ticks) == moment => continue,
                Some(Ok(Command::Timestamp(ticks))) => Some(ticks),
                Some(Ok(command)) => {
                    has_levels |= self.apply(&command, &mut levels);
                    continue;
                }
                Some(Err(error)) if is_syntax(&error) => {
                    decoder.unreadable(self.line(), &describe(&error))?;
                    self.skip_rest_of_line(&error)?;
                    continue;
                }
                Some(Err(error)) => return Err(error),
                None if self.parser.reader().limit() == 0 => continue,
                None => None,
            };
            if let Some(before) = before.filter(|before| *before != levels) {
                edges.change(before, levels, place, decoder)?;
            }
            before = has_levels.then_some(levels);
            moment = next_moment;
            let Some(ticks) = moment else {
                return decoder.break_off(Trouble::Truncated, ENDS_IN_FRAME);
            };
            place = Place {
                line: self.line(),
                seconds: self
                    .timescale
                    .map(|(count, unit)| ticks as f64 * f64::from(count) / unit.divisor() as f64),
            };
        }
    }

    fn declarations(&mut self) -> io::Result<Vec<Channel>> {
        let (mut scopes, mut channels) = (Vec::new(), Vec::new());
        loop {
            match self.parser.next().ok_or(io::ErrorKind::UnexpectedEof)?? {
                Command::Enddefinitions => return Ok(channels),
                Command::Timescale(count, unit) => self.timescale = Some((count, unit)),
                Command::ScopeDef(_, name) => scopes.push(name + "."),
                Command::Upscope => _ = scopes.pop(),
                Command::VarDef(_, 1, id, name, index) => {
                    let name = name + &index.map(|index| index.to_string()).unwrap_or_default();
                    channels.push(Channel {
                        id,
                        path: scopes.concat() + &name,
                        name,
                    });
                }
                _ => {}
            }
        }
    }

    /// Returns whether the command gave a level of the bus.
    fn apply(&self, command: &Command, levels: &mut Levels) -> bool {
        let (id, value) = match command {
            Command::ChangeScalar(id, value) => (id, Some(*value)),
            Command::ChangeVector(id, vector) => (id, vector.iter().last()),
            _ => return false,
        };
        let Some(signal) = self
            .channels
            .iter()
            .position(|channel| *channel == Some(*id))
        else {
            return false;
        };
        // Every line has a pull-up, so one that nothing drives is high.
        levels[signal] = value != Some(Value::V0);
        true
    }

    /// After a stray character the parser would fail again on each one that follows.
    fn skip_rest_of_line(&mut self, error: &io::Error) -> io::Result<()> {
        let kind = parse_error(error).map(ParseError::kind);
        if matches!(
            kind,
            Some(vcd::ParseErrorKind::UnexpectedCharacter | vcd::ParseErrorKind::TokenTooLong)
        ) {
            self.parser.reader().get_mut().skip_until(b'\n')?;
            self.skipped_lines += 1;
        }
        Ok(())
    }

    fn line(&self) -> u64 {
        self.parser.line() + self.skipped_lines
    }
}

/// Mends what sigrok writes and the parser refuses: a `META` line first, and spaces in names.
fn tidy_header(lines: &mut Lines) -> io::Result<String> {
    let (mut header, mut has_begun) = (String::new(), false);
    while (header.len() as u64) < MOST_BYTES
        && let Some((_, line)) = lines.next().transpose()?
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        has_begun |= words.first().is_some_and(|word| word.starts_with('$'));
        match &words[..] {
            _ if !has_begun => {}
            ["$var", kind, size, id, name @ .., "$end"] if !name.contains(&"$end") => {
                header += &format!("$var {kind} {size} {id} {} $end", name.join("_"));
            }
            _ => header += &line,
        }
        header.push('\n');
        if words.contains(&"$enddefinitions") {
            break;
        }
    }
    Ok(header)
}

fn choose(wanted: &Wanted, declared: &[Channel], path: &Path) -> Outcome<Option<IdCode>> {
    let is_exact =
        |channel: &&Channel| [Some(&*channel.name), Some(&*channel.path)].contains(&wanted.typed);
    let is_like =
        |channel: &&Channel| wanted.matches(&channel.name) || wanted.matches(&channel.path);
    let mut found: Vec<_> = declared.iter().filter(is_exact).collect();
    if found.is_empty() {
        found.extend(declared.iter().filter(is_like));
    }
    let name = wanted
        .typed
        .map_or(wanted.signal.to_uppercase(), str::to_owned);
    let refuse = |problem: &str, choices: Vec<&str>| {
        Err(Error::new(
            format!("{} has {problem} named `{name}`", path.display()),
            format!(
                "name one with `--{}`: {}",
                wanted.signal,
                vinka_model::suggestion(&name, choices)
            ),
        ))
    };
    match found[..] {
        [] if wanted.is_optional => Ok(None),
        [] => refuse(
            "no channel",
            declared.iter().map(|channel| &*channel.name).collect(),
        ),
        [first, ..] if found.iter().all(|other| other.id == first.id) => Ok(Some(first.id)),
        _ => refuse(
            "several channels",
            found.iter().map(|channel| &*channel.path).collect(),
        ),
    }
}

fn parse_error(error: &io::Error) -> Option<&ParseError> {
    error.get_ref()?.downcast_ref()
}

fn is_syntax(error: &io::Error) -> bool {
    parse_error(error).is_some() || error.kind() == io::ErrorKind::UnexpectedEof
}

fn describe(error: &io::Error) -> String {
    match parse_error(error) {
        Some(error) => format!("this is not VCD: {}", error.kind()),
        None if is_syntax(error) => "a VCD command or header does not end".into(),
        None => error.to_string(),
    }
}
