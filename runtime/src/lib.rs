//! What vinka's generated segment-LCD drivers share: errors, the traits that span all parts, the
//! three-wire bus, and values for a glass's readouts.
//!
//! Generated crates re-export what their users need. Depend on this crate to write display code for
//! any part with [`SegmentLcd`], or to generate a driver with the macro or from `build.rs`.
//!
//! The feature `async` adds the embedded-hal-async drivers; `defmt` adds `defmt::Format`.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Firmware must link no panic.
#![deny(
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

#[doc(hidden)]
pub mod engine;
mod error;
mod glass;
mod lcd;
pub mod tables;
mod three_wire;
mod walk;

pub use engine::Layout;
pub use error::{Error, OutOfRange, ReadoutError};
pub use glass::{Align, Number, ReadoutWriter, Text, Value};
#[cfg(feature = "async")]
pub use lcd::SegmentLcdAsync;
pub use lcd::{Cells, SegmentLcd};
pub use three_wire::{NoRd, Rd, ReadWires, ThreeWire, ThreeWireTiming, Wires};
pub use walk::Walk;

/// Keeps items only if this crate has its `async` feature, for code generated into a user's crate.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "async")]
macro_rules! if_async {
    ($($item:item)*) => { $($item)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "async"))]
macro_rules! if_async {
    ($($item:tt)*) => {};
}
