//! From tokens to frames: a line, a list in braces, or a statement of C each.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::{self, BufRead};

use super::c::{self, Statement};
use super::shorthand::{self, Shorthand, TELLING_WORDS};
use super::tokens::{Token, Tokens};
use crate::decoder::Decoder;
use crate::place::Place;
use crate::read::excerpt;
use crate::transport::{self, Transport};

/// Of `#define`s, and of variables. Further ones are not known where they are used.
const MOST_NAMES: usize = 4096;

struct Frames<'a, 'd, R> {
    tokens: Tokens<R>,
    transport: Box<dyn Transport>,
    decoder: &'a mut Decoder<'d>,
    /// Each `#define`'s line and value.
    defined: HashMap<String, (u64, String)>,
    declared: HashSet<String>,
    has_values: bool,
    /// Between a call that starts a frame and the one that stops it.
    is_held_open: bool,
    /// After a bare `i2c_start()`, which leaves it to the next call to send the address.
    awaits_address: bool,
    /// After a word that cannot be read, until the frame ends.
    is_broken: bool,
    writing: Writing,
    told_shorthands: HashSet<Shorthand>,
}

/// How the open frame is written.
enum Writing {
    /// Its first words wait here until they tell.
    Unsettled(Vec<Value>),
    Settled(Option<Shorthand>),
}

struct Value {
    line: u64,
    /// For a message.
    as_typed: String,
    /// For the transport.
    text: String,
}

pub fn feed(text: impl BufRead, decoder: &mut Decoder) -> io::Result<()> {
    let mut frames = Frames {
        tokens: Tokens::new(text),
        transport: transport::of(decoder.chip()),
        decoder,
        defined: HashMap::new(),
        declared: HashSet::new(),
        has_values: false,
        is_held_open: false,
        awaits_address: false,
        is_broken: false,
        writing: Writing::Unsettled(Vec::new()),
        told_shorthands: HashSet::new(),
    };
    while frames.tokens.peek(0)?.is_some() {
        frames.statement()?;
    }
    frames.finish()
}

impl<R: BufRead> Frames<'_, '_, R> {
    fn statement(&mut self) -> io::Result<()> {
        if let Some(Token::Remark(remark)) = self.tokens.peek(0)? {
            // A line such as `# left, at 0x70` may name one of a glass's chips.
            let name = remark.split(',').next().unwrap_or_default();
            self.decoder.select_named(name.trim())?;
        }
        match self.c_ahead()? {
            None => return self.values(false),
            Some(Statement::Nothing { skip }) => {
                self.tokens.skip(skip);
                return Ok(());
            }
            Some(Statement::Declaration { name, skip }) => {
                self.declared
                    .extend((self.declared.len() < MOST_NAMES).then_some(name));
                self.tokens.skip(skip);
                while self.tokens.peek(0)? == Some(&Token::LineEnd) {
                    self.tokens.skip(1);
                }
            }
            Some(Statement::Call { skip }) => self.tokens.skip(skip),
            Some(edge @ (Statement::Start { .. } | Statement::Stop)) => {
                // Its argument is the chip's address, if anything.
                self.settle()?;
                (self.is_held_open, self.is_broken) = (false, true);
                self.values(true)?;
                self.is_held_open = matches!(edge, Statement::Start { .. });
                self.awaits_address = matches!(edge, Statement::Start { has_address: false });
                return Ok(());
            }
            Some(Statement::Unread(what)) => {
                let rest = self.tokens.rest_of_line()?.len();
                let line = self.tokens.next()?.map_or(0, |(line, _)| line);
                self.tokens.skip(rest - 1);
                self.refuse(line, &what, self.transport.notation())?;
                return self.end();
            }
        }
        self.values(true)
    }

    fn c_ahead(&mut self) -> io::Result<Option<Statement>> {
        if !matches!(self.tokens.peek(0)?, Some(Token::Word(word)) if c::may_start(word)) {
            return Ok(None);
        }
        let line = self.tokens.rest_of_line()?;
        Ok(c::statement(&line, |name| self.declared.contains(name)))
    }

    /// Takes the rest of a line or of a statement, and any further lines that its brackets hold.
    fn values(&mut self, is_c: bool) -> io::Result<()> {
        let mut depth = 0_usize;
        while let Some((line, token)) = self.tokens.next()? {
            match token {
                Token::Word(word) => self.value(line, &word, is_c)?,
                Token::Remark(remark) => self.define(line, &remark),
                Token::Mark(mark @ (b'(' | b')' | b'=')) if !is_c => {
                    self.value(line, &char::from(mark).to_string(), false)?;
                }
                Token::LineEnd if depth == 0 => break,
                Token::Mark(b';') if is_c => break,
                // The braces are those of a function, not of a list.
                Token::Mark(b'{' | b';') | Token::LineEnd if !is_c && self.c_ahead()?.is_some() => {
                    break;
                }
                Token::Mark(b'{') => depth += 1,
                Token::Mark(b'(' | b'[') if is_c => depth += 1,
                Token::Mark(b')' | b']') if is_c => depth = depth.saturating_sub(1),
                Token::Mark(b'}') => {
                    depth = depth.saturating_sub(1);
                    self.end()?;
                }
                Token::Mark(_) | Token::LineEnd => {}
            }
        }
        self.end()
    }

