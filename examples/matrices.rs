//! Two 8 × 8 LED modules on the simulator, drawn with embedded-graphics:
//! `cargo run --example matrices`.
//!
//! They have different chips, buses and wiring, and the same code draws on both. It needs the feature
//! `embedded-graphics` of vinka-runtime.

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};
use vinka_sim::Sim;

vinka_macros::glass!("glass/matrix_shield.toml");
vinka_macros::glass!("glass/mini_matrix.toml");
use matrix_shield::{MatrixShield, TwoWire};
use mini_matrix::MiniMatrix;

const MINI: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/glass/mini_matrix.toml");
const SHIELD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/glass/matrix_shield.toml");
const STROKE: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);

fn draw_gauge<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    target.clear(BinaryColor::Off)?;
    Circle::new(Point::zero(), 8)
        .into_styled(STROKE)
        .draw(target)?;
    Line::new(Point::new(3, 4), Point::new(5, 2))
        .into_styled(STROKE)
        .draw(target)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // On a board, the HAL's I2C, pins and delay take the simulator's place.
    let sim = Sim::new(MINI)?;
    let mut mini = MiniMatrix::new(sim.i2c());
    mini.init(&mut sim.delay())?;
    draw_gauge(&mut mini.pixels())?;
    mini.flush()?;
    println!("{}", sim.screen());

    let sim = Sim::new(SHIELD)?;
    let mut shield = MatrixShield::new(TwoWire::new(sim.clk(), sim.data(), sim.delay()));
    shield.init_with_bus_delay()?;
    draw_gauge(&mut shield.pixels())?;
    shield.flush()?;
    println!("{}", sim.screen());
    Ok(())
}

#[test]
fn a_diagonal_gives_the_bytes_of_adafruits_library() {
    let sim = Sim::new(MINI).unwrap();
    let mut mini = MiniMatrix::new(sim.i2c());
    mini.init(&mut sim.delay()).unwrap();
    let diagonal = Line::new(Point::new(0, 0), Point::new(7, 7));
    let Ok(()) = diagonal.into_styled(STROKE).draw(&mut mini.pixels());
    sim.take_traffic();
    // That library sends all of the chip's RAM.
    mini.chip_mut().redraw().unwrap();
    assert_eq!(
        sim.take_traffic(),
        ["00 80 00 01 00 02 00 04 00 08 00 10 00 20 00 40 00"]
    );
}

#[test]
fn a_rising_diagonal_gives_the_bytes_of_the_shields_library() {
    let sim = Sim::new(SHIELD).unwrap();
    let mut shield = MatrixShield::new(TwoWire::new(sim.clk(), sim.data(), sim.delay()));
    shield.init_with_bus_delay().unwrap();
    // The driver first turns the display off, so that stale RAM never shows.
    assert_eq!(sim.take_traffic()[..2], ["80", "40"]);
    let diagonal = Line::new(Point::new(0, 7), Point::new(7, 0));
    let Ok(()) = diagonal.into_styled(STROKE).draw(&mut shield.pixels());
    shield.flush().unwrap();
    shield
        .set_brightness(matrix_shield::chip::Brightness::of::<7>())
        .unwrap();
    assert_eq!(sim.take_traffic(), ["C0 01 02 04 08 10 20 40 80", "8F"]);
}
