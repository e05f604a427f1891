//! Turns the TOML parser's complaints into one error for each slip.

use std::collections::HashSet;
use std::ops::Range;

use toml_parser::lexer::TokenKind;

use crate::{Errors, Span};

pub(super) fn report(file: usize, text: &str, mistakes: &[toml::de::Error], errors: &mut Errors) {
    if mistakes.is_empty() {
        return;
    }
    let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
    let line_of = |range: &Range<usize>| line_ends.partition_point(|end| *end < range.start);
    let place = |mistake: &toml::de::Error| mistake.span().unwrap_or(0..0);
    let lines: HashSet<usize> = mistakes
        .iter()
        .map(|mistake| line_of(&place(mistake)))
        .collect();
    // The parser notices it only lines later, and then misreads all the rest of the file.
    let unclosed = first_unclosed(text).filter(|opener| {
        !lines.contains(&line_of(opener)) && lines.iter().any(|line| *line > line_of(opener))
    });
    if let Some(opener) = &unclosed {
        let message = format!("this `{}` is never closed", &text[opener.clone()]);
        let error = errors.at(Span::new(file, opener.clone()), message);
        error.help("add its partner where the value ends");
    }
    let trusted_lines = 0..unclosed.as_ref().map_or(usize::MAX, line_of);
    // One slip often confuses the parser several times in its line.
    let mut lines_seen = HashSet::new();
    for mistake in mistakes {
        let line = line_of(&place(mistake));
        if trusted_lines.contains(&line) && lines_seen.insert(line) {
            let start = line.checked_sub(1).map_or(0, |above| line_ends[above] + 1);
            let end = line_ends.get(line).copied().unwrap_or(text.len());
            let (message, help) = explain(mistake.message(), &text[start..end]);
            errors
                .at(Span::new(file, place(mistake)), message)
                .help(help);
        }
    }
}

/// The first bracket or triple quote that lacks its partner.
fn first_unclosed(text: &str) -> Option<Range<usize>> {
    let mut open = Vec::new();
    for token in toml_parser::Source::new(text).lex() {
        let (start, end) = (token.span().start(), token.span().end());
        match token.kind() {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => open.push(start..end),
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => _ = open.pop(),
            TokenKind::MlBasicString | TokenKind::MlLiteralString => {
                let (quotes, rest) = text[start..end].split_at(3);
                // Unclosed text runs to the end of the file, or to where the next such text opens.
                let inside = rest.strip_suffix(quotes);
                if inside.is_none_or(|inside| inside.trim_end_matches(' ').ends_with('=')) {
                    return Some(start..start + quotes.len());
                }
            }
            _ => {}
        }
    }
    open.into_iter().next()
}

/// Words a complaint of the TOML parser about `line` for someone who does not know TOML.
fn explain(complaint: &str, line: &str) -> (String, String) {
    if complaint.contains("duplicate") {
        let help = "a file holds each key and each `[heading]` once: merge the two, or rename one";
        return ("this is given twice".into(), help.into());
    }
    if let Some(control) = line
        .chars()
        .find(|c| c.is_control() && !"\t\r".contains(*c))
    {
        let message = format!(
            "this line has the control character U+{:04X}",
            u32::from(control)
        );
        let help =
            "delete it; text from a terminal may bring colour codes, so paste it as plain text";
        return (message, help.into());
    }
    let unquoted = line.split('"').step_by(2).flat_map(str::chars);
    let is_lookalike = |c: &char| !c.is_ascii() && !c.is_alphanumeric() && !"°–—".contains(*c);
    let help = match unquoted.take_while(|c| *c != '#').find(is_lookalike) {
        Some(lookalike) => format!(
            "this line has `{lookalike}` (U+{:04X}) outside straight quotes: retype it in ASCII",
            u32::from(lookalike)
        ),
        None if line.trim_start().starts_with("```") => {
            "this is Markdown's code fence: delete the line".into()
        }
        None if complaint.contains("unclosed") || complaint.contains("invalid basic string") => {
            "close each quote and bracket; text of several lines stands between `\"\"\"` and `\"\"\"`".into()
        }
        None if complaint.contains("escape") => {
            "a backslash in double quotes starts an escape: write paths with `/`".into()
        }
        None if complaint.contains("key") => {
            "write `key = value`; a key with other signs than `_` and `-` needs quotes, as in \"1/4\"".into()
        }
        None => "all but numbers, `true` and `false` stands in quotes, as in \"3.34 us\", \"0BH\" or \"01\"".into(),
    };
    (format!("this is not valid TOML: {complaint}"), help)
}
