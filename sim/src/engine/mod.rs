//! The chip's logic without a clock or pins, which the simulator and `vinka decode` share.
//!
//! This module is internal to vinka: its API follows the command's needs from release to release.

mod keys;
mod matching;
mod receiver;
mod state;

pub use keys::HeldKey;
pub use receiver::{Direction, Event, Padding, Receiver};
pub use state::{PageBehavior, State};
