//! Keys: the time that a scan takes, held keys, partial reads, INT, pads and codes.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use embedded_hal::i2c::I2c;
use embedded_hal_async::digital::Wait;
use vinka_sim::ViolationKind::*;
use vinka_sim::{HeldKey, Sim};

use crate::led::{read, tap, vk16k33};
use crate::support::*;

fn shows_first_key(sim: &Sim) -> bool {
    read::<6>(sim, 0x40)[0] == 0x01
}

#[test]
fn with_the_scan_time_on_a_held_key_needs_two_scans_after_each_read() {
    for is_on in [false, true] {
        let sim = vk16k33();
        sim.set_scan_time(is_on);
        sim.press_key("KS0/K1");
        for _ in 0..2 {
            // Two frames of 11.4 ms.
            sim.delay().delay_us(22_000);
            assert_eq!(shows_first_key(&sim), !is_on);
            sim.delay().delay_us(800);
            assert!(shows_first_key(&sim));
            assert_eq!(shows_first_key(&sim), !is_on);
        }
        assert_eq!(kinds(&sim), []);
    }
}

#[test]
fn with_the_scan_time_on_a_tap_that_is_too_short_neither_counts_nor_wakes() {
    for (held_ms, counts) in [(15, false), (25, true)] {
        let sim = vk16k33();
        sim.set_scan_time(true);
        write(&sim, 0x70, "20");
        sim.press_key("KS0/K1");
        sim.delay().delay_ms(held_ms);
        sim.release_key("KS0/K1");
        sim.delay().delay_ms(100);
        assert_setting(&sim, "oscillator", &counts.to_string());
        write(&sim, 0x70, "21");
        assert_eq!(shows_first_key(&sim), counts);
    }
}

#[test]
fn a_held_key_is_reported_once_or_again_as_the_test_chooses() {
    for (behavior, again) in [
        (HeldKey::ReportedOnce, false),
        (HeldKey::ReportedAgain, true),
    ] {
        let sim = vk16k33();
        sim.set_held_key(behavior);
        for _ in 0..2 {
            sim.press_key("KS0/K1");
            assert_eq!(
                [shows_first_key(&sim), shows_first_key(&sim)],
                [true, again]
            );
            sim.release_key("KS0/K1");
            assert!(!shows_first_key(&sim));
        }
    }
}

#[test]
fn a_read_starts_at_the_key_pointer_which_wraps_after_45() {
    let sim = vk16k33();
    for key in ["KS0/K1", "KS1/K3", "KS2/K13"] {
        tap(&sim, key);
    }
    assert_eq!(read(&sim, 0x42), [0x04, 0x00]);
    assert_eq!(read(&sim, 0x44), [0x00, 0x10, 0x01]);
    // Six bytes are all of them, and clear the first before it comes round again.
    assert_eq!(read(&sim, 0x42), [0x04, 0, 0, 0x10, 0x01, 0, 0]);
    assert_eq!((read(&sim, 0x40), kinds(&sim)), ([0; 6], vec![]));
}

#[test]
fn int_is_active_from_a_press_to_a_whole_read_at_either_polarity() {
    for (command, active) in [("A1", false), ("A3", true)] {
        let sim = vk16k33();
        let mut int = sim.int();
        write(&sim, 0x70, command);
        assert_eq!(int.is_high(), Ok(!active));
        tap(&sim, "KS0/K1");
        read::<2>(&sim, 0x40);
        assert_eq!(int.is_high(), Ok(active));
        read::<6>(&sim, 0x40);
        assert_eq!(int.is_high(), Ok(!active));
    }
}

#[test]
fn int_takes_the_place_of_row15_and_k13() {
    let sim = vk16k33();
    let mut int = sim.int();
    write(&sim, 0x70, "01 C0");
    tap(&sim, "KS0/K1");
    assert_eq!(
        (sim.lit(), int.is_high()),
        (vec![(14, 0), (15, 0)], Ok(true))
    );
    write(&sim, 0x70, "A1");
    tap(&sim, "KS0/K13");
    assert_eq!(sim.lit(), [(14, 0)]);
    assert_eq!(read(&sim, 0x40), [0x01, 0, 0, 0, 0, 0]);
}

#[test]
fn awaiting_int_ends_when_the_chip_has_counted_a_key() {
    let sim = vk16k33();
    sim.set_scan_time(true);
    write(&sim, 0x70, "A1");
    let (mut int, began_ns) = (sim.int(), sim.now_ns());
    let mut waiting = pin!(int.wait_for_falling_edge());
    let mut context = Context::from_waker(Waker::noop());
    let mut ends = || (0..9).any(|_| waiting.as_mut().poll(&mut context).is_ready());
    assert!(!ends());
    sim.press_key("KS2/K1");
    assert!(ends());
    assert_eq!(sim.now_ns() - began_ns, 22_800_000);
}

fn bare_read<const N: usize>(sim: &Sim) -> [u8; N] {
    let mut bytes = [0; N];
    sim.i2c().read(0x65, &mut bytes).unwrap();
    bytes
}

#[test]
fn a_touch_chip_shows_its_pads_while_they_are_touched_and_takes_no_writes() {
    let sim = Sim::new("vk36n16i").unwrap();
    let mut int = sim.int();
    tap(&sim, "TP3");
    assert_eq!((bare_read(&sim), int.is_low()), ([0, 0], Ok(false)));
    sim.press_key("TP0");
    sim.press_key("tp15");
    for _ in 0..2 {
        assert_eq!((bare_read(&sim), int.is_low()), ([0x01, 0x80], Ok(true)));
    }
    assert_eq!((kinds(&sim), sim.lit()), (vec![], vec![]));
    write(&sim, 0x65, "00");
    assert_eq!(bare_read(&sim), [0x01, 0x80, 0xFF]);
    assert_eq!(kinds(&sim), [UnknownCommand, Protocol]);
}

#[test]
fn keys_that_are_codes_give_the_code_that_says_most() {
    let sim = described(
        "format = 1\nname = 'coded'\nextends = 'i2c_bus'\nbus.address = 0x65
        [registers.keys]\nbytes = 1\nno_key = 0x2E
        key_codes = { 0x44 = 'D1/K1-D4/K1', 0x4C = 'D1/K2-D4/K2', 0x7C = 'D1/K1+D1/K2' }",
    );
    assert_eq!(bare_read(&sim), [0x2E]);
    for (key, code) in [("D3/K2", 0x4E), ("D1/K1", 0x44), ("D1/K2", 0x7C)] {
        sim.press_key(key);
        assert_eq!(bare_read(&sim), [code]);
    }
}