    fn value(&mut self, line: u64, word: &str, is_c: bool) -> io::Result<()> {
        if self.is_broken || is_c && c::is_type(word) {
            return Ok(());
        }
        self.has_values = true;
        let defined = self.defined.get(word).map(|(_, value)| value.as_str());
        let is_c = is_c || defined.is_some();
        let lower = defined.unwrap_or(word).to_ascii_lowercase();
        let byte = c::byte(&lower).filter(|_| is_c && self.decoder.chip().bus.carries_bytes());
        let is_address = |byte: u8| byte & 1 == 0 && self.decoder.is_own(byte >> 1);
        if std::mem::take(&mut self.awaits_address)
            && !self.decoder.chip().bus.command_is_address()
            && byte.is_some_and(is_address)
        {
            return Ok(());
        }
        let text = match (byte, c::marked_number(&lower)) {
            (Some(byte), _) => &format!("{byte:02x}"),
            (None, Some(number)) => number,
            (None, None) if is_c => {
                return self.refuse(
                    line,
                    word,
                    "a number that can be sent; write its value, with `0x` or `0b`",
                );
            }
            (None, None) => &lower,
        };
        match &mut self.writing {
            Writing::Unsettled(waiting) if !self.decoder.chip().bus.carries_bytes() => {
                let (as_typed, text) = (word.into(), text.into());
                waiting.push(Value {
                    line,
                    as_typed,
                    text,
                });
                match waiting.len() {
                    TELLING_WORDS => self.settle(),
                    _ => Ok(()),
                }
            }
            _ => self.take(line, word, text),
        }
    }

    /// Passes on the words that wait.
    fn settle(&mut self) -> io::Result<()> {
        let Writing::Unsettled(waiting) = &mut self.writing else {
            return Ok(());
        };
        let waiting = std::mem::take(waiting);
        let words = Vec::from_iter(waiting.iter().map(|value| value.text.as_str()));
        let found = Shorthand::of(self.decoder.chip(), &words);
        self.writing = Writing::Settled(found.as_ref().map(|(shorthand, _)| *shorthand));
        if let Some((shorthand, id)) = found {
            if self.told_shorthands.insert(shorthand) {
                self.decoder.assume(shorthand.assumption())?;
            }
            self.decoder.count_shorthand();
            (self.transport).take_text(&id, Place::line(waiting[0].line), self.decoder)?;
        }
        (waiting.iter()).try_for_each(|value| self.take(value.line, &value.as_typed, &value.text))
    }

    fn take(&mut self, line: u64, as_typed: &str, text: &str) -> io::Result<()> {
        if self.is_broken {
            return Ok(());
        }
        let mut text = Cow::from(text);
        if matches!(self.writing, Writing::Settled(Some(Shorthand::Codes))) {
            let Some(bits) = shorthand::code(self.decoder.chip(), &text) else {
                return self.refuse(line, as_typed, "a code in hex, such as `29`");
            };
            text = bits
                .iter()
                .map(|bit| if *bit { '1' } else { '0' })
                .collect();
        }
        match (self.transport).take_text(&text, Place::line(line), self.decoder)? {
            true => Ok(()),
            false => self.refuse(line, as_typed, self.transport.notation()),
        }
    }

    fn define(&mut self, line: u64, remark: &str) {
        if let Some((name, value)) =
            c::definition(remark).filter(|_| self.defined.len() < MOST_NAMES)
        {
            self.defined.insert(name.into(), (line, value.into()));
        }
    }

    fn refuse(&mut self, line: u64, word: &str, expected: &str) -> io::Result<()> {
        self.settle()?;
        if std::mem::replace(&mut self.is_broken, true) {
            return Ok(());
        }
        self.has_values = true;
        let message = format!("{} is not {expected}", excerpt(word));
        self.decoder.unreadable(Place::line(line), &message)
    }

    fn end(&mut self) -> io::Result<()> {
        if self.is_held_open {
            return Ok(());
        }
        self.settle()?;
        (self.is_broken, self.writing) = (false, Writing::Unsettled(Vec::new()));
        self.decoder.end()
    }

    fn finish(mut self) -> io::Result<()> {
        self.is_held_open = false;
        self.end()?;
        // A header's constants are all that there is to explain.
        if !self.has_values {
            let mut values = Vec::from_iter(std::mem::take(&mut self.defined).into_values());
            values.retain(|(_, value)| c::marked_number(&value.to_ascii_lowercase()).is_some());
            values.sort();
            for (line, value) in values {
                self.value(line, &value, true)?;
                self.end()?;
            }
        }
        match self.tokens.open_comment() {
            Some(line) => self.refuse(line, "/*", "closed by a `*/`"),
            None => Ok(()),
        }
    }
}
