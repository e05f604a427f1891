//! What holds for every part, duty and mode, checked on the simulator.

mod bus_traits;
mod c_driver;
mod delay_margin;
mod field_cases;
mod picture;
mod random_use;
mod real_buses;
mod settings;
mod shared_wires;
mod standby;
mod two_wires;
mod types;
mod unfinished_calls;
mod waveforms;
mod without_init;

use vinka_harness::{Bench, Call, Variant};
use vinka_model::chip::Role;
use vinka_runtime::ThreeWire;
use vinka_sim::{DataPin, Delay, Pin, Sim};

vinka_harness::variants!();

/// The variants that are no glass.
fn parts() -> impl Iterator<Item = &'static Variant> {
    VARIANTS.iter().filter(|variant| variant.glass().is_none())
}

/// Each part at each duty, once and on its own bus.
fn layouts() -> impl Iterator<Item = &'static Variant> {
    let mut seen = std::collections::HashSet::new();
    parts().filter(move |variant| seen.insert((&variant.chip().name, variant.mode.coms)))
}

/// Draws a pattern that reaches every address, flushes it, and returns its cells.
fn show_pattern(bench: &mut Bench, variant: &Variant) -> Vec<(u8, u8)> {
    let cells = draw_pattern(bench, variant);
    bench.call(&Call::Flush).unwrap();
    cells
}

fn draw_pattern(bench: &mut Bench, variant: &Variant) -> Vec<(u8, u8)> {
    let cells = variant.map().cells();
    let cells: Vec<_> = cells.filter(|(seg, com)| (seg + com) % 3 != 1).collect();
    for &(seg, com) in &cells {
        bench.cells().set(seg, com, true).unwrap();
    }
    cells
}

/// Moves every setting away from where `init` leaves it, but for those that hide the picture.
fn change_settings(bench: &mut Bench, variant: &Variant) {
    for (id, code) in variant.setting_codes() {
        let field = variant.chip().field(id);
        let hides = matches!(
            field.role,
            Some(Role::DisplayOn | Role::OscillatorOn | Role::AllPixels)
        );
        if !hides && code != field.initial {
            bench.call(&Call::Set(id, code)).unwrap();
        }
    }
}

fn example_glass(name: &str) -> Sim {
    Sim::new(&format!("../../examples/glass/{name}.toml")).unwrap()
}

fn wires(sim: &Sim) -> ThreeWire<Pin, Pin, DataPin, Delay> {
    ThreeWire::new(sim.cs(), sim.wr(), sim.data(), sim.delay())
}
