//! Random descriptions: mostly sound, and as odd as the format allows. They are no real parts.

mod chip;
mod commands;
mod dice;
mod glass;
mod meters;
mod ram;
mod registers;

pub use chip::chip;
pub use dice::{Dice, HOSTILE_TEXTS};
pub use glass::glass;
pub use meters::meters;
