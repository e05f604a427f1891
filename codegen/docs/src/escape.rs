//! Keeps a description's text as text in each output language.

/// XML forbids most control characters even as references, and no output can show them.
fn printable(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|c| *c != '\r').map(|c| match c {
        '\n' | '\t' => c,
        '\u{FFFE}' | '\u{FFFF}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    })
}

/// For HTML and SVG, in content or in a double-quoted attribute.
pub fn markup(text: &str) -> String {
    let mut escaped = String::new();
    for c in printable(text) {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(c),
        }
    }
    escaped
}

/// For a paragraph, a heading, a link or a table cell. The result is one line.
pub fn markdown(text: &str) -> String {
    let chars: Vec<char> = printable(text.trim()).collect();
    let is_word = |index: usize| chars.get(index).is_some_and(|c| c.is_alphanumeric());
    let ends_word = |index: usize| chars.get(index + 1).is_none_or(|c| c.is_whitespace());
    let digits = chars.iter().take_while(|c| c.is_ascii_digit()).count();
    let mut escaped = String::new();
    for (index, &c) in chars.iter().enumerate() {
        let is_markup = match c {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' | '&' | '#' | '$' => true,
            '_' => index == 0 || !is_word(index - 1) || !is_word(index + 1),
            // These open a list or rule off a heading, but only at the start of a line.
            '-' | '+' | '=' => index == 0 && !is_word(1),
            '.' | ')' => digits > 0 && index == digits && ends_word(index),
            // rustdoc warns of a bare URL.
            ':' => chars.get(index + 1) == Some(&'/'),
            _ => false,
        };
        match c {
            '\n' => escaped += "<br>",
            _ if is_markup => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Markdown's inline code. Backticks cannot hold every text, least of all in a table.
pub fn code_span(text: &str) -> String {
    let text = text.trim();
    match text.contains(|c: char| "`|".contains(c) || c.is_control()) {
        _ if text.is_empty() => String::new(),
        true => format!("<code>{}</code>", markdown(text)),
        false => format!("`{text}`"),
    }
}

/// A Markdown code block that no line of `text` can close.
pub fn code_block(text: &str, language: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest_run + 1));
    let text: String = printable(text.trim_end()).collect();
    format!("{fence}{language}\n{text}\n{fence}")
}

/// Part of an element's ID. Different texts give different slugs.
pub fn slug(text: &str) -> String {
    let piece = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => c.to_string(),
        _ => format!("-{:x}-", u32::from(c)),
    };
    text.chars().map(piece).collect()
}
