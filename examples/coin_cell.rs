//! A thermometer whose MCU is off between readings: `cargo run --example coin_cell`.
//!
//! The chip keeps showing the last reading all the while, and the glass never blanks.

use std::error::Error;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use vinka_sim::Sim;

vinka_macros::glass!("glass/lktmzl02.toml");
use lktmzl02::{Lktmzl02, Unit};

/// All that the firmware does from a reset to its next deep sleep. Nothing in RAM outlives it.
fn wake_up<I: I2c>(
    i2c: I,
    delay: &mut impl DelayNs,
    is_power_on: bool,
    tenths: i16,
) -> Result<(), lktmzl02::Error<I::Error>> {
    let mut display = Lktmzl02::new(i2c);
    if is_power_on {
        display.init(delay)?;
    } else {
        display.resume();
    }
    // The driver knows nothing of the old picture, so every element is drawn again.
    display
        .show()
        .temperature(tenths)
        .unit(Unit::Celsius)
        .flush()
}

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Sim::new(concat!(env!("CARGO_MANIFEST_DIR"), "/glass/lktmzl02.toml"))?;
    // On a board, the MCU's reset cause tells a power-on from a wake.
    for (is_power_on, tenths) in [(true, 234), (false, 235), (false, 198)] {
        wake_up(sim.i2c(), &mut sim.delay(), is_power_on, tenths)?;
        println!("sent: {}\n{}", sim.take_traffic().join(" | "), sim.screen());
    }
    Ok(())
}
