//! From files to the typed format: decode, parse, follow `extends`, deserialize.

mod de;
mod inherit;
mod leftovers;
mod merge;
mod path;
pub(crate) mod print;
mod source;
mod syntax;
mod tree;
mod wrappers;

pub(crate) use de::deserialize;
pub(crate) use inherit::{Origin, read_document};
pub(crate) use merge::{CITED, Document, Layer, merge};
pub(crate) use path::KeyPath;
pub use source::decode_text;
pub(crate) use source::{Sources, Span};
pub(crate) use tree::{Node, Value};
pub(crate) use wrappers::{At, Key, OneOrMany, Scalar, Short, Table};

/// One key of a file that is known to be sound, without what the file inherits.
pub(crate) fn top_level<T: serde::de::DeserializeOwned>(file: &[u8], key: &str) -> Option<T> {
    let errors = &mut crate::diagnostic::Errors::default();
    let root = tree::Node::parse(0, str::from_utf8(file).ok()?, errors)?;
    deserialize(root.get(key)?, errors).value
}
