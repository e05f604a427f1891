//! What a statement of pasted C means for the traffic. The site's `pasted.js` follows the same rules.

use super::tokens::Token::{self, Mark, Word};

const TYPES: &str = "void static inline extern const constexpr volatile unsigned char byte int long \
    bool u8 u16 uint8 uchar uint sbit typedef enum";
/// A call with one of these in its name sends nothing to the chip.
const OTHER_CALLS: &str =
    "delay sleep wait print serial. pinmode digitalwrite gpio .begin .setclock";

pub enum Statement {
    /// Its values follow.
    Array(String),
    /// A name is given the value of an expression.
    Assignment(String, String),
    /// Its arguments follow.
    Call,
    /// Such as `i2c_start()`, or a fall of the strobe. The calls up to a `Stop` make one frame.
    Start,
    /// The `Start` of Arduino's `Wire`, with the address.
    Transmission(String),
    Stop,
    /// A function's heading, a delay, or a call that sends no bytes that are written out in it.
    Nothing,
    /// A loop, a condition or an array's element, whose bytes only running it would tell.
    Unread(String),
}

/// Whether a line that starts with this word could be C. `EA BC (init)` is not.
pub fn may_start(word: &str) -> bool {
    let is_hex = word.len().is_multiple_of(2) && word.bytes().all(|c| c.is_ascii_hexdigit());
    word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') && !is_hex && word != "read"
}

/// The first statement of a line, and how many tokens it has, less any values that follow.
/// `is_array` tells the variables whose bytes were taken where they were declared.
pub fn statement(line: &[Token], is_array: impl Fn(&str) -> bool) -> Option<(Statement, usize)> {
    let find = |marks: &[u8]| {
        let is_wanted = |token: &Token| matches!(token, Mark(mark) if marks.contains(mark));
        line.iter().position(is_wanted).unwrap_or(line.len())
    };
    let (mark, end, first) = (find(b"=(;{"), find(b";{"), word(&line[0])?);
    let (before, after) = line[..end].split_at(mark);
    if let Some(edge) = strobe_edge(&line[..end]).filter(|_| before.len() == 1) {
        return Some((edge, end));
    }
    Some(match (before, after) {
        (_, []) if is_type(first) || first == "return" => (Statement::Nothing, end),
        (_, []) => return None,
        (_, [Mark(b'='), Word(_), Mark(b'('), ..]) => {
            let (call, length) = statement(&line[mark + 1..], is_array)?;
            (call, mark + 1 + length)
        }
        ([_, Mark(b'['), Word(_), ..], _) => (Statement::Unread(format!("{first}[…]")), line.len()),
        (_, [Mark(b'='), value @ ..]) => {
            let mut words = line[..find(b"[=")].iter().filter_map(word);
            let name = words.rfind(|word| *word != "PROGMEM")?;
            let name = name.trim_matches(['*', ':']);
            if name.ends_with(['|', '&', '+', '-', '^', '<', '>']) {
                (Statement::Unread(format!("{name}=")), line.len())
            } else if matches!(value, [] | [Mark(b'['), ..]) {
                (Statement::Array(name.into()), mark + 1)
            } else {
                let count = value
                    .iter()
                    .take_while(|token| !matches!(token, Mark(b',' | b'}')));
                let end = mark + 1 + count.count();
                let length = end + usize::from(line.get(end) == Some(&Mark(b',')));
                let value = spell(&line[mark + 1..end]);
                (Statement::Assignment(name.into(), value), length)
            }
        }
        ([_, _, ..], _) if is_type(first) => (Statement::Nothing, end),
        ([_], _) if !["if", "for", "while", "switch"].contains(&first) => {
            let name = first.to_lowercase();
            let mut arguments = after.iter().filter_map(word);
            if name.ends_with("begintransmission") {
                (Statement::Transmission(spell(after)), end)
            } else if name.ends_with("start") {
                (Statement::Start, end)
            } else if name.ends_with("stop") || name.ends_with("endtransmission") {
                (Statement::Stop, end)
            } else if name == "shiftout" {
                // The pins and the bit order come before its byte.
                let comma = after.iter().rposition(|token| *token == Mark(b','));
                (Statement::Call, mark + comma.unwrap_or(0))
            } else if OTHER_CALLS.split(' ').any(|part| name.contains(part))
                || arguments.any(|name| is_array(name.trim_start_matches('&')))
            {
                (Statement::Nothing, end)
            } else {
                (Statement::Call, mark)
            }
        }
        _ => (Statement::Unread(first.into()), line.len()),
    })
}

/// Such as `STB = 0`, `TM_STB_LOW()` or `digitalWrite(strobe, HIGH)`.
fn strobe_edge(statement: &[Token]) -> Option<Statement> {
    let words = Vec::from_iter(statement.iter().filter_map(word));
    let name = words.join("_").to_lowercase();
    let (pin, level) = name.rsplit_once('_')?;
    match level {
        _ if !pin.contains("stb") && !pin.contains("strobe") => None,
        "0" | "l" | "low" | "reset" => Some(Statement::Start),
        "1" | "h" | "high" | "set" => Some(Statement::Stop),
        _ => None,
    }
}

/// Adds a token to the text of an expression.
pub fn append(text: &mut String, token: &Token) {
    match token {
        Word(word) if text.is_empty() || text.ends_with(['(', '[']) => *text += word,
        Word(word) => *text += &format!(" {word}"),
        Mark(mark) => text.push(char::from(*mark)),
        Token::Remark(_) | Token::LineEnd => {}
    }
}

fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    tokens.iter().for_each(|token| append(&mut text, token));
    text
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
    Some((name, rest.split("//").next()?.split("/*").next()?))
}
