//! Typed displays on the simulator, against the real glasses' own byte strings.

mod areas;
mod bytes;
mod numbers;
mod shapes;
mod text;

use vinka_sim::{DataPin, Delay, I2c, Pin, Sim};

vinka_macros::glass!("../../examples/glass/gdc04212.toml");
vinka_macros::glass!("../../examples/glass/lktmzl02.toml");
vinka_macros::glass!("../../examples/glass/six-digit.toml");
vinka_macros::glass!("../../examples/glass/starburst.toml");
vinka_macros::glass!("glass/dots.toml");
vinka_macros::glass!("glass/meters.toml");
vinka_macros::glass!("glass/oddities.toml");
vinka_macros::glass!("glass/sixteen.toml");
vinka_macros::glass!("glass/twelve.toml");

type Wires = six_digit::ThreeWire<Pin, Pin, DataPin, Delay>;

fn example(name: &str) -> Sim {
    Sim::new(&format!("../../examples/glass/{name}.toml")).unwrap()
}

fn four_digits() -> (Sim, gdc04212::Gdc04212<I2c>) {
    let sim = example("gdc04212");
    let mut display = gdc04212::Gdc04212::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

fn thermometer() -> (Sim, lktmzl02::Lktmzl02<I2c>) {
    let sim = example("lktmzl02");
    let mut display = lktmzl02::Lktmzl02::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

fn six_digits() -> (Sim, six_digit::SixDigit<Wires>) {
    let sim = example("six-digit");
    let mut display =
        six_digit::SixDigit::new(Wires::new(sim.cs(), sim.wr(), sim.data(), sim.delay()));
    display.init_with_bus_delay().unwrap();
    (sim, display)
}

fn odd_glass() -> (Sim, oddities::Oddities<I2c>) {
    let sim = Sim::new("glass/oddities.toml").unwrap();
    let mut display = oddities::Oddities::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

fn two_meters() -> (Sim, meters::Meters<I2c>) {
    let sim = Sim::new("glass/meters.toml").unwrap();
    let mut display = meters::Meters::new(sim.i2c());
    display.init(&mut sim.delay()).unwrap();
    (sim, display)
}

/// In alphabetical order.
fn lit_labels(sim: &Sim) -> String {
    let mut labels: Vec<String> = sim.screen().labels().map(str::to_owned).collect();
    labels.sort();
    labels.join(" ")
}

/// Draws each value on a readout, over the one before, and checks what the glass then shows.
macro_rules! assert_shows {
    ($sim:ident, $display:ident.$readout:ident, $($value:expr => $shown:expr $(, $error:ident)?;)*) => {$(
        let outcome = $display.$readout($value);
        $display.flush().unwrap();
        let expected = None$(.or(Some(vinka_runtime::ReadoutError::$error)))?;
        let shown = $sim.screen().read(stringify!($readout));
        assert_eq!((&*shown, outcome.err()), (&*$shown, expected), "{}", stringify!($value));
    )*};
}
use assert_shows;
