//! Display code for any part, and a user's own implementation of the traits.

use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::RangeInclusive;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use vinka_runtime::{Cells, Error, OutOfRange, SegmentLcd, SegmentLcdAsync, Walk};
use vinka_sim::Sim;

use crate::{Outcome, block_on, bus};

/// Two SEGs by two COMs, with no chip behind them.
#[derive(Default)]
struct Fake {
    cells: [[bool; 2]; 2],
    calls: Vec<&'static str>,
}

impl Cells for Fake {
    fn segs(&self) -> &'static [RangeInclusive<u8>] {
        &[0..=1]
    }

    fn coms(&self) -> u8 {
        2
    }

    fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        self.get(seg, com)?;
        self.cells[usize::from(seg)][usize::from(com)] = on;
        Ok(())
    }

    fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        let cells = self.cells.get(usize::from(seg)).ok_or(OutOfRange)?;
        cells.get(usize::from(com)).copied().ok_or(OutOfRange)
    }

    fn clear(&mut self) {
        self.cells = Default::default();
    }
}

impl Fake {
    fn note(&mut self, call: &'static str) -> Result<(), Error<Infallible>> {
        self.calls.push(call);
        Ok(())
    }
}

macro_rules! implement {
    ($trait:ident, $delay:ident $(, $async:ident)?) => {
        impl $trait for Fake {
            type BusError = Infallible;
            type Config = ();

            $($async)? fn init(&mut self, _: &mut impl $delay, (): ()) -> Result<(), Error<Infallible>> {
                self.note("init")
            }
            $($async)? fn recover(&mut self, _: &mut impl $delay) -> Result<(), Error<Infallible>> {
                self.note("recover")
            }
            $($async)? fn flush(&mut self) -> Result<(), Error<Infallible>> {
                self.note("flush")
            }
            $($async)? fn redraw(&mut self) -> Result<(), Error<Infallible>> {
                self.note("redraw")
            }
            $($async)? fn set_display(&mut self, _: bool) -> Result<(), Error<Infallible>> {
                self.note("set_display")
            }
            $($async)? fn sleep(&mut self) -> Result<(), Error<Infallible>> {
                self.note("sleep")
            }
            $($async)? fn wake(&mut self) -> Result<(), Error<Infallible>> {
                self.note("wake")
            }
        }
    };
}
implement!(SegmentLcd, DelayNs);
implement!(SegmentLcdAsync, AsyncDelayNs, async);

const CALLS: [&str; 7] = [
    "init",
    "flush",
    "redraw",
    "sleep",
    "wake",
    "recover",
    "set_display",
];

fn light_all(lcd: &mut dyn Cells) -> Result<(), OutOfRange> {
    for seg in lcd.segs().iter().cloned().flatten() {
        for com in 0..lcd.coms() {
            lcd.set(seg, com, true)?;
        }
    }
    Ok(())
}

fn lamp_test<L: SegmentLcd>(lcd: &mut L, sim: &Sim) -> Result<(), Error<L::BusError>> {
    lcd.init(&mut sim.delay(), L::Config::default())?;
    light_all(lcd)?;
    lcd.flush()?;
    lcd.redraw()?;
    lcd.sleep()?;
    lcd.wake()?;
    lcd.recover(&mut sim.delay())?;
    lcd.set_display(true)
}

async fn async_lamp_test<L: SegmentLcdAsync<BusError: Debug>>(lcd: &mut L, sim: &Sim) {
    lcd.init(&mut sim.delay(), Default::default())
        .await
        .unwrap();
    light_all(lcd).unwrap();
    lcd.flush().await.unwrap();
    lcd.redraw().await.unwrap();
    lcd.sleep().await.unwrap();
    lcd.wake().await.unwrap();
    lcd.recover(&mut sim.delay()).await.unwrap();
    lcd.set_display(true).await.unwrap();
}

#[test]
fn one_function_drives_every_part_and_a_fake() -> Outcome {
    let sim = Sim::new("vkl060")?;
    lamp_test(&mut vkl060::Vkl060::new(sim.i2c()), &sim)?;
    assert_eq!(sim.lit().len(), 60);

    let sim = Sim::new("vk1128c")?;
    lamp_test(&mut vk1128c::Vk1128c::new(bus(&sim)), &sim)?;
    assert_eq!(sim.lit().len(), 128);

    let sim = Sim::new("vk2c24b")?;
    block_on(async_lamp_test(
        &mut vk2c24b::Vk2c24bAsync::new(sim.i2c()),
        &sim,
    ));
    assert_eq!(sim.lit().len(), 220);

    let mut fake = Fake::default();
    lamp_test(&mut fake, &sim)?;
    block_on(async_lamp_test(&mut fake, &sim));
    assert_eq!(fake.calls, [CALLS, CALLS].concat());
    Ok(())
}

#[test]
fn a_walk_takes_a_users_cells() {
    let (mut fake, mut walk) = (Fake::default(), const { Walk::new() });
    let seen: Vec<(u8, u8)> = std::iter::from_fn(|| walk.step(&mut fake)).collect();
    assert_eq!(seen, [(0, 0), (0, 1), (1, 0), (1, 1)]);
}
