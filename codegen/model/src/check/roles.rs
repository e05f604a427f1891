//! The roles that the driver needs are there, once each, on fields of the right kind.

use std::collections::HashMap;

use super::commands::raw_field;
use crate::chip::{Bus, BusKind, Command, Field, FieldId, FieldKind, Role, fields_of, find_role};
use crate::diagnostic::Errors;
use crate::format::chip as format;
use crate::read::Span;
use crate::{Fraction, Problem};

pub(super) fn role_span(raw: &format::Chip, id: FieldId) -> Option<Span> {
    Some(raw_field(&raw.commands, id)?.1.role.as_ref()?.span)
}

/// Returns whether all holds.
pub(super) fn check(
    raw: &format::Chip,
    commands: &[Command],
    bus: Option<&Bus>,
    top: Span,
    errors: &mut Errors,
) -> bool {
    let before = errors.count();
    let kind = bus.map(Bus::kind);
    let mut seen = HashMap::new();
    for (id, field) in fields_of(commands) {
        let (Some(role), Some(span)) = (field.role, role_span(raw, id)) else {
            continue;
        };
        if role != Role::Action
            && let Some(first) = seen.insert(role, span)
        {
            let error = errors.at(span, "two fields have this role");
            error
                .also(first, "the other one")
                .help("keep the role on one");
        }
        if let Err(help) = fits(role, field, &commands[id.command], kind) {
            errors
                .at(span, format!("`{}` cannot have this role", field.name))
                .help(help);
        }
    }
    let needed = [
        (Role::DisplayOn, "display_on", "turns the display on"),
        (Role::RamPointer, "ram_pointer", "holds the RAM address"),
    ];
    for (role, name, job) in &needed[..1 + usize::from(kind == Some(BusKind::I2c))] {
        if !seen.contains_key(role) {
            let at = raw.name.as_ref().map_or(top, |name| name.span);
            let error = errors.at(
                at,
                format!("the driver needs a field with the role `{name}`"),
            );
            error.help(format!("add `role = \"{name}\"` to the field that {job}"));
        }
    }
    check_continuation(raw, commands, kind, errors);
    errors.count() == before
}

fn fits(
    role: Role,
    field: &Field,
    command: &Command,
    bus: Option<BusKind>,
) -> Result<(), &'static str> {
    let named = |names: &[&str]| {
        !field.values().is_empty()
            && field
                .values()
                .iter()
                .all(|value| names.contains(&value.name.as_str()))
    };
    let is_switch = matches!(field.kind, FieldKind::Switch { .. });
    let is_counter = field
        .positions
        .windows(2)
        .all(|pair| pair[0] == pair[1] + 1)
        && matches!(
            field.kind,
            FieldKind::Switch { on: 1 } | FieldKind::Number { min: 0, .. }
        );
    let is_pointer = matches!(field.kind, FieldKind::Number { .. })
        && field
            .positions
            .windows(2)
            .all(|pair| pair[0] == pair[1] + 1)
        && field.width() <= 12
        && command.fields.len() == 1;
    let (holds, help) = match role {
        Role::RamPointer | Role::RamPage if bus == Some(BusKind::ThreeWire) => (
            false,
            "a three-wire frame has its own address: see `address_bits`",
        ),
        Role::RamPointer => (
            is_pointer,
            "the pointer is a number of 2 to 12 adjacent bits, alone in its command",
        ),
        Role::RamPage => (
            is_counter
                && field.width() <= 4
                && field.initial == 0
                && command.continuation != 0
                && command.width() <= 16,
            "the page is 1 to 4 adjacent bits that reset to 0, in a command of 8 or 16 bits with a C bit",
        ),
        Role::DisplayOn | Role::OscillatorOn => {
            (is_switch, "it takes a switch: one bit without `values`")
        }
        Role::Reset => (
            is_switch && !field.is_on(field.initial),
            "it takes a switch that is off unless set",
        ),
        Role::Bias | Role::Duty => (
            !field.values().is_empty()
                && field.values().iter().all(|value| {
                    value
                        .name
                        .parse::<Fraction>()
                        .is_ok_and(|f| f.to_string() == value.name)
                }),
            "name its values like \"1/3\"",
        ),
        Role::AllPixels => (
            named(&["normal", "on", "off"]),
            "name its values \"normal\", \"on\" and \"off\"",
        ),
        Role::Inversion => (
            named(&["line", "frame"]),
            "name its values \"line\" and \"frame\"",
        ),
        Role::Action => (true, ""),
    };
    holds.then_some(()).ok_or(help)
}

fn check_continuation(
    raw: &format::Chip,
    commands: &[Command],
    bus: Option<BusKind>,
    errors: &mut Errors,
) {
    let pattern = |index: usize| {
        raw.commands.0[index]
            .1
            .get()
            .map(|command| command.bits.span)
    };
    let Some(first) = commands
        .iter()
        .position(|command| command.continuation != 0)
    else {
        return;
    };
    if bus == Some(BusKind::ThreeWire) {
        let error = errors.add(pattern(first), "only I2C commands have a continuation bit");
        error.help("add a field that claims `C`");
        return;
    }
    for index in (0..commands.len()).filter(|index| commands[*index].continuation == 0) {
        let error = errors.add(
            pattern(index),
            "this command lacks the continuation bit that others have",
        );
        error.help("write C for the bit that says whether another command follows");
    }
    if let (Some(page), Some(pointer)) = (
        find_role(commands, Role::RamPage),
        find_role(commands, Role::RamPointer),
    ) && commands[page.command].width() + commands[pointer.command].width() > 32
    {
        let error = errors.add(
            pattern(pointer.command),
            "the page and pointer commands exceed 32 bits together",
        );
        error.help("the driver sends them as one header; check their widths");
    }
}

pub(super) fn biases(
    raw: &format::Chip,
    commands: &[Command],
    top: Span,
    errors: &mut Errors,
) -> Option<Vec<Fraction>> {
    let field = find_role(commands, Role::Bias);
    let (at, biases) = match (field, &raw.fixed_bias) {
        (Some(id), None) => {
            let values = commands[id.command].fields[id.field].values();
            (
                role_span(raw, id)?,
                values
                    .iter()
                    .map(|value| value.name.parse().ok())
                    .collect::<Option<_>>()?,
            )
        }
        (None, Some(fixed)) => (fixed.span, vec![fixed.parse(errors, |text| text.parse())?]),
        (Some(_), Some(fixed)) => {
            errors
                .at(
                    fixed.span,
                    "the bias is not fixed: a field has the role `bias`",
                )
                .help("remove one");
            return None;
        }
        (None, None) => {
            let at = raw.name.as_ref().map_or(top, |name| name.span);
            let error = errors.at(at, "the driver needs a field with the role `bias`");
            error.help(
                "add `role = \"bias\"` to it or, if there is no choice, `fixed_bias = \"1/3\"`",
            );
            return None;
        }
    };
    let has_levels = !biases.contains(&Fraction(1));
    let problem = || {
        Problem::new(
            "a bias of 1/1 cannot multiplex",
            "a bias is \"1/2\" or smaller",
        )
    };
    errors.accept(at, has_levels.then_some(biases).ok_or_else(problem))
}
