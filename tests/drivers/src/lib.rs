//! Every part's driver at every duty, blocking and async, behind one type and on the simulator.

mod bench;
mod call;
mod executor;
pub mod traffic;
mod variant;

pub use bench::Bench;
pub use call::Call;
pub use executor::{block_on, poll_at_most};
pub use variant::{VARIANTS, Variant};

/// The drivers of the built-in parts and of those in `parts/`, as `build.rs` generates them.
pub mod parts {
    include!(concat!(env!("OUT_DIR"), "/modules.rs"));
}
