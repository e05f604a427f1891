//! The thermometer through embedded-hal-async. The difference in flash is what async costs.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use vinka_firmware::{Delay, I2c, finish, poll_once, readings, report};

vinka_macros::glass!("../glass/lktmzl02.toml");
use lktmzl02::{Error, Lktmzl02Async, Unit};

#[cortex_m_rt::entry]
fn main() -> ! {
    report(b'r', size_of::<Lktmzl02Async<I2c>>() as u32);
    finish(poll_once(core::pin::pin!(run())) == Some(Ok(())))
}

async fn run() -> Result<(), Error<ErrorKind>> {
    let mut display = Lktmzl02Async::new(I2c);
    display.init(&mut Delay).await?;
    display.percent(true);
    display.battery_outline(true);
    for reading in readings() {
        // A value that does not fit shows as dashes, which is all that a thermometer can do about it.
        _ = display.temperature(reading.tenths);
        _ = display.humidity(reading.humidity);
        _ = display.battery(reading.battery);
        display.unit(if reading.is_fahrenheit {
            Unit::Fahrenheit
        } else {
            Unit::Celsius
        });
        display.flush().await?;
        report(b'm', 0);
    }
    Ok(())
}
