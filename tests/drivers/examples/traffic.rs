//! Prints the traffic figures of `tests/bench/run`.

use vinka_driver_tests::{VARIANTS, traffic};
use vinka_model::Builtin;
use vinka_model::chip::BusKind;
use vinka_sim::Sim;

vinka_macros::glass!("../../examples/glass/lktmzl02.toml");
vinka_macros::glass!("../../examples/glass/six-digit.toml");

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

    for variant in VARIANTS.iter().filter(|variant| !variant.is_async) {
        let (name, coms) = (variant.chip().name.words(), variant.map().coms());
        if Builtin::find(name).is_some() {
            let ratio = traffic::ratio_to_least(variant);
            println!("random_updates_{name}_{coms}_coms_ratio = {ratio:.3}");
        }
    }
    Ok(())
}
