//! What a line of pasted C means for the traffic.

use super::tokens::Token::{self, Mark, Word};

const TYPES: &str = "void static inline extern const unsigned char byte int bool u8 uint8 uchar";

/// `skip` is how many tokens come before its values.
pub enum Statement {
    Declaration {
        name: String,
        skip: usize,
    },
    Call {
        skip: usize,
    },
    /// Such as `Wire.beginTransmission(…)`. The calls up to a `Stop` make one frame.
    Start {
        has_address: bool,
    },
    Stop,
    /// A function's heading, a delay, or a call that sends no bytes that are written out in it.
    Nothing {
        skip: usize,
    },
    /// A loop, a condition or an array's element, whose bytes only running it would tell.
    Unread(String),
}

/// Whether a line that starts with this word could be C. `EA BC (init)` is not.
pub fn may_start(word: &str) -> bool {
    let is_hex = word.len().is_multiple_of(2) && word.bytes().all(|c| c.is_ascii_hexdigit());
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && !is_hex && word != "read"
}

/// `is_declared` tells the variables whose bytes were taken where they were declared.
pub fn statement(line: &[Token], is_declared: impl Fn(&str) -> bool) -> Option<Statement> {
    let mark = line
        .iter()
        .position(|token| matches!(token, Mark(b'=' | b'(')))?;
    let (before, after) = line.split_at(mark);
    let closed = after
        .iter()
        .position(|token| matches!(token, Mark(b';' | b'{')));
    let skip = mark + closed.unwrap_or(after.len());
    Some(match (before, after) {
        (_, [Mark(b'='), Word(_), Mark(b'('), ..]) => match statement(&after[1..], is_declared)? {
            Statement::Call { .. } => Statement::Call { skip: mark + 2 },
            Statement::Nothing { .. } => Statement::Nothing { skip },
            other => other,
        },
        ([Word(name), Mark(b'['), Word(_), ..], _) => Statement::Unread(format!("{name}[…]")),
        (_, [Mark(b'='), ..]) => {
            let mut words = before
                .iter()
                .map_while(word)
                .filter(|word| *word != "PROGMEM");
            let name = words.by_ref().last()?.trim_matches(['*', ':']).into();
            Statement::Declaration {
                name,
                skip: mark + 1,
            }
        }
        ([Word(first), _, ..], _) if is_type(first) => Statement::Nothing { skip },
        ([Word(name)], _) if !["if", "for", "while", "switch"].contains(&name.as_str()) => {
            let name = name.to_lowercase();
            let mut arguments = line[mark..skip].iter().filter_map(word);
            if name.ends_with("start") || name.ends_with("begintransmission") {
                Statement::Start {
                    has_address: arguments.next().is_some(),
                }
            } else if name.ends_with("stop") || name.ends_with("endtransmission") {
                Statement::Stop
            } else if ["delay", "sleep", "wait"]
                .iter()
                .any(|part| name.contains(part))
                || arguments.any(|name| is_declared(name.trim_start_matches('&')))
            {
                Statement::Nothing { skip }
            } else {
                Statement::Call { skip: mark }
            }
        }
        _ => Statement::Unread(word(&line[0])?.into()),
    })
}

fn word(token: &Token) -> Option<&str> {
    match token {
        Word(word) => Some(word),
        _ => None,
    }
}

pub fn is_type(word: &str) -> bool {
    word.ends_with("_t") || TYPES.split(' ').any(|name| name == word)
}

/// The name and the value of a `#define`, given what follows the `#`.
pub fn definition(remark: &str) -> Option<(&str, &str)> {
    let rest = remark.strip_prefix("define")?.trim_start();
    let (name, rest) = rest.split_once(char::is_whitespace)?;
    let value = rest.split("//").next()?.split("/*").next()?;
    Some((name, value.trim().trim_matches(['(', ')', ' '])))
}

/// A `0x` or `0b` number in lower case, without a suffix such as `u`.
pub fn marked_number(word: &str) -> Option<&str> {
    (word.starts_with("0x") || word.starts_with("0b")).then(|| word.trim_end_matches(['u', 'l']))
}

/// A number in lower case, if it fits a byte.
pub fn byte(word: &str) -> Option<u8> {
    let (digits, radix) = match word.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if word.starts_with('0') => (word, 8),
        _ => (word, 10),
    };
    u8::from_str_radix(digits.trim_end_matches(['u', 'l']), radix).ok()
}
