//! Prints the traffic figures of `tests/bench/run`.

use std::collections::HashSet;

use vinka_harness::traffic;
use vinka_model::Builtin;
use vinka_model::chip::BusKind;
use vinka_sim::Sim;

vinka_harness::variants!();
use drivers::{lktmzl02, six_digit};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sim = Sim::new("vkl060")?;
    let mut display = lktmzl02::Lktmzl02::new(sim.i2c());
    display.init(&mut sim.delay())?;
    for tenths in [234, 235] {
        sim.take_traffic();
        display.temperature(tenths)?;
        display.flush()?;
    }
    println!(
        "one_digit_vkl060_bytes = {}",
        traffic::cost(BusKind::I2c, &sim.take_traffic())
    );

    let sim = Sim::new("vk1128c")?;
    let wires = six_digit::ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay());
    let mut display = six_digit::SixDigit::new(wires);
    display.init_with_bus_delay()?;
    for number in [123_451, 123_452] {
        sim.take_traffic();
        display.digits(number)?;
        display.flush()?;
    }
    println!(
        "one_digit_vk1128c_clocks = {}",
        traffic::cost(BusKind::ThreeWire, &sim.take_traffic())
    );

    let mut seen = HashSet::new();
    for variant in VARIANTS.iter().filter(|variant| variant.glass().is_none()) {
        let (name, coms) = (variant.chip().name.words(), variant.map().coms());
        if Builtin::find(name).is_some() && seen.insert((name, coms)) {
            let ratio = traffic::ratio_to_least(variant);
            println!("random_updates_{name}_{coms}_coms_ratio = {ratio:.3}");
        }
    }
    Ok(())
}
