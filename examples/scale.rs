//! A kitchen scale on the simulator: `cargo run --example scale`, or with weights of your own in
//! grams, `cargo run --example scale -- 72.25 -0.04 NaN`.

use embedded_hal::i2c::I2c;
use vinka_sim::Sim;

vinka_macros::glass!("glass/scale.toml");
use scale::{Error, Number, Scale, Unit};

const GLASS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/glass/scale.toml");

/// Shows grams to a tenth, and from a kilogram on, kilograms with as many decimals as fit.
fn show<I: I2c>(display: &mut Scale<I>, grams: f32) -> Result<(), Error<I::Error>> {
    let (weight, unit) = match grams.abs() < 1000.0 {
        true => (Number::float(grams).decimals(1), Unit::Grams),
        false => (Number::float(grams / 1000.0).fit(), Unit::Kilograms),
    };
    display.show().weight(weight).unit(unit).flush()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a board, the HAL's I2C and delay take the simulator's place.
    let sim = Sim::new(GLASS)?;
    let mut display = Scale::new(sim.i2c());
    display.init(&mut sim.delay())?;

    let typed = std::env::args().skip(1).map(|word| word.parse());
    let mut weights: Vec<f32> = typed.collect::<Result<_, _>>()?;
    if weights.is_empty() {
        weights = vec![-0.04, 72.25, -350.0, 1234.6, 25_480.0, f32::NAN];
    }
    for grams in weights {
        match show(&mut display, grams) {
            // The glass shows dashes by now, so a sensor that fails leaves no old weight standing.
            Err(Error::Readout(why)) => println!("{grams} g: {why}"),
            other => other.map(|()| println!("{grams} g"))?,
        }
        println!("{}", sim.screen());
    }
    Ok(())
}

#[test]
fn a_weight_shows_in_the_unit_that_suits_it() {
    let sim = Sim::new(GLASS).unwrap();
    let mut display = Scale::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    for (grams, weight, unit) in [
        (-0.04, "0.0", "grams"),
        (72.25, "72.3", "grams"),
        (-350.0, "-350.0", "grams"),
        (1234.6, "1.235", "kilograms"),
        (25_480.0, "25.48", "kilograms"),
        (f32::NAN, "----", "kilograms"),
    ] {
        assert_eq!(show(&mut display, grams).is_err(), grams.is_nan());
        assert_eq!(
            ["weight", "unit"].map(|name| sim.screen().read(name)),
            [weight, unit]
        );
    }
}
