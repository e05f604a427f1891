//! Tests of generated drivers. What they share is in `vinka-harness`.

pub use vinka_harness::{block_on, poll_at_most, traffic};
