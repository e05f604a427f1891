//! From tokens to frames: a line, a list in braces, or a statement of C each.

use std::borrow::Cow;
use std::collections::HashSet;
use std::io::{self, BufRead};

use vinka_model::chip::BusKind;
use vinka_sim::engine::Direction;

use super::c::{self, Statement};
use super::constants::{self, Constants, LONGEST_EXPRESSION, MOST_NAMES};
use super::shorthand::{CodeBits, Shorthand, TELLING_WORDS};
use super::tokens::{Token, Tokens};
use crate::decoder::Decoder;
use crate::place::Place;
use crate::read::excerpt;
use crate::transport::{self, Transport};

const NUMBER: &str = "a number that can be sent; write its value, with `0x` or `0b`";

struct Frames<'a, 'd, R> {
    tokens: Tokens<R>,
    transport: Box<dyn Transport>,
    decoder: &'a mut Decoder<'d>,
    code_bits: CodeBits,
    /// How many more codes are whole commands as their last bits than as their first.
    lead_of_last_bits: i64,
    constants: Constants,
    arrays: HashSet<String>,
    has_values: bool,
    /// Between a call that starts a frame and the one that stops it.
    is_held_open: bool,
    /// After `i2c_start()`, which leaves it to the next call to send the address.
    awaits_address: bool,
    /// After a word that cannot be read or another device's address, until the frame ends.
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

/// Returns which bits of commands the text's codes seem to be.
pub fn feed(
    text: impl BufRead,
    code_bits: CodeBits,
    decoder: &mut Decoder,
) -> io::Result<CodeBits> {
    let mut frames = Frames {
        tokens: Tokens::new(text),
        transport: transport::of(decoder.chip()),
        decoder,
        code_bits,
        lead_of_last_bits: 0,
        constants: Constants::default(),
        arrays: HashSet::new(),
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
    frames.finish()?;
    Ok(match frames.lead_of_last_bits {
        1.. => CodeBits::Last,
        _ => CodeBits::First,
    })
}

impl<R: BufRead> Frames<'_, '_, R> {
    fn statement(&mut self) -> io::Result<()> {
        if let Some(Token::Remark(remark)) = self.tokens.peek(0)? {
            self.decoder.select_titled(remark)?;
        }
        let Some((statement, length)) = self.c_ahead()? else {
            return self.values(false);
        };
        let line = self.tokens.next()?.map_or(0, |(line, _)| line);
        self.tokens.skip(length - 1);
        let bus = &self.decoder.chip().bus;
        let (is_i2c, command_is_address) = (bus.kind() == BusKind::I2c, bus.command_is_address());
        match statement {
            Statement::Nothing => {}
            Statement::Assignment(name, value) => self.constants.define(line, &name, &value),
            Statement::Array(name) => {
                self.arrays
                    .extend((self.arrays.len() < MOST_NAMES).then_some(name));
                while self.tokens.peek(0)? == Some(&Token::LineEnd) {
                    self.tokens.skip(1);
                }
                self.values(true)?;
            }
            Statement::Call => self.values(true)?,
            Statement::Stop => self.hold_open(false)?,
            Statement::Start => {
                self.hold_open(true)?;
                self.awaits_address = is_i2c && !command_is_address;
            }
            Statement::Transmission(address) => {
                self.hold_open(true)?;
                match self.byte(&address).filter(|_| is_i2c) {
                    Some(address) => self.address(line, address)?,
                    None if command_is_address => {
                        self.refuse_c(line, self.constants.at_fault(&address), NUMBER)?
                    }
                    None => {}
                }
            }
            Statement::Unread(what) => {
                let expected = "something that can be followed; write out the values that it sends";
                self.refuse_c(line, &what, expected)?;
                self.end()?;
            }
        }
        Ok(())
    }

    fn c_ahead(&mut self) -> io::Result<Option<(Statement, usize)>> {
        if !matches!(self.tokens.peek(0)?, Some(Token::Word(word)) if c::may_start(word)) {
            return Ok(None);
        }
        let line = self.tokens.rest_of_line()?;
        Ok(c::statement(&line, |name| self.arrays.contains(name)))
    }

    /// Ends any frame, and says whether the next one lasts over several statements.
    fn hold_open(&mut self, is_held: bool) -> io::Result<()> {
        (self.is_held_open, self.awaits_address) = (false, false);
        self.end()?;
        self.is_held_open = is_held;
        Ok(())
    }

    fn byte(&self, expression: &str) -> Option<u8> {
        constants::byte(&self.constants.literal(expression)?)
    }

    fn address(&mut self, line: u64, address: u8) -> io::Result<()> {
        (self.decoder).address(Place::line(line), address, Direction::Write, true)?;
        self.is_broken = !self.decoder.is_open();
        self.has_values |= self.is_broken || self.decoder.chip().bus.command_is_address();
        Ok(())
    }

    /// Takes the rest of a line or of a statement, and any further lines that its brackets hold.
    fn values(&mut self, is_c: bool) -> io::Result<()> {
        let is_call = is_c && self.tokens.peek(0)? == Some(&Token::Mark(b'('));
        let mut depth = usize::from(is_call);
        self.tokens.skip(depth);
        // In C, the expression so far, and its line.
        let (mut expression, mut last_line) = (String::new(), 0);
        while let Some((line, token)) = self.tokens.next()? {
            if matches!(token, Token::Mark(b',' | b'{' | b'}')) {
                self.argument(last_line, &std::mem::take(&mut expression))?;
            } else if is_c && token != Token::Mark(b';') && expression.len() <= LONGEST_EXPRESSION {
                c::append(&mut expression, &token);
            }
            match token {
                Token::Word(_) if is_c => last_line = line,
                Token::Word(word) => self.value(line, &word, self.constants.has(&word))?,
                Token::Remark(remark) => {
                    if let Some((name, value)) = c::definition(&remark) {
                        self.constants.define(line, name, value);
                    }
                }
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
        self.argument(last_line, &expression)?;
        self.end()
    }

    fn argument(&mut self, line: u64, text: &str) -> io::Result<()> {
        if text.chars().all(|c| "()[]".contains(c)) {
            return Ok(());
        }
        let text = constants::argument(text);
        // An address that is not written out is taken to be the chip's.
        if std::mem::take(&mut self.awaits_address) && !self.is_broken {
            return (self.byte(text)).map_or(Ok(()), |byte| self.address(line, byte >> 1));
        }
        self.value(line, text, true)
    }

    fn value(&mut self, line: u64, word: &str, is_c: bool) -> io::Result<()> {
        if self.is_broken {
            return Ok(());
        }
        self.has_values = true;
        let literal = is_c.then(|| self.constants.literal(word)).flatten();
        let byte = literal.as_deref().and_then(constants::byte);
        let byte = byte.filter(|_| self.decoder.chip().bus.carries_bytes());
        let lower = word.to_ascii_lowercase();
        let number = literal.as_deref().or((!is_c).then_some(&lower));
        let text = match (byte, number.and_then(constants::marked_number)) {
            (Some(byte), _) => &format!("{byte:02x}"),
            (None, Some(number)) => number,
            (None, None) if is_c => {
                return self.refuse_c(line, self.constants.at_fault(word), NUMBER);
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
                self.decoder.assume(shorthand.assumption(self.code_bits))?;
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
            let chip = self.decoder.chip();
            self.lead_of_last_bits += i64::from(CodeBits::Last.is_exact(chip, &text))
                - i64::from(CodeBits::First.is_exact(chip, &text));
            let Some(bits) = self.code_bits.command(chip, &text) else {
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

    fn refuse_c(&mut self, line: u64, word: &str, expected: &str) -> io::Result<()> {
        self.decoder.note_c();
        self.refuse(line, word, expected)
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

    fn finish(&mut self) -> io::Result<()> {
        self.hold_open(false)?;
        // A header's constants are all that there is to explain.
        if !self.has_values {
            for code in std::mem::take(&mut self.constants).into_codes() {
                self.value(code.line, &code.literal, true)?;
                self.end()?;
            }
        }
        match self.tokens.open_comment() {
            Some(line) => self.refuse(line, "/*", "closed by a `*/`"),
            None => Ok(()),
        }
    }
}
