//! The simulator under traffic that is written out by hand.

mod descriptions;
mod faults;
mod i2c;
mod keys;
mod led;
mod spi;
mod support;
mod three_wire;
