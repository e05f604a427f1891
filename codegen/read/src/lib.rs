//! Reads TOML descriptions, follows `extends`, and draws errors at their places. The checks of
//! parts and glasses are built on it.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod builtin;
mod cause;
mod diagnostic;
mod document;
mod format;
mod names;
pub mod notation;
mod other_names;
mod problem;
#[cfg(feature = "schema")]
pub mod schema;
mod source;

pub use builtin::{Builtin, FILL_IN};
pub use cause::with_causes;
pub use diagnostic::{Diagnostic, Errors, Report};
pub use document::*;
pub use format::{Plain, Text, given, optional, required, text_of};
pub use names::{Name, variant_name};
pub use other_names::{Compatible, OrderCode, OtherNames};
pub use problem::{Problem, closest, counted, suggestion};
pub use source::{Sources, Span, decode_text};

/// The newest version of the description format.
pub const FORMAT: i64 = 1;
