//! The numbers of pasted C: literals, names for them, and expressions of both.

use std::collections::HashMap;

use super::c::is_type;

/// Further names are not known where they are used.
pub const MOST_NAMES: usize = 4096;
/// Working one out recurses.
pub const LONGEST_EXPRESSION: usize = 256;

type Operation = fn(u32, u32) -> Option<u32>;
/// From the one that binds least.
const OPERATORS: [(&str, Operation); 5] = [
    ("|", |a, b| Some(a | b)),
    ("&", |a, b| Some(a & b)),
    ("<<", |a, b| a.checked_mul(1_u32.checked_shl(b)?)),
    (">>", u32::checked_shr),
    ("+", u32::checked_add),
];

#[derive(Default)]
pub struct Constants {
    by_name: HashMap<String, Constant>,
    definitions: u64,
}

pub struct Constant {
    order: u64,
    pub line: u64,
    /// In lower case.
    pub literal: String,
}

impl Constants {
    pub fn define(&mut self, line: u64, name: &str, expression: &str) {
        self.definitions += 1;
        let order = self.definitions;
        match self.literal(expression) {
            Some(literal) if self.by_name.len() < MOST_NAMES => {
                self.by_name.insert(
                    name.into(),
                    Constant {
                        order,
                        line,
                        literal,
                    },
                );
            }
            _ => _ = self.by_name.remove(name),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// Those that are not decimal, as a pin's number or a count would be.
    pub fn into_codes(self) -> Vec<Constant> {
        let mut codes = Vec::from_iter(self.by_name.into_values());
        codes.retain(|constant| marked_number(&constant.literal).is_some());
        codes.sort_by_key(|constant| constant.order);
        codes
    }

    /// The first name in an expression that has no value, or else all of it.
    pub fn at_fault<'a>(&self, expression: &'a str) -> &'a str {
        let mut words = expression.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let is_unknown =
            |word: &&str| !word.is_empty() && !is_type(word) && self.literal(word).is_none();
        words.find(is_unknown).unwrap_or(expression)
    }

    /// A lone literal keeps its digits, since three-wire frames are as long as they are written.
    pub fn literal(&self, expression: &str) -> Option<String> {
        let text = Some(expression.trim()).filter(|text| text.len() <= LONGEST_EXPRESSION)?;
        for (operator, apply) in OPERATORS {
            let mut places = text.rmatch_indices(operator);
            if let Some((at, _)) = places.find(|(at, _)| open_brackets(&text[..*at]) == 0) {
                let operand = |text| integer(&self.literal(text)?);
                let value = apply(
                    operand(&text[..at])?,
                    operand(&text[at + operator.len()..])?,
                );
                return Some(format!("0x{:02x}", value?));
            }
        }
        if let Some(inner) = text.strip_prefix(['(', '[']) {
            return self.literal(match inner.split_once(')') {
                Some((cast, value)) if cast.split_whitespace().all(is_type) => value,
                _ => inner.strip_suffix([')', ']'])?,
            });
        }
        let lower = text.to_ascii_lowercase();
        match self.by_name.get(text) {
            Some(constant) => Some(constant.literal.clone()),
            // Arduino's `B00100001`.
            None if text.starts_with('B') && text.len() == 9 => self.literal(&format!("0{lower}")),
            None => integer(&lower).map(|_| lower),
        }
    }
}

fn open_brackets(text: &str) -> isize {
    text.matches(['(', '[']).count() as isize - text.matches([')', ']']).count() as isize
}

/// Without the brackets of the call or the list that it starts or ends.
pub fn argument(text: &str) -> &str {
    let surplus = open_brackets(text);
    let inner = (0..surplus).try_fold(text, |text, _| text.strip_prefix(['(', '[']));
    let inner = (surplus..0).fold(inner, |text, _| text?.strip_suffix([')', ']']));
    inner.unwrap_or(text)
}

/// A `0x` or `0b` number in lower case, without a suffix such as `u`.
pub fn marked_number(word: &str) -> Option<&str> {
    (word.starts_with("0x") || word.starts_with("0b")).then(|| word.trim_end_matches(['u', 'l']))
}

/// The value of a literal in lower case, if it fits a byte.
pub fn byte(word: &str) -> Option<u8> {
    integer(word)?.try_into().ok()
}

fn integer(word: &str) -> Option<u32> {
    let (digits, radix) = match word.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if word.starts_with('0') => (word, 8),
        _ => (word, 10),
    };
    u32::from_str_radix(digits.trim_end_matches(['u', 'l']), radix).ok()
}
