//! Injected faults and cancelled futures leave the chip as a real one would be.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::task::{Context, Wake, Waker};

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use embedded_hal_async::delay::DelayNs as AsyncDelay;
use embedded_hal_async::i2c::I2c as AsyncI2c;
use vinka_model::{Builtin, Input};
use vinka_sim::ViolationKind::*;
use vinka_sim::{I2cError, Sim};

use crate::support::*;

const VKL: u8 = 0x3E;

struct Wakes(AtomicUsize);

impl Wake for Wakes {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

/// Polls at most `polls` times, then drops the future. Returns whether it finished.
fn run_for(polls: usize, future: impl Future) -> bool {
    let wakes = Arc::new(Wakes(AtomicUsize::new(0)));
    let waker = Waker::from(wakes.clone());
    let mut future = pin!(future);
    (0..polls).any(|pending| {
        assert_eq!(
            wakes.0.load(Ordering::Relaxed),
            pending,
            "each pause wakes the task"
        );
        future
            .as_mut()
            .poll(&mut Context::from_waker(&waker))
            .is_ready()
    })
}

#[test]
fn a_nack_keeps_the_bytes_before_it_and_strikes_once() {
    for (count, outcome, traffic) in [
        (0, Err(I2cError::AddressNack), vec![]),
        (1, Err(I2cError::DataNack), vec![]),
        (2, Err(I2cError::DataNack), vec!["C8"]),
    ] {
        let sim = ready("vkl060");
        sim.fail_after(count);
        assert_eq!(I2c::write(&mut sim.i2c(), VKL, &[0xC8, 0xF1]), outcome);
        assert_eq!(sim.take_traffic(), traffic);
        assert_eq!(sim.display_on(), count == 2);
        assert_setting(&sim, "blink", "off");
        assert_eq!(kinds(&sim), vec![CutShort; count.min(1)]);
        write(&sim, VKL, "C8 F1");
        assert_setting(&sim, "blink", "0.5 Hz");
    }
}

#[test]
fn a_withdrawn_fault_does_not_strike() {
    let sim = ready("vkl060");
    sim.fail_after(0);
    sim.clear_faults();
    write(&sim, VKL, "C8");
    assert!(sim.display_on());
}

#[test]
fn a_failed_pin_operation_has_no_effect() {
    let sim = ready("vk1128c");
    sim.fail_after(1);
    assert!(sim.wr().set_high().is_ok());
    assert!(sim.data().set_low().is_err());
    assert_eq!(sim.data().is_high(), Ok(true));
}

#[test]
fn a_transfer_over_the_limit_sends_nothing() {
    let sim = ready("vkl060");
    sim.set_transfer_limit(Some(2));
    assert_eq!(
        I2c::write(&mut sim.i2c(), VKL, &[0xEA, 0xBC, 0xC8]),
        Err(I2cError::TooLong)
    );
    write(&sim, VKL, "EA BC");
    assert_eq!(sim.take_traffic(), ["EA BC"]);
}

#[test]
fn a_dropped_write_stops_at_any_byte() {
    let reached = |polls| {
        let sim = ready("vkl060");
        let is_done = run_for(polls, AsyncI2c::write(&mut sim.i2c(), VKL, &[0xBC, 0xC8]));
        (is_done, sim.take_traffic().concat(), kinds(&sim))
    };
    assert_eq!(reached(1), (false, "".into(), vec![]));
    assert_eq!(reached(3), (false, "BC".into(), vec![CutShort]));
    assert_eq!(reached(4), (false, "BC C8".into(), vec![CutShort]));
    assert_eq!(reached(5), (true, "BC C8".into(), vec![]));
}

#[test]
fn a_dropped_delay_takes_no_time() {
    let sim = Sim::new("vk1128c").unwrap();
    assert!(!run_for(1, sim.delay().delay_ns(70)));
    assert!(run_for(2, sim.delay().delay_ns(500)));
    assert_eq!(sim.now_ns(), 500);
}

#[test]
fn a_power_cycle_forgets_settings_and_restarts_the_wait() {
    let sim = ready("vkl060");
    let at_reset = sim.settings();
    write(&sim, VKL, "BC C8 0B 00 00 00 00 00 00 00 00");
    sim.power_cycle();
    assert_eq!(sim.settings(), at_reset);
    assert_ne!(sim.ram_cells(), []);
    write(&sim, VKL, "C8");
    assert_eq!(kinds(&sim), [PowerOnWait]);
}

#[test]
fn a_power_cycle_drops_the_open_frame() {
    let sim = ready("vk1128c");
    select(&sim);
    clock_in(&sim, "100", WRITE_LEVEL_NS);
    sim.power_cycle();
    clock_in(&sim, "0000-0001-0", WRITE_LEVEL_NS);
    deselect(&sim);
    assert_setting(&sim, "oscillator", "false");
}

#[test]
fn every_part_starts_with_repeatable_garbage_that_corruption_changes() {
    let has_ram = |part: &Builtin| {
        !Input::builtin(*part)
            .load_chip()
            .unwrap()
            .value
            .maps()
            .is_empty()
    };
    for part in Builtin::parts().filter(has_ram) {
        let sim = ready(part.name);
        let (garbage, settings) = (sim.ram_cells(), sim.settings());
        assert_ne!(garbage, [], "{}", part.name);
        assert_eq!(ready(part.name).ram_cells(), garbage);
        // No source gives the reset state of some parts, and those must expose who relies on it.
        let chip = Input::builtin(part).load_chip().unwrap().value;
        let switch = chip.field(chip.role(vinka_model::chip::Role::DisplayOn).unwrap());
        assert!(!sim.display_on() || !switch.has_reset, "{}", part.name);
        assert!(sim.display_on() || !part.name.starts_with("vk2c22"));
        sim.corrupt_ram();
        assert_ne!(sim.ram_cells(), garbage);
        assert_eq!(sim.settings(), settings);
    }
}

#[test]
fn a_late_fault_strikes_after_the_byte_or_the_level_has_taken_effect() {
    let sim = ready("vkl060");
    sim.set_late_faults(true);
    sim.fail_after(1);
    let outcome = I2c::write(&mut sim.i2c(), VKL, &[0xC8, 0xF1]);
    assert_eq!(outcome, Err(I2cError::DataNack));
    assert_eq!(sim.take_traffic(), ["C8"]);

    let sim = ready("vk1621");
    sim.set_late_faults(true);
    sim.fail_after(0);
    assert!(sim.data().set_low().is_err());
    assert!(sim.data().is_low().unwrap());
}
