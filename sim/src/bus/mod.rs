//! How frames reach a chip. Each transport is one module; `lines`, `shift`, `pins`, `timing`
//! and `trace` hold what those that toggle pins share.

mod i2c;
mod lines;
mod pins;
mod shift;
mod spi_bus;
mod spi_device;
mod strobe;
mod three_wire;
mod timing;
mod trace;
mod two_wire;

use std::fmt::Debug;
use std::hash::{Hash, Hasher};

use vinka_model::Chip;
use vinka_model::chip::{self, Bus};

use crate::device::Device;
pub use i2c::{I2c, I2cError};
pub(crate) use lines::Signal;
use lines::{Edge, Lines};
pub use pins::{DataPin, Pin, PinError};
use shift::Shift;
pub use spi_bus::{SpiBus, SpiError};
pub use spi_device::Spi;
pub use trace::Levels;

/// The chip's end of a bus of plain pins.
trait Transport: BoxedClone + Debug + Send {
    fn has(&self, signal: Signal) -> bool;

    /// Checks the times that an edge ends, and does what the edge means. `lines` has it already.
    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device);

    /// The byte that is coming in, on a bus of bytes.
    fn byte(&self) -> Option<&Shift> {
        None
    }
}

trait BoxedClone {
    fn boxed_clone(&self) -> Box<dyn Transport>;
}

impl<T: Transport + Clone + 'static> BoxedClone for T {
    fn boxed_clone(&self) -> Box<dyn Transport> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Transport> {
    fn clone(&self) -> Self {
        self.as_ref().boxed_clone()
    }
}

/// One chip's pins.
#[derive(Debug, Clone)]
pub(crate) struct Wires {
    pub lines: Lines,
    transport: Box<dyn Transport>,
}

/// Without the times.
impl Hash for Wires {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let byte = self.transport.byte().map(Shift::so_far);
        (self.lines.levels(), byte).hash(hasher);
    }
}

impl Wires {
    /// `None` on I2C, which is simulated byte by byte. `others` are the pins of a chip that shares
    /// all lines but the select.
    pub fn new(bus: &Bus, others: Option<&Self>, now_ns: u64) -> Option<Self> {
        let transport: Box<dyn Transport> = match bus {
            Bus::I2c(_) => return None,
            Bus::ThreeWire(_) => Box::new(three_wire::ThreeWire),
            Bus::TwoWire(bus) => Box::new(two_wire::TwoWire::new(bus)),
            Bus::Strobe(_) => Box::<strobe::Strobe>::default(),
        };
        let lines = Lines::new(others.map(|others| &others.lines), now_ns);
        Some(Self { lines, transport })
    }

    pub fn has(&self, signal: Signal) -> bool {
        self.transport.has(signal)
    }

    pub fn drive(&mut self, signal: Signal, is_high: bool, device: &mut Device) {
        if let Some(edge) = self.lines.drive(signal, is_high, device.now_ns) {
            self.transport.take(edge, &mut self.lines, device);
            device.note_refusals();
        }
    }
}

pub(crate) fn i2c_of(chip: &Chip) -> Option<&chip::I2c> {
    match &chip.bus {
        Bus::I2c(bus) => Some(bus),
        _ => None,
    }
}

/// The methods of `Sim` that reach a part on this bus.
pub(crate) fn handles(bus: &Bus) -> &'static str {
    match bus {
        Bus::I2c(_) => "`i2c`",
        Bus::ThreeWire(_) => "`spi`, or `cs`, `wr`, `rd` and `data`",
        Bus::TwoWire(_) => "`clk` and `data`",
        Bus::Strobe(_) => "`stb`, `clk` and `data`",
    }
}
