//! Drivers on embedded-hal-bus's devices, which do less for them than the simulator's own.

use std::cell::RefCell;

use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_bus::spi::{ExclusiveDevice, NoDelay};
use embedded_hal_bus::util::AtomicCell;
use embedded_hal_bus::{i2c, spi};
use vinka_harness::{block_on, poll_at_most};
use vinka_runtime::{SegmentLcd, ThreeWireSpi, TimedCs};
use vinka_sim::{Delay, Padding, Pin, Sim, SpiBus, ViolationKind};
use vk1621::{Config, Vk1621, Vk1621Async};

const PICTURE: [(u8, u8); 2] = [(2, 0), (4, 0)];

type Device = ExclusiveDevice<SpiBus, TimedCs<Pin, Delay>, NoDelay>;

fn timed_cs(sim: &Sim) -> TimedCs<Pin, Delay> {
    TimedCs::new(sim.cs(), sim.delay(), vk1621::timing::SPI_CS_WAIT_NS)
}

/// It panics if it is sent a `DelayNs` operation.
fn device(sim: &Sim) -> Device {
    ExclusiveDevice::new_no_delay(sim.spi_bus(), timed_cs(sim)).unwrap()
}

/// A running chip, and a driver that has drawn the picture and not flushed it.
fn drawn(padding: Padding) -> (Sim, Vk1621Async<ThreeWireSpi<Device>>) {
    let sim = Sim::new("vk1621").unwrap();
    sim.set_padding(padding);
    let mut lcd = Vk1621Async::new(ThreeWireSpi::new(device(&sim)));
    block_on(lcd.init(&mut sim.delay(), Config::default())).unwrap();
    for (seg, com) in PICTURE {
        lcd.set(seg, com, true).unwrap();
    }
    (sim, lcd)
}

/// A frame may be cut short, but the chip must get nothing that it cannot follow.
#[track_caller]
fn assert_shows_the_picture(sim: &Sim, case: &str) {
    assert_eq!(sim.lit(), PICTURE, "{case}");
    let mut violations = sim.take_violations();
    violations.retain(|violation| violation.kind != ViolationKind::CutShort);
    assert_eq!(violations, [], "{case}");
}

#[test]
fn a_frame_never_lands_in_one_that_was_dropped() {
    for padding in [Padding::Dropped, Padding::Kept] {
        for (first, second) in (1..8).flat_map(|first| (0..8).map(move |second| (first, second))) {
            let (sim, mut lcd) = drawn(padding);
            poll_at_most(first, lcd.flush());
            poll_at_most(second, lcd.flush());
            block_on(lcd.flush()).unwrap();
            assert_shows_the_picture(&sim, &format!("{first} and {second} polls"));
        }
    }
}

#[test]
fn no_command_is_swallowed_by_a_dropped_frame() {
    for polls in 1..8 {
        let (sim, mut lcd) = drawn(Padding::Dropped);
        poll_at_most(polls, lcd.flush());
        block_on(lcd.set_tone(true)).unwrap();
        assert_eq!(sim.setting("tone").unwrap(), "true", "{polls} polls");

        poll_at_most(polls, lcd.set_irq(true));
        block_on(lcd.set_tone(false)).unwrap();
        assert_eq!(sim.setting("tone").unwrap(), "false", "{polls} polls");
        block_on(lcd.flush()).unwrap();
        assert_shows_the_picture(&sim, &format!("{polls} polls"));
    }
}

#[test]
fn a_new_driver_ends_the_frame_that_the_last_one_left_open() {
    for (polls, is_reset) in (1..8).flat_map(|polls| [(polls, false), (polls, true)]) {
        let (sim, mut old) = drawn(Padding::Dropped);
        poll_at_most(polls, old.flush());
        let released = old.release().release();
        let device = if is_reset { device(&sim) } else { released };
        let mut lcd = Vk1621Async::new(ThreeWireSpi::new(device));
        lcd.resume(Config::default());
        for (seg, com) in PICTURE {
            lcd.set(seg, com, true).unwrap();
        }
        block_on(lcd.flush()).unwrap();
        assert_shows_the_picture(&sim, &format!("{polls} polls, reset: {is_reset}"));
    }
}

/// Each operation of a flush fails in turn: /CS falling, the bytes, the bus's flush and /CS rising.
fn faults() -> impl Iterator<Item = (usize, bool)> {
    (0..6).flat_map(|count| [(count, false), (count, true)])
}

#[test]
fn a_flush_makes_up_for_a_failure_of_the_bus_or_of_cs() {
    for ((first, is_late), second) in faults().flat_map(|fault| (0..6).map(move |n| (fault, n))) {
        let (sim, mut lcd) = drawn(Padding::Kept);
        sim.set_late_faults(is_late);
        for count in [first, second] {
            sim.fail_after(count);
            block_on(lcd.flush()).unwrap_err();
        }
        block_on(lcd.flush()).unwrap();
        assert_shows_the_picture(&sim, &format!("after {first} and {second}"));
    }
}

