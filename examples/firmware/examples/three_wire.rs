//! A VK1128C on three pins: a diagonal of cells, then the buzzer.

#![no_std]
#![no_main]

use core::convert::Infallible;

use vinka_firmware::{Delay, Pin, finish, report};
use vk1128c::{Config, Error, ThreeWire, Vk1128c};

#[cortex_m_rt::entry]
fn main() -> ! {
    finish(run().is_ok())
}

fn run() -> Result<(), Error<Infallible>> {
    let mut lcd = Vk1128c::new(ThreeWire::new(Pin::<b'c'>, Pin::<b'w'>, Pin::<b'o'>, Delay));
    lcd.init_with_bus_delay(Config::default())?;
    for com in 0..core::hint::black_box(4) {
        lcd.set(10 * com, com, true)?;
    }
    lcd.flush()?;
    lcd.set_tone(true)?;
    report(b'm', 0);
    Ok(())
}
