//! A serde deserializer that reports a mistake and goes on, so that one run finds them all.
//!
//! Serde has no notion of a place in a file, so a span travels as data:
//!
//! 1. [`At`] asks for a newtype struct by the name [`AT`], which no other type has.
//! 2. [`Reader`] knows that name. It answers with a sequence of four items, [`Located`]: the file,
//!    start and end of the node that it stands on, and then the node's value.
//! 3. If the value cannot be read, `Located` reports why and ends the sequence early. `At` is left
//!    with a span and no value, and serde, which saw no error, goes on to the next key.
//!
//! [`SHORT`] is a signal of the same kind, for a value that has a short form.
//!
//! The generic methods are compiled again for each type of the format, in every build of the macro.
//! So each calls as few of a visitor's methods as it can, and leaves its work to a plain function.

use std::cell::RefCell;
use std::fmt;
use std::vec::IntoIter;

use heck::ToSnakeCase;
use serde::de;
use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, Expected, IntoDeserializer, Unexpected, Visitor,
};

use super::tree::{HEADER_KEYS, Node, Value};
use super::wrappers::{AT, SHORT};
use super::{At, Key};
use crate::{Errors, Problem, closest, suggestion};

pub fn deserialize<T: DeserializeOwned>(node: &Node, errors: &mut Errors) -> At<T> {
    let shared = RefCell::new(std::mem::take(errors));
    let reader = Reader {
        node,
        errors: &shared,
        is_short: false,
        absent_key: None,
    };
    let value = reader.or_report(T::deserialize(reader));
    *errors = shared.into_inner();
    At {
        span: node.span,
        value,
    }
}

impl de::Error for Problem {
    fn custom<T: fmt::Display>(message: T) -> Self {
        const HELP: &str = "`vinka schema` describes every key";
        Self::new(message.to_string(), HELP)
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let found = match found {
            Unexpected::Map => "a table".into(),
            Unexpected::Seq => "a list".into(),
            Unexpected::Str(_) => "text".into(),
            Unexpected::Signed(_) | Unexpected::Float(_) => "a number".into(),
            Unexpected::Bool(switch) => format!("`{switch}`"),
            other => other.to_string(),
        };
        let expected = match expected.to_string().as_str() {
            "a string" => "text in quotes".into(),
            "a sequence" => "a list in square brackets".into(),
            "a boolean" => "`true` or `false`, without quotes".into(),
            "a table" => "a table, as in `{ key = value }`".into(),
            other => other.to_owned(),
        };
        Self::new(
            format!("{found} is the wrong kind of value here"),
            format!("write {expected}"),
        )
    }

    fn missing_field(key: &'static str) -> Self {
        Self::new(
            format!("`{key}` is missing"),
            format!("add `{key} = …` here"),
        )
    }
}

type Items<'a> = SeqDeserializer<IntoIter<Reader<'a>>, Problem>;

#[derive(Clone, Copy)]
struct Reader<'a> {
    node: &'a Node,
    errors: &'a RefCell<Errors>,
    /// A plain value stands for a list of one, or for a table that holds only its first key.
    is_short: bool,
    /// The key that `node` lacks. Left to serde, one missing key would hide the rest of its table.
    absent_key: Option<&'static str>,
}

