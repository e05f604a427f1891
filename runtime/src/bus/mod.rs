//! The transports, one in each module. Those that toggle pins are tables in [`steps`], which
//! [`pins`] plays.

pub mod delay;
pub mod i2c;
pub mod i2c_command;
mod lock;
pub mod pins;
pub mod shared;
pub mod spi;
pub mod steps;
pub mod strobe;
pub mod three_wire;
pub mod traits;
pub mod two_wire;
