//! From files to the typed format: decode, parse, follow `extends`, deserialize.

mod de;
mod declared;
mod inherit;
mod leftovers;
mod merge;
mod origin;
mod path;
pub mod print;
mod syntax;
mod tree;
mod wrappers;

pub use de::deserialize;
pub use declared::{Fields, deserialize_fields, deserialize_word, next_value};
pub use inherit::read_document;
pub use merge::{CITED, CITED_FOR, Document, Layer, merge};
pub use origin::Origin;
pub use path::KeyPath;
pub use tree::{Node, Value};
pub use wrappers::{At, Key, OneOrMany, Scalar, Short, Table};
