//! What differs between buses, with one module for each.

mod i2c;
mod pieces;
mod strobe;
mod three_wire;
mod two_wire;

use vinka_model::chip::Bus;

use crate::mode::Mode;
pub(crate) use pieces::{Example, Transport, constants};

impl Transport {
    pub fn new(bus: &Bus, mode: Mode) -> Self {
        match bus {
            Bus::I2c(bus) => i2c::transport(bus),
            Bus::ThreeWire(bus) => three_wire::transport(bus, mode),
            Bus::TwoWire(bus) => two_wire::transport(bus, mode),
            Bus::Strobe(bus) => strobe::transport(bus, mode),
        }
    }
}
