//! From files to the typed format: decode, parse, follow `extends`, deserialize.

mod de;
mod inherit;
mod source;
mod syntax;
mod tree;
mod wrappers;

pub(crate) use de::deserialize;
pub(crate) use inherit::{Document, Origin, read_document};
pub use source::decode_text;
pub(crate) use source::{Sources, Span};
pub(crate) use wrappers::{At, Key, OneOrMany, Scalar, Short, Table};
