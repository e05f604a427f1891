//! The six-digit glass on a VK1128C's three pins: two readings, then the buzzer.

#![no_std]
#![no_main]

use core::convert::Infallible;

use vinka_firmware::{Delay, Pin, finish, report};

vinka_macros::glass!("../glass/six-digit.toml");
use six_digit::{Error, SixDigit, ThreeWire};

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(run().is_ok())
}

fn run() -> Result<(), Error<Infallible>> {
    let mut display = SixDigit::new(ThreeWire::new(Pin::<b'c'>, Pin::<b'w'>, Pin::<b'o'>, Delay));
    display.init_with_bus_delay()?;
    for number in core::hint::black_box([123_451, 123_452]) {
        _ = display.digits(number);
        display.flush()?;
        report(b'm', 0);
    }
    display.chip_mut().set_tone(true)
}
