//! A VK2C24B at 1/16 duty, through embedded-hal-async: a diagonal of cells.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use vinka_firmware::{Delay, I2c, finish, poll_once, report};
use vk2c24b::{Bias, Config, Error, Vk2c24bAsync, duty};

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(poll_once(core::pin::pin!(run())) == Some(Ok(())))
}

async fn run() -> Result<(), Error<ErrorKind>> {
    let mut lcd = Vk2c24bAsync::with_duty(I2c, duty::OneSixteenth);
    let config = Config {
        bias: Bias::OneFifth,
        ..Config::default()
    };
    lcd.init(&mut Delay, config).await?;
    for com in 0..core::hint::black_box(16) {
        lcd.set(12 + com, com, true)?;
    }
    lcd.flush().await?;
    report(b'm', 0);
    Ok(())
}
