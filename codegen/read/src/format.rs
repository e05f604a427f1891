//! What the formats of parts and glasses are declared with, and how a check takes their entries.

use crate::document::{At, Scalar};
use crate::{Errors, Problem, Span};

/// Declares tables of the format, which all derive the same traits.
#[macro_export]
macro_rules! tables {
    ($($item:item)*) => {$(
        #[derive(Debug, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(deny_unknown_fields)]
        $item
    )*};
}

/// Declares closed sets of names, which the model uses as they are.
#[macro_export]
macro_rules! vocabulary {
    ($($item:item)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "snake_case")]
        $item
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
