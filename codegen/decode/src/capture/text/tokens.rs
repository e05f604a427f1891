//! The words and punctuation of traffic as text, in flat memory.

use std::collections::VecDeque;
use std::io::{self, BufRead};

/// A longer run of digits is taken in pieces. It is even, so that no byte is split.
const LONGEST_WORD: usize = 4096;
const LONGEST_REMARK: usize = 256;
/// How many tokens of a line are looked at to tell what kind of line it is.
const LOOKAHEAD: usize = 256;

#[derive(Clone, PartialEq)]
pub enum Token {
    Word(String),
    Mark(u8),
    /// The start of what follows a `#`.
    Remark(String),
    LineEnd,
}

#[derive(PartialEq)]
enum Within {
    Text,
    Remark,
    LineComment,
    BlockComment,
}

pub struct Tokens<R> {
    text: io::Bytes<R>,
    within: Within,
    /// The word or remark so far. In a block comment, the byte before.
    pending: Vec<u8>,
    ahead: VecDeque<(u64, Token)>,
    line: u64,
    comment_line: u64,
}

impl<R: BufRead> Tokens<R> {
    pub fn new(text: R) -> Self {
        Self {
            text: text.bytes(),
            within: Within::Text,
            pending: Vec::new(),
            ahead: VecDeque::new(),
            line: 1,
            comment_line: 1,
        }
    }

    /// With the number of its line.
    pub fn next(&mut self) -> io::Result<Option<(u64, Token)>> {
        self.peek(0)?;
        Ok(self.ahead.pop_front())
    }

    pub fn peek(&mut self, index: usize) -> io::Result<Option<&Token>> {
        while self.ahead.len() <= index
            && let Some(byte) = self.text.next()
        {
            self.take(byte?);
        }
        Ok(self.ahead.get(index).map(|(_, token)| token))
    }

    /// The tokens from here to the end of the line, or the first of them.
    pub fn rest_of_line(&mut self) -> io::Result<Vec<Token>> {
        let mut tokens = Vec::new();
        while tokens.len() < LOOKAHEAD
            && let Some(token) = self.peek(tokens.len())?
            && *token != Token::LineEnd
        {
            tokens.push(token.clone());
        }
        Ok(tokens)
    }

    pub fn skip(&mut self, count: usize) {
        self.ahead.drain(..count);
    }

    /// At the end of the text, the line of a `/*` that was never closed.
    pub fn open_comment(&self) -> Option<u64> {
        (self.within == Within::BlockComment).then_some(self.comment_line)
    }

    fn take(&mut self, byte: u8) {
        let pair = [self.pending.last().copied().unwrap_or(0), byte];
        match (&self.within, &pair) {
            (Within::BlockComment, b"*/") => (self.within, self.pending) = (Within::Text, vec![]),
            (Within::BlockComment, _) => self.pending = vec![byte],
            (_, [_, b'\n']) => {
                self.end_word();
                self.push(Token::LineEnd);
                self.within = Within::Text;
            }
            (Within::Remark, _) if self.pending.len() < LONGEST_REMARK => self.pending.push(byte),
            (Within::Remark | Within::LineComment, _) => {}
            (_, b"//" | b"/*") => {
                self.pending.pop();
                self.end_word();
                self.comment_line = self.line;
                self.within = match byte {
                    b'*' => Within::BlockComment,
                    _ => Within::LineComment,
                };
            }
            (_, [_, b'#']) => {
                self.end_word();
                self.within = Within::Remark;
            }
            _ if b",;[]{}()=".contains(&byte) => {
                self.end_word();
                self.push(Token::Mark(byte));
            }
            _ if byte.is_ascii_whitespace() || byte == b'"' => self.end_word(),
            _ => {
                self.pending.push(byte);
                if self.pending.len() == LONGEST_WORD {
                    self.end_word();
                }
            }
        }
        self.line += u64::from(byte == b'\n');
    }

    fn end_word(&mut self) {
        let pending = std::mem::take(&mut self.pending);
        let text = String::from_utf8_lossy(&pending);
        if self.within == Within::Remark {
            return self.push(Token::Remark(text.trim().into()));
        }
        // Pasted text brings spaces that are not ASCII, and joined files a byte-order mark.
        let words = text.split(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        for word in words.filter(|word| !word.is_empty()) {
            self.push(Token::Word(word.into()));
        }
    }

    fn push(&mut self, token: Token) {
        self.ahead.push_back((self.line, token));
    }
}
