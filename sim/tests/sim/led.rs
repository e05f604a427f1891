//! The LED drivers take the traffic of their datasheets: keys, standby, straps and both buses.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use vinka_sim::ViolationKind::*;
use vinka_sim::{I2cError, Sim};

use crate::support::*;

const LEVEL_NS: u32 = 500;

fn started(sim: Sim, address: u8) -> Sim {
    sim.delay().delay_ms(1);
    for frame in ["21", &"00 ".repeat(17), "81"] {
        write(&sim, address, frame);
    }
    assert_eq!((kinds(&sim), sim.lit()), (vec![], vec![]));
    sim.take_traffic();
    sim
}

pub fn vk16k33() -> Sim {
    started(ready("vk16k33"), 0x70)
}

pub fn read<const N: usize>(sim: &Sim, pointer: u8) -> [u8; N] {
    let mut bytes = [0; N];
    sim.i2c().write_read(0x70, &[pointer], &mut bytes).unwrap();
    bytes
}

pub fn tap(sim: &Sim, key: &str) {
    sim.press_key(key);
    sim.release_key(key);
}

#[test]
fn ram_is_by_com_and_wraps_and_reads_after_a_repeated_start() {
    let sim = vk16k33();
    write(&sim, 0x70, "0E 01 80 02");
    assert_eq!(sim.lit(), [(0, 7), (1, 0), (15, 7)]);
    assert_eq!(read(&sim, 0x0F), [0x80, 0x02]);
    assert_eq!(kinds(&sim), []);
    assert_eq!(sim.take_traffic(), ["0E 01 80 02", "0F", "read 80 02"]);
}

#[test]
fn presses_add_up_until_a_full_read() {
    let sim = vk16k33();
    assert_eq!(read(&sim, 0x60), [0x00]);
    tap(&sim, "KS0/K1");
    tap(&sim, "Ks2K13");
    assert_eq!(read(&sim, 0x60), [0xFF]);
    assert_eq!(read(&sim, 0x40), [0x01, 0]);
    assert_eq!(read(&sim, 0x40), [0x01, 0, 0, 0, 0, 0x10]);
    assert_eq!((read(&sim, 0x40), read(&sim, 0x60)), ([0; 6], [0]));
    assert_eq!(kinds(&sim), []);

    read::<2>(&sim, 0x60);
    read::<2>(&sim, 0x46);
    assert_eq!(kinds(&sim), [Protocol, Protocol]);
}

#[test]
#[should_panic = "the VK16K33 has no key `KS3/K1`"]
fn a_key_that_the_part_lacks_cannot_be_pressed() {
    vk16k33().press_key("KS3/K1");
}

#[test]
fn standby_ignores_writes_and_forgets_keys_until_a_command_or_a_key_ends_it() {
    for by_key in [false, true] {
        let sim = vk16k33();
        write(&sim, 0x70, "00 01");
        tap(&sim, "KS1/K1");
        for frame in ["20", "00 FF", "E0"] {
            write(&sim, 0x70, frame);
        }
        assert_eq!((kinds(&sim), sim.lit()), (vec![Asleep, Asleep], vec![]));
        match by_key {
            true => tap(&sim, "KS0/K2"),
            false => write(&sim, 0x70, "21"),
        }
        assert_eq!(sim.lit(), [(0, 0)]);
        assert_setting(&sim, "brightness", "15");
        assert_eq!(read(&sim, 0x40), [2 * u8::from(by_key), 0, 0, 0, 0, 0]);
    }
}

#[test]
fn straps_tell_chips_on_one_bus_apart() {
    let left = started(ready("vk16k33").with_address(0x71), 0x71);
    let right = started(left.add_chip("ht16k33").unwrap().with_address(0x77), 0x77);
    assert_eq!(left.i2c().write(0x70, &[]), Err(I2cError::AddressNack));
    write(&right, 0x71, "00 01");
    write(&left, 0x77, "02 04");
    assert_eq!((left.lit(), right.lit()), (vec![(0, 0)], vec![(2, 1)]));
    assert_eq!(left.now_ns(), right.now_ns());

    let _twin = right.with_address(0x71);
    write(&left, 0x71, "81");
    assert_eq!(kinds(&left), [Protocol]);
}

#[test]
fn a_chip_joins_only_a_bus_that_it_can_share() {
    let why = |first, second| ready(first).add_chip(second).unwrap_err().to_string();
    assert!(why("vk16k33", "vk1621").ends_with("its own is three-wire"));
    assert!(why("vk1640", "vk1640").ends_with("no address and no chip select"));
}

#[test]
#[should_panic = "the VK16K33 has no address 0x3E: its bus is I2C 0x70–0x77"]
fn straps_give_only_the_parts_addresses() {
    _ = ready("vk16k33").with_address(0x3E);
}

#[test]
#[should_panic = "the VK1640 has no STB pin: use `clk` and `data`"]
fn a_pin_that_the_part_lacks_names_those_that_it_has() {
    ready("vk1640").stb();
}

/// Gives the level of the data line after the clock has risen.
fn clock(sim: &Sim, level: bool, level_ns: u32) -> bool {
    sim.clk().set_low().unwrap();
    sim.data().set_state(level.into()).unwrap();
    sim.delay().delay_ns(level_ns);
    sim.clk().set_high().unwrap();
    sim.delay().delay_ns(level_ns);
    sim.data().is_high().unwrap()
}

