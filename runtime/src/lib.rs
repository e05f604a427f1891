//! What vinka's generated display drivers share: errors, the traits that span all parts, the
//! buses, and values for a glass's readouts.
//!
//! Generated crates re-export what their users need. Depend on this crate to write display code for
//! any part with [`SegmentLcd`], or to generate a driver with the macro or from `build.rs`.
//!
//! The feature `async` adds the embedded-hal-async drivers; `defmt` adds `defmt::Format`;
//! `embedded-graphics` makes a [`Matrix`] a `DrawTarget`.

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

// What it exports has docs; the rest is for the engine.
#[allow(missing_docs)]
mod bus;
#[doc(hidden)]
pub mod engine;
mod error;
mod glass;
mod keys;
mod lcd;
pub mod tables;
mod walk;

pub use bus::delay::DelayWithMargin;
pub use bus::shared::{SharedBus, SharedThreeWire, SharedWires};
pub use bus::spi::{ThreeWireSpi, TimedCs};
#[doc(hidden)]
pub use bus::steps;
pub use bus::steps::ThreeWireTiming;
pub use bus::strobe::Strobe;
pub use bus::three_wire::{NoRd, Rd, ReadWires, ThreeWire, Wires};
#[cfg(feature = "async")]
pub use bus::traits::asynch::{
    BusWithDelayAsync, StrobeBusAsync, StrobeReadBusAsync, ThreeWireBusAsync,
    ThreeWireReadBusAsync, TwoWireAckBusAsync, TwoWireBusAsync, TwoWireHighFirstBusAsync,
};
pub use bus::traits::{
    BusWithDelay, StrobeBus, StrobeReadBus, ThreeWireBus, ThreeWireReadBus, TwoWireAckBus,
    TwoWireBus, TwoWireHighFirstBus,
};
pub use bus::two_wire::TwoWire;
pub use engine::Layout;
pub use error::{Error, OutOfRange, ReadoutError};
pub use glass::{Align, Area, Matrix, Number, ReadoutWriter, Segment, Suffixed, Text, Value};
pub use keys::{KeyEvent, KeyEvents};
#[cfg(feature = "async")]
pub use lcd::SegmentLcdAsync;
pub use lcd::{Cells, SegmentLcd};
pub use walk::Walk;

/// Where the `vinka` command's build finds this crate's files, even in a vendored tree.
#[doc(hidden)]
pub const MANIFEST_DIR: &str = env!("CARGO_MANIFEST_DIR");

/// Gives its items back. rustc heeds `allow(unexpected_cfgs)` only from outside a macro call, and
/// code generated into a user's crate tests for a `defmt` feature that the crate may lack.
#[doc(hidden)]
#[macro_export]
macro_rules! items {
    ($($item:tt)*) => { $($item)* };
}

/// Keeps items only if this crate has its `async` feature, for code generated into a user's crate.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "async")]
macro_rules! if_async {
    ($($item:tt)*) => { $($item)* };
}

#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "async"))]
macro_rules! if_async {
    ($($item:tt)*) => {};
}
