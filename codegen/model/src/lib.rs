//! Reads vinka's TOML descriptions, resolves `extends`, and checks them into one model.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod builtin;
mod check;
pub mod chip;
mod declaration;
mod diagnostic;
mod format;
pub mod glass;
mod load;
mod names;
mod notation;
mod read;
mod resolved;

pub use builtin::Builtin;
pub use chip::Chip;
pub use declaration::{Declaration, NameRules, Objection};
pub use diagnostic::{Problem, Report, suggestion};
#[cfg(feature = "schema")]
pub use format::schema::{chip_schema, glass_schema};
pub use glass::Glass;
pub use load::{Description, Input, Loaded};
pub use names::{Name, variant_name};
pub use notation::{Dimension, Fraction, Quantity, parse_number, summarize};
pub use read::decode_text;

/// The newest version of the description format.
pub const FORMAT: i64 = 1;
