//! The two-wire buses that no built-in part has: with an acknowledge, and with the high bit first.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::InputPin;
use vinka_runtime::{Error, TwoWire};
use vinka_sim::{DataPin, Delay, Pin, Sim};

use crate::drivers::high_first::HighFirst;
use crate::drivers::tm1637::registers::Key;
use crate::drivers::tm1637::{Tm1637, commands};

type Bus = TwoWire<Pin, DataPin, Delay>;

fn bus(sim: &Sim) -> Bus {
    TwoWire::new(sim.clk(), sim.data(), sim.delay())
}

/// The data line at each rise of the clock, since the last call.
fn bits(sim: &Sim) -> String {
    sim.delay().delay_us(1);
    let trace = sim.take_trace();
    let rises = trace.windows(2).filter(|pair| !pair[0].wr && pair[1].wr);
    rises
        .map(|pair| if pair[1].data { '1' } else { '0' })
        .collect()
}

/// Each frame ends with the clock of its STOP.
#[track_caller]
fn assert_bits(sim: &Sim, expected: &str) {
    assert_eq!(bits(sim), expected.replace([' ', '|'], ""));
    assert_eq!(sim.violations(), []);
}

fn started_tm1637() -> (Sim, Tm1637<Bus>) {
    let sim = Sim::new("../../examples/parts/tm1637.toml").unwrap();
    let mut led = Tm1637::new(bus(&sim));
    led.init_with_bus_delay(Default::default()).unwrap();
    assert_eq!(
        sim.take_traffic(),
        ["80", "40", "C0 00 00 00 00 00 00", "88"]
    );
    bits(&sim);
    (sim, led)
}

#[test]
fn the_tm1637_gets_its_bytes_low_bit_first_with_a_ninth_clock() {
    let (sim, mut led) = started_tm1637();
    led.set(1, 1, true).unwrap();
    led.set(8, 6, true).unwrap();
    led.flush().unwrap();
    assert_bits(&sim, "00000011 0 10000000 0 0 | 10100011 0 00000001 0 0");
}

/// The answers are as page 2 of its datasheet prints them, in the order that they travel.
#[test]
fn the_tm1637_gives_its_key_in_the_frame_that_asks_for_it() {
    let (sim, mut led) = started_tm1637();
    assert_eq!(led.read_keys().unwrap().pressed().count(), 0);
    assert_bits(&sim, "01000010 0 11111111 0 0");
    for (name, key, answer) in [
        ("KS1/K1", Key::Ks1K1, "11101111"),
        ("KS8/K1", Key::Ks8K1, "00001111"),
        ("KS1/K2", Key::Ks1K2, "11110111"),
        ("KS8/K2", Key::Ks8K2, "00010111"),
    ] {
        sim.press_key(name);
        assert!(led.read_keys().unwrap().pressed().eq([key]));
        assert_bits(&sim, &format!("01000010 0 {answer} 0 0"));
        sim.release_key(name);
    }
}

#[test]
fn a_chip_that_holds_the_line_is_clocked_free_before_the_next_frame() {
    let (sim, mut led) = started_tm1637();
    sim.press_key("KS8/K1");
    led.send(commands::DataSet {
        fixed_address: false,
        key_read: true,
    })
    .unwrap();
    assert!(sim.data().is_low().unwrap());
    led.set(2, 3, true).unwrap();
    led.flush().unwrap();
    assert_eq!(sim.lit(), [(2, 3)]);
    assert_eq!(sim.violations(), []);
}

#[test]
fn a_byte_that_nothing_acknowledges_is_an_error_and_ends_the_frame() {
    let sim = Sim::new("vk1640").unwrap();
    let mut led = Tm1637::new(bus(&sim));
    assert_eq!(led.set_display(true), Err(Error::NoAcknowledge));
    assert!(bits(&sim).ends_with("000110"));
    assert!(sim.data().is_high().unwrap());
}

#[test]
fn the_high_bit_can_go_first_and_ram_a_byte_a_frame() {
    let sim = Sim::new("parts/high_first.toml").unwrap();
    let mut led = HighFirst::new(bus(&sim));
    led.init_with_bus_delay(Default::default()).unwrap();
    bits(&sim);
    led.write_ram(0, &[0x01, 0x06]).unwrap();
    assert_bits(&sim, "11000000 00000001 0 | 11000001 00000110 0");
    assert_eq!(sim.lit(), [(1, 1), (2, 2), (3, 2)]);
}
