//! The format as it is typed. The doc comments here are the JSON Schema's descriptions.

pub(crate) mod chip;
pub(crate) mod glass;
#[cfg(feature = "schema")]
pub(crate) mod schema;

/// Declares tables of the format, which all derive the same traits.
macro_rules! tables {
    ($($item:item)*) => {$(
        #[derive(Debug, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(deny_unknown_fields)]
        $item
    )*};
}
use tables;

/// Declares closed sets of names, which the model uses as they are.
macro_rules! vocabulary {
    ($($item:item)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Deserialize)]
        #[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
        #[serde(rename_all = "snake_case")]
        $item
    )*};
}
pub(crate) use vocabulary;

pub(crate) type Text = crate::read::At<String>;
pub(crate) type Plain = crate::read::At<crate::read::Scalar>;

/// The text of an optional key, empty if it is absent.
pub(crate) fn text_of(text: &Option<Text>) -> String {
    text.as_ref().map(Text::text).unwrap_or_default()
}
