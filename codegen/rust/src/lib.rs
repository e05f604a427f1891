//! Emits the Rust code of a part's driver or a glass's API, as tokens or as source files.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod bits;
mod chip;
mod doc;
mod glass;
mod inline_defmt;
#[cfg(feature = "print")]
mod manifest;
mod module;
#[cfg(feature = "print")]
mod parallel;
#[cfg(feature = "print")]
mod print;
mod source;
mod tokens;

#[cfg(feature = "print")]
pub use manifest::{Runtime, manifest};
pub use module::Library;
#[cfg(feature = "print")]
pub use print::{MARKER, rustfmt_file};
