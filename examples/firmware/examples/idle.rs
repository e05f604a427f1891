//! The thermometer's flush when nothing changed: after drawing the same again, and after no drawing.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::i2c::ErrorKind;
use vinka_firmware::{Delay, I2c, finish, report};

vinka_macros::glass!("../glass/lktmzl02.toml");
use lktmzl02::{Error, Lktmzl02};

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(run().is_ok())
}

fn run() -> Result<(), Error<ErrorKind>> {
    let mut display = Lktmzl02::new(I2c);
    display.init(&mut Delay)?;
    for draws in black_box([true, true, false]) {
        if draws {
            _ = display.temperature(black_box(234));
        }
        report(b'm', 0);
        black_box(&mut display).flush()?;
        report(b'm', 0);
    }
    Ok(())
}
