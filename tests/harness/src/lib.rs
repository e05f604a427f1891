//! Runs any generated driver on the simulator, behind one type.
//!
//! A build script gives descriptions to [`glue::generate`], and the crate takes their drivers in
//! with [`variants!`]. A [`Bench`] then makes each [`Call`] on any of them.

mod bench;
mod call;
mod executor;
mod expected;
pub mod glue;
mod probe;
pub mod random_use;
pub mod search;
pub mod traffic;
mod user;
mod variant;

pub use bench::Bench;
pub use call::{Call, Connect, Erased, Outcome, forget_bus_error};
pub use executor::{block_on, poll_at_most};
pub use expected::Expected;
pub use probe::Probe;
pub use user::{Fault, Setup, Step};
pub use variant::{Mode, Variant};

/// A `(seg, com)`.
pub type Cell = (u8, u8);

/// Defines `VARIANTS`, and a module in `drivers` for each description that the build script named.
#[macro_export]
macro_rules! variants {
    () => {
        include!(concat!(env!("OUT_DIR"), "/variants.rs"));
    };
}
