//! A part has a whole display, or nothing of one.

use vinka_read::{Errors, Span, required};

use super::{SpoiledRoles, drive, ram};
use crate::chip::{Command, Display, Outputs, Ram, Role};
use crate::format;

/// Whether anything in the description speaks of a display.
pub(super) fn is_described(raw: &format::Chip) -> bool {
    let fields = (raw.commands.readable()).flat_map(|(_, command)| command.fields.readable());
    let mut roles = fields.filter_map(|(_, field)| field.role.as_ref()?.value);
    let suits_any_part = |role| matches!(role, Role::OscillatorOn | Role::Reset | Role::Action);
    raw.ram.is_some()
        || raw.drives.is_some()
        || raw.outputs.is_some()
        || raw.scan.is_some()
        || raw.fixed_bias.is_some()
        || !roles.all(suits_any_part)
}

/// The RAM, if that is sound, and the display, if all of it is.
pub(super) fn check(
    raw: &format::Chip,
    outputs: &Outputs,
    commands: &mut [Command],
    spoiled: &SpoiledRoles<Role>,
    top: Span,
    errors: &mut Errors,
) -> (Option<Ram>, Option<Display>) {
    let biases = drive::biases(raw, commands, spoiled, top, errors);
    let scan = drive::scan(raw, commands, spoiled, errors);
    let raw_ram = required(&raw.ram, "[ram]", top, errors);
    let ram = raw_ram.and_then(|ram| ram::check(ram, raw, outputs, commands, spoiled, errors));
    let display = (ram.clone().zip(biases).zip(scan)).map(|((ram, biases), scan)| Display {
        ram,
        drives: drive::drives(raw),
        outputs: outputs.clone(),
        initial_bias: drive::initial_bias(commands, &biases),
        biases,
        scan,
    });
    (ram, display)
}
