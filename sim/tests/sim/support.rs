//! A host that drives the simulator by hand, with the datasheets' own figures.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::i2c::I2c;
use vinka_model::Input;
use vinka_sim::{Sim, ViolationKind};

pub const WRITE_LEVEL_NS: u32 = 3340;
pub const READ_LEVEL_NS: u32 = 6670;

/// A chip whose power-on wait is over.
pub fn ready(part: &str) -> Sim {
    let sim = Sim::new(part).unwrap();
    sim.delay().delay_ms(1);
    sim
}

pub fn described(text: &str) -> Sim {
    let sim = Sim::from_chip(Input::text("test.toml", text).load_chip().unwrap().value);
    sim.delay().delay_ms(1);
    sim
}

pub fn kinds(sim: &Sim) -> Vec<ViolationKind> {
    let violations = sim.take_violations();
    violations.iter().map(|violation| violation.kind).collect()
}

#[track_caller]
pub fn assert_setting(sim: &Sim, name: &str, value: &str) {
    assert_eq!(sim.setting(name).as_deref(), Some(value), "{name}");
}

pub fn bytes(hex: &str) -> Vec<u8> {
    let byte = |digits| u8::from_str_radix(digits, 16).unwrap();
    hex.split_whitespace().map(byte).collect()
}

#[track_caller]
pub fn write(sim: &Sim, address: u8, hex: &str) {
    sim.i2c().write(address, &bytes(hex)).unwrap();
}

pub fn select(sim: &Sim) {
    sim.cs().set_low().unwrap();
    sim.delay().delay_ns(100);
}

pub fn deselect(sim: &Sim) {
    sim.cs().set_high().unwrap();
    sim.delay().delay_ns(250);
}

pub fn clock_in(sim: &Sim, bits: &str, level_ns: u32) {
    for bit in bits.chars().filter(|bit| "01".contains(*bit)) {
        sim.wr().set_low().unwrap();
        sim.data().set_state((bit == '1').into()).unwrap();
        sim.delay().delay_ns(level_ns);
        sim.wr().set_high().unwrap();
        sim.delay().delay_ns(level_ns);
    }
}

pub fn clock_out(sim: &Sim, count: usize, level_ns: u32) -> String {
    sim.data().set_high().unwrap();
    let bit = |_| {
        sim.rd().set_low().unwrap();
        sim.delay().delay_ns(level_ns);
        sim.rd().set_high().unwrap();
        let is_high = sim.data().is_high().unwrap();
        sim.delay().delay_ns(level_ns);
        if is_high { '1' } else { '0' }
    };
    (0..count).map(bit).collect()
}

pub fn frame(sim: &Sim, bits: &str) {
    select(sim);
    clock_in(sim, bits, WRITE_LEVEL_NS);
    deselect(sim);
}
