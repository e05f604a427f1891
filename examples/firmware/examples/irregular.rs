//! Four digits on a glass that spreads each of them over four bytes of RAM.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use vinka_firmware::{Delay, I2c, finish, readings, report};

vinka_macros::glass!("../glass/timer.toml");
use timer::{Error, Timer};

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(run().is_ok())
}

fn run() -> Result<(), Error<ErrorKind>> {
    let mut display = Timer::new(I2c);
    display.init(&mut Delay)?;
    for reading in readings() {
        display.show().time(reading.tenths + 1000).flush()?;
        report(b'm', 0);
    }
    Ok(())
}
