//! A seconds counter on a Raspberry Pi Pico: a VK1128C or HT1621 module on SPI0, with /CS on GP17,
//! /WR on GP18 and DATA on GP19. The peripheral times the bits, and `TimedCs` the edges of /CS.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use rp2040_hal::fugit::HertzU32;
use rp2040_hal::gpio::{FunctionSpi, PinState, Pins};
use rp2040_hal::{Clock, Sio, Spi, Timer, Watchdog, clocks, pac};
use vinka_runtime::{DelayWithMargin, TimedCs};

vinka_macros::glass!("../../glass/six-digit.toml");
use six_digit::SixDigit;
use six_digit::chip::{ThreeWireSpi, timing};

const CRYSTAL_HZ: u32 = 12_000_000;
/// rp2040-hal rounds a slow rate up, to as much as twice the request.
const SPI_REQUEST: HertzU32 = HertzU32::Hz(timing::SPI_CLOCK_MAX_HZ / 2);
/// The timer's wait may end at its next tick, however soon that comes.
const TICK_NS: u32 = 1000;

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_GENERIC_03H;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut p = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut p.RESETS, &mut Watchdog::new(p.WATCHDOG));
    let clocks = clocks::init_clocks_and_plls(
        CRYSTAL_HZ, p.XOSC, p.CLOCKS, p.PLL_SYS, p.PLL_USB, resets, watchdog,
    )
    .unwrap();
    let mut timer = Timer::new(p.TIMER, resets, &clocks);
    let pins = Pins::new(p.IO_BANK0, p.PADS_BANK0, Sio::new(p.SIO).gpio_bank0, resets);

    let cs = pins.gpio17.into_push_pull_output_in_state(PinState::High);
    let wr = pins.gpio18.into_function::<FunctionSpi>();
    let data = pins.gpio19.into_function::<FunctionSpi>();
    let source = clocks.peripheral_clock.freq();
    let spi = Spi::<_, _, _, 8>::new(p.SPI0, (data, wr));
    let mut spi = spi.init(resets, source, SPI_REQUEST, timing::SPI_MODE);
    // Only `set_baudrate` tells the rate that the request gives.
    assert!(spi.set_baudrate(source, SPI_REQUEST).to_Hz() <= timing::SPI_CLOCK_MAX_HZ);
    let cs_delay = DelayWithMargin::new(timer, TICK_NS);
    let cs = TimedCs::new(cs, cs_delay, timing::SPI_CS_WAIT_NS);
    let Ok(device) = ExclusiveDevice::new(spi, cs, timer);

    let mut display = SixDigit::new(ThreeWireSpi::new(device));
    display.init(&mut timer).unwrap();
    let mut seconds: u32 = 0;
    loop {
        // Past 999999 this shows dashes.
        _ = display.digits(seconds);
        display.flush().unwrap();
        timer.delay_ms(1000);
        seconds += 1;
    }
}
