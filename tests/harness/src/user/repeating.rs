//! Which failed calls the manual tells firmware to make again.

use vinka_model::Chip;
use vinka_model::chip::{Assignment, Role, Sequence, Step};

pub fn waits(step: &Step) -> bool {
    matches!(step, Step::Wait { .. })
}

/// A flush sends the settings and the picture. It cannot wait, act, or pass through other settings.
pub fn is_beyond_flush(chip: &Chip, sequence: &Sequence) -> bool {
    let is_start = Some(sequence) == chip.init.as_ref();
    // A failure comes after the wait for power-on, and a flush makes up for these steps of a start.
    let first = sequence
        .steps
        .iter()
        .take_while(|step| is_start && waits(step))
        .count();
    let is_of_any_start = |role| {
        is_start
            && matches!(
                role,
                Some(Role::Reset | Role::DisplayOn | Role::OscillatorOn)
            )
    };

    let (mut sent, mut is_configured) = (Vec::new(), !is_start);
    sequence.steps[first..].iter().any(|step| {
        is_configured |= *step == Step::Configure;
        let Step::Send {
            command,
            assignments,
        } = step
        else {
            return waits(step);
        };
        let owner = &chip.commands[*command];
        let field = |assignment: &Assignment| &owner.fields[assignment.field];
        let clears = owner.fields.iter().filter_map(|field| field.clears);
        let mut changed = clears.map(|id| id.command).chain([*command]);
        let changes_what_was_sent = changed.any(|changed| sent.contains(&changed));
        sent.push(*command);
        if !assignments.is_empty()
            && assignments
                .iter()
                .all(|assignment| is_of_any_start(field(assignment).role))
        {
            return false;
        }
        let acts = !owner.is_remembered()
            || assignments
                .iter()
                .any(|assignment| !field(assignment).is_setting());
        acts || changes_what_was_sent || !is_configured
    })
}
