//! Emits the Rust code of a part's driver or a glass's API, as tokens or as source files.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod bits;
mod chip;
mod comment;
mod doc;
mod example;
mod glass;
mod inline_defmt;
mod library;
#[cfg(feature = "print")]
mod manifest;
mod mode;
mod module;
mod name_rules;
mod naming;
#[cfg(feature = "print")]
mod print;
pub mod spelling;
mod tokens;
mod transport;

pub use example::example;
pub use glass::{example as glass_example, methods as glass_methods, renamed_methods};
pub use library::Library;
#[cfg(feature = "print")]
pub use manifest::{Runtime, is_manifest_of_glass, manifest};
pub use name_rules::with_naming_rules;
pub use naming::{RustName, variant};
#[cfg(feature = "print")]
pub use print::{MARKER, rustfmt_file};
