//! What is wrong with a piece of text, and the words that help to mend it.

use std::fmt;

const MOST_GUESSED: usize = 4;

/// What is wrong with a piece of text, and what to do about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub help: String,
}

impl Problem {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            help: help.into(),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n  = help: {}", self.message, self.help)
    }
}

impl std::error::Error for Problem {}

/// Such as "1 pin" and "2 pins".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The known name that `typed` is most likely a slip for.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    equally_close(typed, &Vec::from_iter(known))
        .first()
        .copied()
}

fn equally_close<'a>(typed: &str, known: &[&'a str]) -> Vec<&'a str> {
    let typed = typed.to_lowercase();
    // A name that shares no character with what was typed is no slip for it.
    let allowed = match typed.chars().count() {
        0 | 1 => 0,
        length => (length / 3).max(1),
    };
    let close: Vec<_> = known
        .iter()
        .copied()
        .filter(|name| name.len().abs_diff(typed.len()) <= 4 * allowed)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    let least = close.iter().map(|(distance, _)| *distance).min();
    let mut names = Vec::new();
    for (distance, name) in close {
        if Some(distance) == least && names.len() < MOST_GUESSED && !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// "did you mean …?", or else the names to choose from.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    suggestion_among(typed, &Vec::from_iter(known))
}

fn suggestion_among(typed: &str, known: &[&str]) -> String {
    const MOST_LISTED: usize = 24;
    let guesses = equally_close(typed, known);
    if !guesses.is_empty() {
        return format!("did you mean `{}`?", guesses.join("` or `"));
    }
    if known.is_empty() {
        return "there is none to choose from".into();
    }
    let listed = known.iter().take(MOST_LISTED);
    let listed: Vec<_> = listed.map(|name| format!("`{name}`")).collect();
    let more = if known.len() > MOST_LISTED {
        ", …"
    } else {
        ""
    };
    format!("choose from {}{more}", listed.join(", "))
}
