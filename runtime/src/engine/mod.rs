//! What generated code builds on. It is no public API: generated code and this crate must come
//! from the same release.
//!
//! [`State`] is all that a driver knows of its chip. It decides what to send and does no I/O: the
//! `Driver` of [`blocking`] or `asynch` passes its frames to a bus. Each kind of bus is a module of
//! `crate::bus`, and the engine knows none of them.
//!
//! Before any I/O, the state raises the flags for all that it may leave half done, and it lowers
//! them only afterwards. So an error or a dropped future needs no code of its own.

#[cfg(feature = "async")]
pub mod asynch;
mod bits;
pub mod blocking;
mod command;
mod flags;
mod frame;
mod frame_buffer;
mod layout;
mod part;
mod picture;
mod ram_read;
mod ram_write;
pub mod several;
mod shadow;
mod standby;
mod state;

pub use bits::{Array, Bits};
pub use command::Command;
pub use embedded_hal as hal;
#[cfg(feature = "async")]
pub use embedded_hal_async as hal_async;
pub use frame::{Frame, Request};
pub use layout::{DisplaySettings, FrameBuffer, Framing, Header, Layout, Page, Positions, Ram};
pub use part::{Commands, Effect, Part, Setting, Switch, Trigger};
pub use standby::Standby;
pub use state::State;

pub use crate::bus::i2c::{FixedAddress, I2cLink};
pub use crate::bus::i2c_command::I2cCommandLink;
pub use crate::bus::pins::PinLink;
pub use crate::bus::steps::{
    PinTiming, StrobeSteps, ThreeWireSteps, TwoWireAckSteps, TwoWireHighFirstSteps, TwoWireSteps,
};
pub use crate::glass::drawing;
