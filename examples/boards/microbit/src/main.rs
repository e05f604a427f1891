//! A VK1128C or HT1621 module on a micro:bit's three large pads: /CS on 0, /WR on 1 and DATA on 2.
//!
//! It shows two readings and ends QEMU's run. On a board, loop instead of that last step.

#![no_std]
#![no_main]

use cortex_m_semihosting::debug;
use nrf51_hal::gpio::{Level, p0};
use nrf51_hal::{Timer, pac};
use panic_halt as _;
use vinka_runtime::DelayWithMargin;

vinka_macros::glass!("../../glass/six-digit.toml");
use six_digit::{Number, SixDigit, ThreeWire};

/// nrf-hal's `Timer` rounds a wait down to whole microseconds.
const TICK_NS: u32 = 1000;

#[cortex_m_rt::entry]
fn main() -> ! {
    let p = pac::Peripherals::take().unwrap();
    let pins = p0::Parts::new(p.GPIO);
    let cs = pins.p0_03.into_push_pull_output(Level::High);
    let wr = pins.p0_02.into_push_pull_output(Level::High);
    let data = pins.p0_01.into_push_pull_output(Level::High);
    let delay = DelayWithMargin::new(Timer::new(p.TIMER0), TICK_NS);

    let mut display = SixDigit::new(ThreeWire::new(cs, wr, data, delay));
    display.init_with_bus_delay().unwrap();
    for (grams, battery) in [(123_456, 3), (-750, 2)] {
        _ = display.digits(Number::fixed(grams, 3));
        _ = display.battery(battery);
        display.flush().unwrap();
    }

    debug::exit(debug::EXIT_SUCCESS);
    loop {
        cortex_m::asm::wfi();
    }
}
