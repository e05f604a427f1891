//! Takes a driver from git, one from the command and two from the macros, with one runtime.

#![no_std]
#![deny(warnings)]

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::I2c;
use vinka_runtime::{Error, SegmentLcd};

vinka_macros::chip!("vkl076");
vinka_macros::glass!("lktmzl02.toml");

fn blank<L: SegmentLcd>(mut lcd: L) -> Result<(), Error<L::BusError>> {
    lcd.clear();
    lcd.flush()
}

pub fn show<I: I2c>(i2c: &mut I, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
    blank(vk2c24b::Vk2c24b::new(&mut *i2c))?;
    blank(mine::Mine::new(&mut *i2c))?;
    blank(vkl076::Vkl076::new(&mut *i2c))?;
    let mut display = lktmzl02::Lktmzl02::new(i2c);
    display.init(delay)?;
    display.temperature(234)?;
    display.flush()
}

// It would clash with the standard library's, if anything linked that.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
