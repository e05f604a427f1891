//! The building blocks of the format's types.

use std::fmt;
use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::notation::parse_number;
use crate::{Errors, Problem, Span};

pub(super) const AT: &str = "At";
pub(super) const SHORT: &str = "Short";

/// A value and its place. The value is `None` if it was unreadable, which is already reported.
#[derive(Debug, Clone)]
pub struct At<T> {
    pub span: Span,
    pub value: Option<T>,
}

impl<T> At<T> {
    pub fn get(&self) -> Option<&T> {
        self.value.as_ref()
    }

    /// Interprets the value, and reports a complaint at its place.
    pub fn parse<'a, U>(
        &'a self,
        errors: &mut Errors,
        parse: impl FnOnce(&'a T) -> Result<U, Problem>,
    ) -> Option<U> {
        errors.accept(self.span, parse(self.get()?))
    }
}

impl At<String> {
    pub fn text(&self) -> String {
        self.get().map_or("", |text| text.trim()).to_owned()
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for At<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Parts<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Parts<T> {
            type Value = At<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a value")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<At<T>, A::Error> {
                let span = read_span(&mut parts)?;
                let value = parts.next_element()?;
                Ok(At { span, value })
            }
        }
        deserializer.deserialize_newtype_struct(AT, Parts(PhantomData))
    }
}

fn read_span<'de, A: SeqAccess<'de>>(parts: &mut A) -> Result<Span, A::Error> {
    let mut number = || parts.next_element().map(Option::unwrap_or_default);
    Ok(Span::new(number()?, number()?..number()?))
}

#[derive(Debug, Clone)]
pub struct Key {
    pub text: String,
    pub span: Span,
}

/// A table with keys of the author's choosing, in the order of the file.
#[derive(Debug)]
pub struct Table<T>(pub Vec<(Key, At<T>)>, Reading);

#[derive(Debug, PartialEq)]
enum Reading {
    Whole,
    Failed,
}

impl<T> Table<T> {
    /// Whether entries were lost to an error, so that their absence is no further mistake.
    pub fn is_broken(&self) -> bool {
        self.1 == Reading::Failed
    }

    /// Whether no entry was lost or is unreadable.
    pub fn is_whole(&self) -> bool {
        !self.is_broken() && self.readable().count() == self.0.len()
    }

    /// The entries that could be read.
    pub fn readable(&self) -> impl Iterator<Item = (&Key, &T)> {
        self.0
            .iter()
            .filter_map(|(key, entry)| Some((key, entry.get()?)))
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.text.as_str())
    }

    /// Checks every entry, so that each reports its errors, and succeeds if all do.
    pub fn check_all<'a, U>(
        &'a self,
        mut check: impl FnMut(&'a Key, &'a T) -> Option<U>,
    ) -> Option<Vec<U>> {
        let checked = self.0.iter().map(|(key, entry)| check(key, entry.get()?));
        let checked: Option<_> = checked.collect::<Vec<_>>().into_iter().collect();
        checked.filter(|_| !self.is_broken())
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Vec::new(), Reading::Whole)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Table<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Entries<T> {
            type Value = Table<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a table")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Table<T>, A::Error> {
                let mut table = Table::default();
                while let Some((At { span, value }, entry)) = map.next_entry()? {
                    match value {
                        Some(text) => table.0.push((Key { text, span }, entry)),
                        None => table.1 = Reading::Failed,
                    }
                }
                Ok(table)
            }
        }
        // Through `At`, a value that is no table is reported at its own place.
        struct Whole<T>(Table<T>);
        impl<'de, T: Deserialize<'de>> Deserialize<'de> for Whole<T> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer
                    .deserialize_map(Entries(PhantomData))
                    .map(Whole)
            }
        }
        Ok(match Option::<At<Whole<T>>>::deserialize(deserializer)? {
            None => Self::default(),
            Some(whole) => whole
                .value
                .map_or(Self(Vec::new(), Reading::Failed), |whole| whole.0),
        })
    }
}

/// A table that may be shortened to the value of its first key.
#[derive(Debug)]
pub struct Short<T>(pub T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Short<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Inner<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for Inner<T> {
            type Value = Short<T>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a value")
            }

            fn visit_newtype_struct<D: Deserializer<'de>>(
                self,
                inner: D,
            ) -> Result<Short<T>, D::Error> {
                T::deserialize(inner).map(Short)
            }
        }
        deserializer.deserialize_newtype_struct(SHORT, Inner(PhantomData))
    }
}

/// A list, or its only item.
#[derive(Debug)]
pub struct OneOrMany<T>(pub Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for OneOrMany<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Short::deserialize(deserializer).map(|list| Self(list.0))
    }
}

/// A plain value, for keys that take numbers as the datasheet prints them too.
#[derive(Debug, Clone, PartialEq)]
pub struct Scalar {
    pub text: String,
    pub is_quoted: bool,
}

impl Scalar {
    pub fn number(&self) -> Result<u32, Problem> {
        parse_number(&self.text)
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Plain;
        fn bare<E>(value: impl fmt::Display) -> Result<Scalar, E> {
            Ok(Scalar {
                text: value.to_string(),
                is_quoted: false,
            })
        }
        impl Visitor<'_> for Plain {
            type Value = Scalar;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a number or text in quotes")
            }

            fn visit_bool<E: Error>(self, value: bool) -> Result<Scalar, E> {
                bare(value)
            }

            fn visit_i64<E: Error>(self, value: i64) -> Result<Scalar, E> {
                bare(value)
            }

            fn visit_f64<E: Error>(self, value: f64) -> Result<Scalar, E> {
                bare(value)
            }

            fn visit_str<E: Error>(self, text: &str) -> Result<Scalar, E> {
                Ok(Scalar {
                    text: text.trim().to_owned(),
                    is_quoted: true,
                })
            }
        }
        deserializer.deserialize_any(Plain)
    }
}