fn exchange(sim: &Sim, hex: &str, level_ns: u32) -> Vec<u8> {
    let byte = |sent: u8| {
        let bit = |bit: u8| u8::from(clock(sim, sent >> bit & 1 == 1, level_ns)) << bit;
        (0..8).map(bit).sum()
    };
    bytes(hex).into_iter().map(byte).collect()
}

fn two_wire(sim: &Sim, content: impl FnOnce()) {
    sim.data().set_low().unwrap();
    sim.delay().delay_ns(LEVEL_NS);
    content();
    clock(sim, false, LEVEL_NS);
    sim.data().set_high().unwrap();
    sim.delay().delay_ns(LEVEL_NS);
}

fn strobe<T>(sim: &Sim, content: impl FnOnce() -> T) -> T {
    sim.stb().set_low().unwrap();
    let outcome = content();
    sim.delay().delay_us(1);
    sim.stb().set_high().unwrap();
    sim.delay().delay_us(1);
    outcome
}

/// `frames` has `|` between them.
fn send(sim: &Sim, frames: &str) {
    for frame in frames.split('|') {
        let content = || _ = exchange(sim, frame, LEVEL_NS);
        match sim.setting("duty") {
            Some(_) => strobe(sim, content),
            None => two_wire(sim, content),
        }
    }
}

fn blank(part: &str, bytes: usize) -> Sim {
    let sim = ready(part);
    send(&sim, &format!("40 | C0 {} | 88", "00 ".repeat(bytes)));
    assert_eq!((kinds(&sim), sim.display_on()), (vec![], true));
    sim.take_traffic();
    sim
}

#[test]
fn two_wires_carry_bytes_low_bit_first() {
    let sim = blank("vk1640", 16);
    send(&sim, "C0 01 02 | CF 80");
    assert_eq!(sim.lit(), [(1, 1), (2, 2), (8, 16)]);
    assert_eq!(sim.take_traffic(), ["C0 01 02", "CF 80"]);
    assert_eq!(kinds(&sim), []);
}

#[test]
fn a_fixed_address_lasts_until_the_next_data_command() {
    let sim = blank("vk1640", 16);
    send(&sim, "44 | C1 FF 01 | C3 FF 02 | 40 | C5 01 01");
    assert_eq!(sim.lit(), [(1, 2), (1, 6), (1, 7), (2, 4)]);
}

#[test]
fn an_unfinished_byte_is_dropped_and_a_frame_holds_one_command() {
    let sim = blank("vk1640", 16);
    two_wire(&sim, || {
        exchange(&sim, "C0 01", LEVEL_NS);
        (0..6).for_each(|_| _ = clock(&sim, true, LEVEL_NS));
    });
    assert_eq!((kinds(&sim), sim.lit()), (vec![CutShort], vec![(1, 1)]));
    send(&sim, "40 80 | CF 00 00");
    assert_eq!(kinds(&sim), [Protocol, PastRamEnd]);
    assert!(sim.display_on());
}

#[test]
fn a_clock_above_1_mhz_is_too_fast_on_both_buses() {
    let (two, three) = (blank("vk1640", 16), blank("vk1628", 14));
    two_wire(&two, || _ = exchange(&two, "80", LEVEL_NS - 1));
    strobe(&three, || exchange(&three, "80", LEVEL_NS - 1));
    for sim in [two, three] {
        let mut kinds = kinds(&sim);
        kinds.dedup();
        assert_eq!((kinds, sim.display_on()), (vec![Timing], false));
    }
}

#[test]
fn only_a_change_of_mode_turns_the_display_off() {
    let sim = blank("vk1628", 14);
    send(&sim, "C0 00 3F | 03");
    assert_eq!(sim.lit(), [(9, 1), (10, 1)]);
    send(&sim, "00");
    assert!(!sim.display_on());
    send(&sim, "88");
    assert_eq!(sim.lit(), [(9, 1), (10, 1), (12, 1), (13, 1), (14, 1)]);
}

fn read_keys(sim: &Sim, wait_us: u32) -> Vec<u8> {
    strobe(sim, || {
        exchange(sim, "42", LEVEL_NS);
        sim.delay().delay_us(wait_us);
        exchange(sim, "FF FF FF FF FF", LEVEL_NS)
    })
}

#[test]
fn keys_are_read_in_the_frame_of_their_command() {
    let sim = blank("vk1628", 14);
    tap(&sim, "KS3/K1");
    sim.press_key("KS1/K2");
    sim.press_key("KS10/K1");
    assert_eq!(read_keys(&sim, 2), [0x02, 0, 0, 0, 0x08]);
    assert_eq!(sim.take_traffic(), ["42 read 02 00 00 00 08"]);
    assert_eq!(kinds(&sim), []);
    read_keys(&sim, 0);
    assert_eq!(kinds(&sim), [Timing]);

    send(&sim, "C0 01");
    assert_eq!((kinds(&sim), sim.lit()), (vec![Protocol], vec![]));
    send(&sim, "40 | C0 01");
    assert_eq!((kinds(&sim), sim.lit()), (vec![], vec![(1, 1)]));
}
