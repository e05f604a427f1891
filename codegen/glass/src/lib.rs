//! Glasses: `format` has the keys of a description, and `check` turns them into the model in [`glass`].
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod check;
mod format;
pub mod glass;

pub use check::{DrawingFile, DrawingReader, check, label_key};
#[cfg(feature = "schema")]
pub use format::glass_schema;
pub use glass::Glass;