/// One chip's flush fails, and the other's goes over the same wires before it is made again.
fn share_the_bus(sims: &[Sim; 2], mut lcds: [impl SegmentLcd<BusError: std::fmt::Debug>; 2]) {
    for (count, is_late) in faults() {
        for lcd in &mut lcds {
            lcd.clear();
            lcd.recover(&mut sims[0].delay()).unwrap();
            for (seg, com) in PICTURE {
                lcd.set(seg, com, true).unwrap();
            }
        }
        sims[0].set_late_faults(is_late);
        sims[0].fail_after(count);
        let outcome = lcds[0].flush();
        sims[0].clear_faults();
        assert!(outcome.is_err() || count > 2);
        let case = format!("after {count}, late: {is_late}");

        sims[0].take_traffic();
        lcds[1].flush().unwrap();
        assert_shows_the_picture(&sims[1], &case);
        lcds[0].flush().unwrap();
        assert_shows_the_picture(&sims[0], &case);
        assert!(sims[0].take_traffic().len() <= 1, "{case}");
    }
}

#[test]
fn two_chips_share_an_spi_bus() {
    let first = Sim::new("vk1621").unwrap();
    let sims = [first.add_chip("vk1621").unwrap(), first];
    let bus = RefCell::new(sims[0].spi_bus());
    let device = |sim| spi::RefCellDevice::new_no_delay(&bus, timed_cs(sim)).unwrap();
    let devices = sims.each_ref().map(device);
    share_the_bus(&sims, devices.map(ThreeWireSpi::new).map(Vk1621::new));

    let bus = AtomicCell::new(sims[0].spi_bus());
    let device = |sim| spi::AtomicDevice::new_no_delay(&bus, timed_cs(sim)).unwrap();
    let devices = sims.each_ref().map(device);
    share_the_bus(&sims, devices.map(ThreeWireSpi::new).map(Vk1621::new));
}

/// embedded-hal-bus has no async I2C device.
#[test]
fn two_chips_share_an_i2c_bus() {
    use vk16k33::{I2cAddress, Vk16k33};

    let first = Sim::new("vk16k33").unwrap();
    let sims = [
        first.clone(),
        first.add_chip("vk16k33").unwrap().with_address(0x71),
    ];
    let addresses = [I2cAddress::of::<0x70>(), I2cAddress::of::<0x71>()];
    let bus = RefCell::new(first.i2c());
    let lcd = |address| Vk16k33::new(i2c::RefCellDevice::new(&bus)).with_address(address);
    share_the_bus(&sims, addresses.map(lcd));

    let bus = AtomicCell::new(first.i2c());
    let lcd = |address| Vk16k33::new(i2c::AtomicDevice::new(&bus)).with_address(address);
    share_the_bus(&sims, addresses.map(lcd));
}

#[test]
fn a_plain_cs_pin_breaks_the_times_that_a_timed_one_keeps() {
    fn broken(sim: &Sim, device: impl SpiDevice) -> Vec<String> {
        let mut lcd = vk1622::Vk1622::new(ThreeWireSpi::new(device));
        lcd.init(&mut sim.delay(), Default::default()).unwrap();
        let violations = sim.take_violations().into_iter();
        let mut messages: Vec<_> = violations.map(|violation| violation.message).collect();
        messages.sort();
        messages.dedup();
        messages
    }
    let sim = Sim::new("vk1622").unwrap();
    let cs = TimedCs::new(sim.cs(), sim.delay(), vk1622::timing::SPI_CS_WAIT_NS);
    let timed = ExclusiveDevice::new_no_delay(sim.spi_bus(), cs).unwrap();
    assert_eq!(broken(&sim, timed), [""; 0]);

    let plain = ExclusiveDevice::new_no_delay(sim.spi_bus(), sim.cs()).unwrap();
    let messages = broken(&sim, plain);
    for message in [
        "the high time of /CS is 0 ns; the least is 500 ns",
        "the hold time of /CS is 0 ns; the least is 700 ns",
        "the setup time of /CS is 0 ns; the least is 500 ns",
    ] {
        assert!(messages.contains(&message.into()), "{messages:?}");
    }
    use vk1622::timing::{SPI_CS_HIGH_NS, SPI_CS_HOLD_NS, SPI_CS_SETUP_NS};
    assert_eq!(
        [SPI_CS_HIGH_NS, SPI_CS_HOLD_NS, SPI_CS_SETUP_NS],
        [500, 700, 500]
    );
}

#[test]
fn a_blocking_driver_sends_no_empty_transaction_unless_a_frame_failed() {
    struct Lengths(Vec<usize>);

    impl embedded_hal::spi::ErrorType for Lengths {
        type Error = std::convert::Infallible;
    }

    impl SpiDevice for Lengths {
        fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
            self.0.push(operations.len());
            Ok(())
        }
    }

    let mut lcd = Vk1621::new(ThreeWireSpi::new(Lengths(Vec::new())));
    lcd.set_tone(true).unwrap();
    lcd.set_tone(false).unwrap();
    assert_eq!(lcd.release().release().0, [1, 1]);
}
