//! A simulator of Vinka's LCD and LED driver chips, for testing display code without a board.
//!
//! A [`Sim`] hands out an I2C or SPI bus, pins and a delay with embedded-hal 1.0's traits. Give them
//! to a driver, then ask what the glass shows and what the chip would not have taken.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//!
//! let sim = vinka_sim::Sim::new("vkl060")?;
//! let mut i2c = sim.i2c();
//! sim.delay().delay_ms(1); // the power-on wait
//! i2c.write(0x3E, &[0x0B, 0x80, 0, 0, 0, 0, 0, 0, 0x00])?; // RAM, from SEG11 on
//! i2c.write(0x3E, &[0xC8])?; // display on
//!
//! assert_eq!(sim.lit(), [(11, 0)]);
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The simulator follows each part's description. It has not been compared with a real chip.

#![warn(missing_docs)]

mod board;
mod bus;
mod delay;
mod device;
#[doc(hidden)]
pub mod engine;
mod garbage;
mod handles;
mod keys;
#[doc(hidden)]
pub mod limits;
mod load;
mod pause;
mod saved;
mod screen;
mod sim;
mod transcript;
mod violation;

pub use bus::{DataPin, I2c, I2cError, Levels, Pin, PinError, Spi, SpiBus, SpiError};
pub use delay::Delay;
pub use engine::{HeldKey, Padding, PageBehavior};
pub use keys::IntPin;
pub use load::LoadError;
#[doc(hidden)]
pub use saved::Saved;
pub use screen::Screen;
pub use sim::Sim;
pub use violation::{Violation, ViolationKind};
