//! Dotted paths, such as `ram.maps."1/8"`, and what they lead to in a tree.

use std::fmt;

use super::Key;
use super::tree::{Node, Value};
use crate::Span;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct KeyPath(pub Vec<String>);

impl KeyPath {
    pub fn parse(text: &str) -> Self {
        let mut quoted = false;
        let names = text.split(|c| {
            quoted ^= c == '"' || c == '\'';
            c == '.' && !quoted
        });
        Self::of(names.map(|name| name.trim().trim_matches(['"', '\''])))
    }

    pub fn of<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self(names.into_iter().map(str::to_owned).collect())
    }

    pub fn child(&self, name: &str) -> Self {
        Self([&self.0[..], &[name.to_owned()]].concat())
    }

    pub fn join(&self, rest: &Self) -> Self {
        Self([&self.0[..], &rest.0[..]].concat())
    }

    pub fn starts_with(&self, outer: &Self) -> bool {
        self.0.starts_with(&outer.0)
    }

    pub fn last(&self) -> &str {
        self.0.last().map_or("", String::as_str)
    }

    /// The line that removes these entries.
    pub fn remove_line<'a>(paths: impl IntoIterator<Item = &'a Self>) -> String {
        let quoted = paths.into_iter().map(|path| match path.to_string() {
            text if text.contains('"') => format!("'{text}'"),
            text => format!("\"{text}\""),
        });
        format!("remove = [{}]", quoted.collect::<Vec<_>>().join(", "))
    }
}

impl fmt::Display for KeyPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys: Vec<_> = self.0.iter().map(|name| key(name)).collect();
        f.write_str(&keys.join("."))
    }
}

impl Node {
    pub fn at(&self, path: &KeyPath) -> Option<&Node> {
        path.0.iter().try_fold(self, |node, name| node.get(name))
    }

    /// Everything that a dotted pattern matches, in which `*` is any key and `a|b` either.
    pub fn find(&self, pattern: &str) -> Vec<(KeyPath, &Node)> {
        let mut found = vec![(KeyPath::default(), self)];
        for step in pattern.split_terminator('.') {
            let mut deeper = Vec::new();
            for (path, node) in found {
                for (key, node) in node.entries() {
                    if step == "*" || step.split('|').any(|name| name == key.text) {
                        deeper.push((path.child(&key.text), node));
                    }
                }
            }
            found = deeper;
        }
        found
    }

    /// Every value that is no table, with its path.
    pub fn leaves(&self) -> Vec<(KeyPath, &Node)> {
        let Value::Table(entries) = &self.value else {
            return vec![(KeyPath::default(), self)];
        };
        let below = entries.iter().flat_map(|(key, node)| {
            let outer = KeyPath::of([key.text.as_str()]);
            let leaves = node.leaves().into_iter();
            leaves.map(move |(path, leaf)| (outer.join(&path), leaf))
        });
        below.collect()
    }

    /// The path of the innermost entry whose key or value holds `span`.
    pub fn path_to(&self, span: Span) -> Option<KeyPath> {
        self.entries().iter().find_map(|(key, node)| {
            let is_here = key.span.holds(span) || node.span.holds(span);
            let rest = node.path_to(span).or(is_here.then(KeyPath::default))?;
            Some(KeyPath::of([key.text.as_str()]).join(&rest))
        })
    }

    /// Makes `path` lead to `node`, or to nothing.
    pub fn put(&mut self, path: &[String], node: Option<Node>) {
        let (Value::Table(entries), [name, rest @ ..]) = (&mut self.value, path) else {
            return;
        };
        let place = entries.iter().position(|(key, _)| key.text == *name);
        match (place, node) {
            (None, None) => {}
            (Some(place), node) if !rest.is_empty() => entries[place].1.put(rest, node),
            (Some(place), None) => _ = entries.remove(place),
            (Some(place), Some(node)) => entries[place].1 = node,
            (None, Some(node)) => {
                let (text, span) = (name.clone(), node.span);
                entries.push((Key { text, span }, Node::empty(span)));
                self.put(path, Some(node));
            }
        }
    }

    /// Whether the two say the same, wherever they are written.
    pub fn same_as(&self, other: &Node) -> bool {
        match (&self.value, &other.value) {
            (Value::Text(a), Value::Text(b)) => a.split_whitespace().eq(b.split_whitespace()),
            (Value::Integer(a), Value::Integer(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a == b,
            (Value::Boolean(a), Value::Boolean(b)) => a == b,
            (Value::Array(a), Value::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.same_as(b))
            }
            (Value::Table(a), Value::Table(b)) => {
                let same = |(a, b): (&(Key, Node), &(Key, Node))| {
                    a.0.text == b.0.text && a.1.same_as(&b.1)
                };
                a.len() == b.len() && a.iter().zip(b).all(same)
            }
            _ => false,
        }
    }
}

/// A key as TOML spells it.
pub(super) fn key(name: &str) -> String {
    match !name.is_empty()
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
    {
        true => name.to_owned(),
        false => format!("\"{}\"", escaped(name)),
    }
}

/// The checks refuse every other character that TOML would need escaped.
pub(super) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('\n', "\\n")
}
