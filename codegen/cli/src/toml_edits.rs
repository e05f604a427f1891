//! Changes a built-in description at the places that the parser gives, so that its comments stay.

use std::ops::Range;

use vinka_read::{Errors, Node};

pub struct Edits<'a> {
    text: &'a str,
    replacements: Vec<(Range<usize>, String)>,
}

impl<'a> Edits<'a> {
    pub fn parse(text: &'a str) -> (Node, Self) {
        let root = Node::parse(0, text, &mut Errors::default());
        let replacements = Vec::new();
        (
            root.expect("a built-in description is TOML"),
            Self { text, replacements },
        )
    }

    /// Puts a string in the place of a value.
    pub fn replace(&mut self, value: &Node, text: &str) {
        let quoted = serde_json::Value::from(text).to_string();
        self.replacements.push((value.span.range(), quoted));
    }

    /// Removes the lines of a value, or of a table and all that is in it.
    pub fn remove(&mut self, value: &Node) {
        self.replacements
            .push((self.lines_of(value), String::new()));
        for (_, inner) in value.entries() {
            self.remove(inner);
        }
    }

    pub fn add_line_after(&mut self, value: &Node, line: &str) {
        let end = self.lines_of(value).end;
        self.replacements.push((end..end, format!("{line}\n")));
    }

    fn lines_of(&self, value: &Node) -> Range<usize> {
        let Range { start, end } = value.span.range();
        let start = self.text[..start].rfind('\n').map_or(0, |at| at + 1);
        start
            ..self.text[end..]
                .find('\n')
                .map_or(self.text.len(), |at| end + at + 1)
    }

    pub fn apply(mut self) -> String {
        self.replacements.sort_by_key(|(range, _)| range.start);
        let (mut edited, mut done) = (String::new(), 0);
        for (range, text) in self.replacements {
            // A table's lines may hold those of its values.
            edited += &self.text[done..range.start.max(done)];
            edited += &text;
            done = done.max(range.end);
        }
        edited + &self.text[done..]
    }
}
