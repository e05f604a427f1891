//! A coin-cell thermometer on an STM32L031, with embassy: a VKL060 on I2C1 (SCL on PB6, SDA on PB7).
//!
//! Between readings the MCU is in standby, which loses its RAM, while the chip keeps the glass lit.
//! On waking, `resume` takes the chip over, so that the glass never blanks.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_stm32::i2c::{self, I2c};
use embassy_stm32::wdg::IndependentWatchdog;
use embassy_stm32::{bind_interrupts, dma, pac, peripherals};
use embassy_time::Delay;
use panic_halt as _;
use vinka_runtime::DelayWithMargin;

vinka_macros::glass!("../../glass/lktmzl02.toml");
use lktmzl02::{Lktmzl02Async, Unit};

const STANDBY_US: u32 = 10_000_000;
/// embassy-time's delay may end at the next tick, however soon that comes.
const TICK_NS: u32 = 1_000_000_000_u64.div_ceil(embassy_time::TICK_HZ) as u32;

bind_interrupts!(struct Irqs {
    I2C1 => i2c::EventInterruptHandler<peripherals::I2C1>, i2c::ErrorInterruptHandler<peripherals::I2C1>;
    DMA1_CHANNEL2_3 => dma::InterruptHandler<peripherals::DMA1_CH2>, dma::InterruptHandler<peripherals::DMA1_CH3>;
});

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let mut config = embassy_stm32::Config::default();
    // It is on by default, and keeps clocks running in standby, which drains the cell.
    config.enable_debug_during_sleep = false;
    let p = embassy_stm32::init(config);
    // The watchdog runs on in standby, and its reset ends it.
    IndependentWatchdog::new(p.IWDG, STANDBY_US).unleash();
    let was_in_standby = pac::PWR.csr().read().sbf();
    pac::PWR.cr().modify(|cr| cr.set_csbf(true));

    let i2c = I2c::new(
        p.I2C1,
        p.PB6,
        p.PB7,
        p.DMA1_CH2,
        p.DMA1_CH3,
        Irqs,
        Default::default(),
    );
    let mut display = Lktmzl02Async::new(i2c);
    if was_in_standby {
        display.resume();
    } else {
        // If this fails, the flush below finishes the start-up.
        _ = display
            .init(&mut DelayWithMargin::new(Delay, TICK_NS))
            .await;
    }

    // The driver's picture starts blank, so draw all of it. A value that does not fit shows as dashes.
    let (tenths, humidity) = measure().await;
    _ = display.temperature(tenths);
    _ = display.humidity(humidity);
    display.unit(Unit::Celsius);
    display.percent(true);

    if display.flush().await.is_err() {
        // Nothing vouches for the chip now. The watchdog's reset, without standby, leads to `init`.
        core::future::pending::<()>().await;
    }
    standby()
}

/// Read your sensor here: tenths of a degree, and percent.
async fn measure() -> (i16, u8) {
    (234, 56)
}

fn standby() -> ! {
    pac::PWR.cr().modify(|cr| {
        cr.set_pdds(pac::pwr::vals::Pdds::STANDBY_MODE);
        cr.set_cwuf(true);
    });
    if let Some(mut core) = cortex_m::Peripherals::take() {
        core.SCB.set_sleepdeep();
    }
    loop {
        cortex_m::asm::wfi();
    }
}
