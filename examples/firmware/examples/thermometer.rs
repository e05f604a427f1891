//! The LKTMZL02 thermometer: a temperature in tenths with its unit, a humidity and a battery level.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use vinka_firmware::{Delay, I2c, finish, readings, report};

vinka_macros::glass!("../glass/lktmzl02.toml");
use lktmzl02::{Error, Lktmzl02, Unit};

#[cortex_m_rt::entry]
fn main() -> ! {
    report(b'r', size_of::<Lktmzl02<I2c>>() as u32);
    finish(run().is_ok())
}

fn run() -> Result<(), Error<ErrorKind>> {
    let mut display = Lktmzl02::new(I2c);
    display.init(&mut Delay)?;
    display.percent(true);
    display.battery_outline(true);
    for reading in readings() {
        let unit = match reading.is_fahrenheit {
            true => Unit::Fahrenheit,
            false => Unit::Celsius,
        };
        let update = display
            .show()
            .temperature(reading.tenths)
            .humidity(reading.humidity)
            .battery(reading.battery)
            .unit(unit);
        // A value that does not fit shows as dashes, which is all that a thermometer can do about it.
        if let Err(Error::Bus(error)) = update.flush() {
            return Err(Error::Bus(error));
        }
        report(b'm', 0);
    }
    Ok(())
}
