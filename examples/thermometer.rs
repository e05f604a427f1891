//! A thermometer on the simulator: `cargo run --example thermometer`.

use std::error::Error;

use vinka_sim::Sim;

vinka_macros::glass!("glass/lktmzl02.toml");
use lktmzl02::{Lktmzl02, Unit};

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Sim::new(concat!(env!("CARGO_MANIFEST_DIR"), "/glass/lktmzl02.toml"))?;

    // On a board, the HAL's I2C and delay take the simulator's place.
    let mut display = Lktmzl02::new(sim.i2c());
    display.init(&mut sim.delay())?;
    display.percent(true);
    display.battery_outline(true);

    for (tenths, humidity, battery) in [(234, 56, 3), (235, 56, 3), (-125, 80, 1)] {
        sim.take_traffic();
        display
            .show()
            .temperature(tenths)
            .unit(Unit::Celsius)
            .humidity(humidity)
            .battery(battery)
            .flush()?;
        println!("sent: {}\n{}", sim.take_traffic().join(" | "), sim.screen());
    }
    Ok(())
}
