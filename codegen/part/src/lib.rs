//! Parts: `format` has the keys of a description, and `check` turns them into the model in [`chip`].
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod check;
pub mod chip;
mod declaration;
mod format;
mod trim;

pub use check::check;
pub use chip::Chip;
pub use declaration::{Declaration, Declarations, NameRules, Objection, description_name};
#[cfg(feature = "schema")]
pub use format::chip_schema;
pub use trim::trim_prose;
