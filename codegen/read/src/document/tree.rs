//! A TOML tree whose every key and value remembers its file, so that trees can be merged.

use std::collections::HashMap;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Key, syntax};
use crate::{Errors, Problem, Span, suggestion};

/// The keys that concern one file, and are gone once the files are merged.
pub(super) const HEADER_KEYS: [&str; 3] = ["format", "extends", "remove"];

#[derive(Debug, Clone)]
pub struct Node {
    pub span: Span,
    pub value: Value,
}

#[derive(Debug, Clone)]
pub enum Value {
    Text(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Array(Vec<Node>),
    /// In the order of the file.
    Table(Vec<(Key, Node)>),
}

impl Node {
    pub fn parse(file: usize, text: &str, errors: &mut Errors) -> Option<Self> {
        let (table, mistakes) = DeTable::parse_recoverable(text);
        syntax::report(file, text, &mistakes, errors);
        let span = Span::new(file, first_statement(text));
        let value = convert_table(file, table.into_inner());
        mistakes.is_empty().then_some(Self { span, value })
    }

    pub fn empty(span: Span) -> Self {
        let value = Value::Table(Vec::new());
        Self { span, value }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn items(&self) -> &[Node] {
        match &self.value {
            Value::Array(items) => items,
            _ => &[],
        }
    }

    pub fn entries(&self) -> &[(Key, Node)] {
        match &self.value {
            Value::Table(entries) => entries,
            _ => &[],
        }
    }

    pub fn get(&self, name: &str) -> Option<&Node> {
        let entry = self.entries().iter().find(|(key, _)| key.text == name);
        entry.map(|(_, node)| node)
    }

    pub fn take(&mut self, name: &str) -> Option<Node> {
        let Value::Table(entries) = &mut self.value else {
            return None;
        };
        let index = entries.iter().position(|(key, _)| key.text == name)?;
        Some(entries.remove(index).1)
    }

    pub fn remove(&mut self, names: &[String]) -> Result<(), Problem> {
        let [name, rest @ ..] = names else {
            return Ok(());
        };
        if let Value::Table(entries) = &mut self.value
            && let Some(index) = entries.iter().position(|(key, _)| key.text == *name)
        {
            if !rest.is_empty() {
                return entries[index].1.remove(rest);
            }
            entries.remove(index);
            return Ok(());
        }
        let known = self.entries().iter().map(|(key, _)| key.text.as_str());
        Err(Problem::new(
            format!("cannot remove `{name}`: nothing of that name is inherited"),
            suggestion(name, known),
        ))
    }

    /// Lays `child` over this tree: tables merge key by key, and anything else is replaced.
    pub fn overlay(&mut self, child: Node) {
        self.span = child.span;
        match (&mut self.value, child.value) {
            (Value::Table(inherited), Value::Table(written)) => {
                let names = inherited.iter().map(|(key, _)| key.text.clone());
                let places: HashMap<String, usize> = names.zip(0..).collect();
                for (key, node) in written {
                    match places.get(&key.text) {
                        Some(&place) if stands_whole(&key, &node) => inherited[place] = (key, node),
                        Some(&place) => {
                            inherited[place].0 = key;
                            inherited[place].1.overlay(node);
                        }
                        None => inherited.push((key, node)),
                    }
                }
            }
            (inherited, written) => *inherited = written,
        }
    }
}

/// An anchor that names its SEG and its address is complete: an inherited `bit` would move it.
fn stands_whole(key: &Key, node: &Node) -> bool {
    key.text == "anchor" && node.get("seg").is_some() && node.get("address").is_some()
}

/// The line that stands for the whole file in errors.
fn first_statement(text: &str) -> Range<usize> {
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        if !line.trim().is_empty() && !line.trim_start().starts_with('#') {
            return start..start + line.trim_end().len();
        }
        start += line.len();
    }
    0..0
}

fn convert_table(file: usize, table: DeTable<'_>) -> Value {
    let mut entries: Vec<_> = table
        .into_iter()
        .map(|(key, value)| {
            let span = Span::new(file, key.span());
            let text = key.into_inner().into_owned();
            (Key { text, span }, convert(file, value))
        })
        .collect();
    entries.sort_by_key(|(key, _)| key.span.start);
    Value::Table(entries)
}

fn convert(file: usize, value: Spanned<DeValue<'_>>) -> Node {
    let span = Span::new(file, value.span());
    let value = match value.into_inner() {
        DeValue::String(text) => Value::Text(text.into_owned()),
        DeValue::Integer(number) => i64::from_str_radix(number.as_str(), number.radix())
            .map_or_else(|_| Value::Text(number.to_string()), Value::Integer),
        DeValue::Float(number) => Value::Float(number.as_str().parse().unwrap_or(f64::NAN)),
        DeValue::Boolean(switch) => Value::Boolean(switch),
        DeValue::Datetime(date) => Value::Text(date.to_string()),
        DeValue::Array(items) => {
            Value::Array(items.into_iter().map(|v| convert(file, v)).collect())
        }
        DeValue::Table(table) => convert_table(file, table),
    };
    Node { span, value }
}
