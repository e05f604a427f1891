//! The transports, one in each module. Those that toggle pins are tables of steps for [`pins`].

pub mod delay;
pub mod i2c;
pub mod pins;
pub mod shared;
pub mod spi;
pub mod strobe;
pub mod three_wire;
pub mod two_wire;
