//! The thermometer without its display. The difference in flash is what the driver costs.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, I2c as _};
use vinka_firmware::{Delay, I2c, finish, readings, report};

#[cortex_m_rt::entry]
fn main() -> ! {
    report(b'r', 0);
    finish(run().is_ok())
}

fn run() -> Result<(), ErrorKind> {
    Delay.delay_ns(0);
    for reading in readings() {
        I2c.write(0, core::hint::black_box(&[reading.humidity]))?;
        report(b'm', 0);
    }
    Ok(())
}
