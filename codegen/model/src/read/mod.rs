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
