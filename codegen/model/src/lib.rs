//! Loads a description, and gathers the model of parts and glasses for the crates that read it.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod description;
mod load;
mod resolved;

pub use description::Description;
pub use load::{Input, Loaded};
#[cfg(feature = "schema")]
pub use vinka_glass::glass_schema;
pub use vinka_glass::{Glass, glass};
#[cfg(feature = "schema")]
pub use vinka_part::chip_schema;
pub use vinka_part::{Chip, Declaration, NameRules, Objection, chip};
pub use vinka_read::notation::{Dimension, Fraction, Quantity, parse_number, summarize};
pub use vinka_read::{
    Builtin, FILL_IN, FORMAT, Name, Problem, Report, decode_text, suggestion, variant_name,
};
