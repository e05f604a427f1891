use super::{expand_names, plain};
use crate::Problem;

/// One bit of a command, as the datasheet prints it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Token {
    Fixed(bool),
    Ignored,
    Symbol(String),
}

/// Reads `C 1 0 X E M0 X X`, `C 0 0 A4-A0`, `C 0 0 A[4:0]` or `0010-abX0-X`.
///
/// `symbols` are those that fields claim; knowing them splits words such as `abX0`.
pub fn parse_pattern(text: &str, symbols: &[&str]) -> Result<Vec<Token>, Problem> {
    let mut tokens = Vec::new();
    for word in plain(text)
        .split([' ', '|', ','])
        .filter(|word| !word.is_empty())
    {
        if let Some(range) = symbol_range(word) {
            tokens.extend(expand_names(&range)?.into_iter().map(Token::Symbol));
            continue;
        }
        for piece in word.split('-') {
            let split = split_word(piece, symbols);
            let split =
                split.or_else(|| after_continuation(piece, symbols).filter(|_| tokens.is_empty()));
            tokens.extend(split.unwrap_or_else(|| vec![Token::Symbol(piece.into())]));
        }
    }
    Ok(tokens)
}

/// Splits a word such as `C10X`. A shorter one, such as `C1`, is more likely a symbol.
fn after_continuation(word: &str, symbols: &[&str]) -> Option<Vec<Token>> {
    let rest = split_word(word.strip_prefix('C')?, symbols).filter(|rest| rest.len() >= 3)?;
    Some([vec![Token::Symbol("C".into())], rest].concat())
}

fn symbol_range(word: &str) -> Option<String> {
    let bracketed = || {
        let (stem, ends) = word.strip_suffix(']')?.split_once('[')?;
        let (first, last) = ends.split_once(':')?;
        Some(format!("{stem}{first}-{stem}{last}"))
    };
    Some(bracketed().unwrap_or(word.into())).filter(|range| is_symbol_range(range))
}

fn is_symbol_range(word: &str) -> bool {
    let stem = |end: &str| {
        let stem = end.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_name = stem.len() < end.len() && stem.chars().all(char::is_alphabetic);
        (is_name && !stem.trim_matches(['X', 'x']).is_empty()).then(|| stem.to_owned())
    };
    word.split_once(['-', '~'])
        .is_some_and(|(first, last)| stem(first).is_some() && stem(first) == stem(last))
}

fn split_word(mut word: &str, symbols: &[&str]) -> Option<Vec<Token>> {
    let mut tokens = Vec::new();
    while let Some(first) = word.chars().next() {
        let symbol = symbols.iter().filter(|symbol| word.starts_with(**symbol));
        let (token, length) = match (symbol.max_by_key(|symbol| symbol.len()), first) {
            (Some(symbol), _) => (Some(Token::Symbol((*symbol).into())), symbol.len()),
            (None, '0' | '1') => (Some(Token::Fixed(first == '1')), 1),
            (None, 'X' | 'x') => (Some(Token::Ignored), 1),
            (None, '_') => (None, 1),
            _ => return None,
        };
        tokens.extend(token);
        word = &word[length..];
    }
    Some(tokens)
}
