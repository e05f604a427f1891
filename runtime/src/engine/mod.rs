//! What generated code builds on. It is no public API: generated code and this crate must come
//! from the same release.
//!
//! [`Memory`] decides what to send and does no I/O. The drivers in `blocking` and `asynch` are one
//! source, which passes its frames to an I2C or a three-wire link.

mod bits;
mod canvas;
mod driver;
mod i2c;
mod layout;
mod memory;
mod three_wire;

pub(crate) use bits::put_bit;
pub use bits::{Array, Word};
pub use canvas::Canvas;
pub use embedded_hal as hal;
#[cfg(feature = "async")]
pub use embedded_hal_async as hal_async;
pub use i2c::I2cLink;
pub use layout::{Command, Header, Layout, Map, Page, Protocol};
pub use memory::{Memory, Setting};
pub use three_wire::ThreeWireLink;

pub use crate::glass::{Cell, Font, Glyph, Pen, Readout, font};

pub mod blocking {
    super::driver::driver!();
    super::i2c::i2c_link!(embedded_hal);
    super::three_wire::three_wire_link!(embedded_hal);
}

#[cfg(feature = "async")]
#[allow(async_fn_in_trait)]
pub mod asynch {
    super::driver::driver!(async await);
    super::i2c::i2c_link!(embedded_hal_async, async await);
    super::three_wire::three_wire_link!(embedded_hal_async, async await);
}
