//! What the formats of parts and glasses are declared with, and how a check takes their entries.

use crate::document::{At, Scalar};
use crate::{Errors, Problem, Span};

/// Declares tables of the format. Serde's derive would add a fifth to every build of the macro.
#[macro_export]
macro_rules! tables {
    ($(
        $(#[$doc:meta])*
        $scope:vis struct $name:ident { $($(#[$key_doc:meta])* pub $key:ident: $kind:ty,)* }
    )*) => {$(
        #[derive(Debug)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(deny_unknown_fields))]
        $(#[$doc])*
        $scope struct $name { $($(#[$key_doc])* pub $key: $kind,)* }

        impl $crate::Fields for $name {
            const KEYS: &[&str] = &[$(stringify!($key)),*];

            fn from_values<'de, A: serde::de::SeqAccess<'de>>(values: &mut A) -> Result<Self, A::Error> {
                Ok(Self { $($key: $crate::next_value(values, stringify!($key))?,)* })
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::deserialize_fields(deserializer)
            }
        }
    )*};
}

/// Declares closed sets of names, which the model uses as they are. A file has them in snake case.
#[macro_export]
macro_rules! vocabulary {
    ($(
        $(#[$doc:meta])*
        $scope:vis enum $name:ident { $($(#[$word_doc:meta])* $word:ident,)* }
    )*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename_all = "snake_case"))]
        $(#[$doc])*
        $scope enum $name { $($(#[$word_doc])* $word,)* }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let index = $crate::deserialize_word(deserializer, &[$(stringify!($word)),*])?;
                Ok([$(Self::$word),*][index])
            }
        }
    )*};
}

pub type Text = At<String>;
pub type Plain = At<Scalar>;

/// The text of an optional key, empty if it is absent.
pub fn text_of(text: &Option<Text>) -> String {
    text.as_ref().map(Text::text).unwrap_or_default()
}

/// An entry that must be there, with its place. `owner` is where to report its absence.
pub fn required<'a, T>(
    entry: &'a Option<At<T>>,
    key: &str,
    owner: Span,
    errors: &mut Errors,
) -> Option<(Span, &'a T)> {
    let Some(entry) = entry else {
        let help = format!("add `{key}`, or inherit it with `extends`");
        errors.at(owner, format!("`{key}` is missing")).help(help);
        return None;
    };
    Some((entry.span, entry.get()?))
}

/// Checks an entry that may be absent. The outer `None` means that it is there but wrong.
pub fn optional<'a, T, U>(
    entry: &'a Option<At<T>>,
    errors: &mut Errors,
    parse: impl FnOnce(&'a T) -> Result<U, Problem>,
) -> Option<Option<U>> {
    match entry {
        None => Some(None),
        Some(entry) => entry.parse(errors, parse).map(Some),
    }
}

/// An entry that needs no check beyond its type.
pub fn given<T: Copy>(entry: &Option<At<T>>) -> Option<T> {
    entry.as_ref().and_then(At::get).copied()
}