impl<'a> Reader<'a> {
    fn child<'b>(self, node: &'b Node) -> Reader<'b>
    where
        'a: 'b,
    {
        Reader {
            node,
            errors: self.errors,
            is_short: false,
            absent_key: None,
        }
    }

    fn or_report<T>(self, result: Result<T, Problem>) -> Option<T> {
        self.errors.borrow_mut().accept(self.node.span, result)
    }

    fn report_misplaced(self, key: &Key) {
        let mut errors = self.errors.borrow_mut();
        let error = errors.at(key.span, format!("`{}` cannot stand in a table", key.text));
        error.help("move it to the top of the file, above the first `[heading]`");
    }

    /// Reports an unknown key, and reads it as the key that was probably meant.
    fn known_key(self, key: &Key, known: &'static [&'static str]) -> Option<&'static str> {
        if let Some(exact) = known.iter().find(|name| **name == key.text) {
            return Some(exact);
        }
        if HEADER_KEYS.contains(&key.text.as_str()) {
            self.report_misplaced(key);
            return None;
        }
        let mut errors = self.errors.borrow_mut();
        let error = errors.at(key.span, format!("unknown key `{}`", key.text));
        error.suggest(&key.text, known.iter().copied());
        closest(&key.text, known.iter().copied()).filter(|meant| self.node.get(meant).is_none())
    }

    fn wrong_kind(self, expected: &dyn Expected) -> Problem {
        let found = match &self.node.value {
            Value::Text(text) => Unexpected::Str(text),
            Value::Integer(number) => Unexpected::Signed(*number),
            Value::Float(number) => Unexpected::Float(*number),
            Value::Boolean(switch) => Unexpected::Bool(*switch),
            Value::Array(_) => Unexpected::Seq,
            Value::Table(_) => Unexpected::Map,
        };
        de::Error::invalid_type(found, expected)
    }

    fn items(self, expected: &dyn Expected) -> Result<Items<'a>, Problem> {
        let readers = match &self.node.value {
            Value::Array(nodes) => nodes.iter().map(|node| self.child(node)).collect(),
            _ if self.is_short => vec![self.child(self.node)],
            _ => return Err(self.wrong_kind(expected)),
        };
        Ok(SeqDeserializer::new(readers.into_iter()))
    }

    /// The entries of a table whose keys are the author's, with each key as a node.
    fn entries(self, expected: &dyn Expected) -> Result<Vec<(Node, &'a Node)>, Problem> {
        let Value::Table(entries) = &self.node.value else {
            return Err(self.wrong_kind(expected));
        };
        let mut kept = Vec::new();
        for (key, node) in entries {
            // No entry that the author names is a list, so this is the header's key.
            if key.text == "remove" && matches!(node.value, Value::Array(_)) {
                self.report_misplaced(key);
                continue;
            }
            let (span, value) = (key.span, Value::Text(key.text.clone()));
            kept.push((Node { span, value }, node));
        }
        Ok(kept)
    }

    fn pairs<'b>(self, entries: &'b [(Node, &Node)]) -> IntoIter<(Reader<'b>, Reader<'b>)>
    where
        'a: 'b,
    {
        let pairs = entries.iter();
        Vec::from_iter(pairs.map(|(key, node)| (self.child(key), self.child(node)))).into_iter()
    }

    /// A value for each of a struct's `known` keys, in that order.
    fn fields(
        self,
        known: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Items<'a>, Problem> {
        let mut given: Vec<(&str, &Node)> = Vec::new();
        match (&self.node.value, known) {
            (Value::Table(entries), _) => {
                for (key, node) in entries {
                    given.extend(self.known_key(key, known).map(|name| (name, node)));
                }
            }
            (_, [first, ..]) if self.is_short => given.push((first, self.node)),
            _ => return Err(self.wrong_kind(expected)),
        }
        let field = |&name| match given.iter().find(|(key, _)| *key == name) {
            Some((_, node)) => self.child(node),
            None => Self {
                absent_key: Some(name),
                ..self
            },
        };
        Ok(SeqDeserializer::new(
            Vec::from_iter(known.iter().map(field)).into_iter(),
        ))
    }

    fn variant_index(self, variants: &[&str]) -> Result<usize, Problem> {
        let known = Vec::from_iter(variants.iter().map(|variant| variant.to_snake_case()));
        let help = |typed| suggestion(typed, known.iter().map(String::as_str));
        let Value::Text(text) = &self.node.value else {
            return Err(Problem::new("a name in quotes belongs here", help("")));
        };
        let typed = printable(text)?.trim().to_lowercase();
        let typed = typed.replace(['-', ' '], "_");
        let index = known.iter().position(|name| *name == typed);
        index.ok_or_else(|| Problem::new(format!("unknown name `{typed}`"), help(&typed)))
    }
}

impl<'de> IntoDeserializer<'de, Problem> for Reader<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> de::Deserializer<'de> for Reader<'_> {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        match &self.node.value {
            Value::Text(text) => visitor.visit_str(printable(text)?),
            Value::Integer(number) => visitor.visit_i64(*number),
            Value::Float(number) => visitor.visit_f64(*number),
            Value::Boolean(switch) => visitor.visit_bool(*switch),
            Value::Array(_) | Value::Table(_) => Err(self.wrong_kind(&visitor)),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let items = self.items(&visitor)?;
        visitor.visit_seq(items)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let entries = self.entries(&visitor)?;
        visitor.visit_map(MapDeserializer::new(self.pairs(&entries)))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        match self.absent_key {
            Some(_) => visitor.visit_none(),
            None => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Problem> {
        match name {
            AT => visitor.visit_seq(Located {
                reader: self,
                given: 0,
            }),
            _ => visitor.visit_newtype_struct(Self {
                is_short: name == SHORT,
                ..self
            }),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        known: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        let fields = self.fields(known, &visitor)?;
        visitor.visit_seq(fields)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        known: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        visitor.visit_u64(self.variant_index(known)? as u64)
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf
        unit unit_struct tuple tuple_struct identifier ignored_any
    }
}

/// Control and text-direction characters would hide text from a reviewer, and rustc denies some.
fn printable(text: &str) -> Result<&str, Problem> {
    let is_hidden = |c: &char| {
        (c.is_control() && !matches!(c, '\n' | '\t'))
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    match text.chars().find(is_hidden) {
        None => Ok(text),
        Some(hidden) => Err(Problem::new(
            format!(
                "the text holds the control character U+{:04X}",
                u32::from(hidden)
            ),
            "remove it; a backslash in double quotes starts an escape, so write paths with `/`",
        )),
    }
}

/// Gives [`At`] its span as three numbers, then its value if that can be read.
struct Located<'a> {
    reader: Reader<'a>,
    given: usize,
}

impl<'de> de::SeqAccess<'de> for Located<'_> {
    type Error = Problem;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Problem> {
        let span = self.reader.node.span;
        self.given += 1;
        match [span.file, span.start, span.end].get(self.given - 1) {
            Some(number) => seed.deserialize(number.into_deserializer()).map(Some),
            None => Ok(self.reader.or_report(match self.reader.absent_key {
                Some(key) => Err(de::Error::missing_field(key)),
                None => seed.deserialize(self.reader),
            })),
        }
    }
}
