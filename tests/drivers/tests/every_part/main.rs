//! What holds for every part, duty and mode, checked on the simulator.

mod faults;
mod field_cases;
mod picture;
mod random_use;
mod settings;
mod waveforms;

use vinka_driver_tests::{Bench, Call, Variant};
use vinka_model::chip::{FieldId, FieldKind, Role};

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

/// Every code of every field that has a setter.
fn setting_codes(variant: &Variant) -> Vec<(FieldId, u32)> {
    let fields = variant.chip().fields();
    let settings = fields.filter(|(_, field)| field.is_setting() && field.role != Some(Role::Duty));
    let codes = settings.flat_map(|(id, field)| {
        let codes: Vec<u32> = match &field.kind {
            FieldKind::Switch { .. } => vec![0, 1],
            FieldKind::Choice(values) => values.iter().map(|value| value.code).collect(),
            FieldKind::Number { min, max } => (*min..=*max).collect(),
        };
        codes.into_iter().map(move |code| (id, code))
    });
    codes.collect()
}

/// Moves every setting away from where `init` leaves it, but for those that hide the picture.
fn change_settings(bench: &mut Bench, variant: &Variant) {
    for (id, code) in setting_codes(variant) {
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
