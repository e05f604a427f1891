//! The values that the tests try for each command.

use vinka_model::chip::{Assignment, Command, Field, FieldKind, Role};
use vinka_model::{Chip, Fraction};

/// Every choice, or a number's ends and middle.
fn samples(field: &Field) -> Vec<u32> {
    match field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(ref values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { min, max } => vec![min, min.midpoint(max), max],
    }
}

/// Every combination of the fields' samples.
pub fn cases(command: &Command) -> Vec<Vec<Assignment>> {
    let mut cases = vec![Vec::new()];
    for (index, field) in command.fields.iter().enumerate() {
        let extend = |case: Vec<Assignment>| {
            samples(field)
                .into_iter()
                .map(move |code| [&case[..], &[Assignment { field: index, code }]].concat())
        };
        cases = cases.into_iter().flat_map(extend).collect();
    }
    cases
}

/// The duty that a command's word sets, on a part that has several.
pub fn duty_for(chip: &Chip, command: &Command, bits: u32) -> Option<Fraction> {
    let field = (command.fields.iter())
        .find(|field| field.role == Some(Role::Duty) && chip.maps().len() > 1)?;
    Some(field.describe(field.extract(bits))?.parse().unwrap())
}
