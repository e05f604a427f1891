//! The roles that the driver needs are there, once each, on fields of the right kind.

use std::collections::HashMap;

use vinka_read::notation::Fraction;
use vinka_read::{Errors, Span};

use super::SpoiledRoles;
use super::commands::{is_sound, raw_field};
use crate::chip::{BusKind, Command, Field, FieldId, FieldKind, Role, fields_of, find_role};
use crate::format;

pub(super) fn role_span(raw: &format::Chip, id: FieldId) -> Option<Span> {
    Some(raw_field(&raw.commands, id)?.1.role.as_ref()?.span)
}

/// Gives the roles that later checks cannot rely on.
pub(super) fn check(
    raw: &format::Chip,
    commands: &[Command],
    kind: Option<BusKind>,
    has_display: bool,
    top: Span,
    errors: &mut Errors,
) -> SpoiledRoles<Role> {
    let mut spoiled = of_unsound_commands(raw, commands);
    let mut seen = HashMap::new();
    for (id, field) in fields_of(commands) {
        let (Some(role), Some(span)) = (field.role, role_span(raw, id)) else {
            continue;
        };
        if !matches!(role, Role::Action | Role::WriteMode)
            && let Some(first) = seen.insert(role, span)
        {
            let error = errors.at(span, "two fields have this role");
            error
                .also(first, "the other one")
                .help("keep the role on one");
            spoiled.add(Some(role));
        }
        if let Err(help) = fits(role, field, &commands[id.command], kind) {
            spoiled.add(Some(role));
            errors
                .at(span, format!("`{}` cannot have this role", field.name))
                .help(help);
        }
    }
    let needed = [
        (Role::DisplayOn, "display_on", "turns the display on"),
        (Role::RamPointer, "ram_pointer", "holds the RAM address"),
    ];
    for (role, name, job) in &needed[..1 + usize::from(kind.is_some_and(BusKind::carries_bytes))] {
        if has_display && !seen.contains_key(role) && !spoiled.cover(&[*role]) {
            spoiled.add(Some(*role));
            let at = raw.name.as_ref().map_or(top, |name| name.span);
            let error = errors.at(
                at,
                format!("the driver needs a field with the role `{name}`"),
            );
            error.help(format!("add `role = \"{name}\"` to the field that {job}"));
        }
    }
    check_continuation(raw, commands, kind, errors);
    spoiled
}

fn of_unsound_commands(raw: &format::Chip, commands: &[Command]) -> SpoiledRoles<Role> {
    let mut spoiled = SpoiledRoles::default();
    if raw.commands.is_broken() {
        spoiled.add(None);
    }
    let entries = raw.commands.0.iter().zip(commands);
    for ((_, entry), _) in entries.filter(|(_, command)| !is_sound(command)) {
        let Some(command) = entry.get().filter(|command| !command.fields.is_broken()) else {
            spoiled.add(None);
            continue;
        };
        for (_, field) in &command.fields.0 {
            match field.get() {
                Some(field) => field.role.iter().for_each(|role| spoiled.add(role.value)),
                None => spoiled.add(None),
            }
        }
    }
    spoiled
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
        Role::RamPointer | Role::RamPage if bus.is_some_and(|bus| !bus.carries_bytes()) => (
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
        Role::Reset | Role::FixedAddress => (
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
        Role::Brightness => (
            !is_switch && field.width() <= 8,
            "it takes a number or named values, of up to 8 bits",
        ),
        Role::Action | Role::WriteMode => (true, ""),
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
    let sound = (0..commands.len()).filter(|index| is_sound(&commands[*index]));
    let (with, without): (Vec<_>, Vec<_>) =
        sound.partition(|index| commands[*index].continuation != 0);
    let single_command = (raw.bus.as_ref()).and_then(|bus| bus.get()?.single_command.as_ref());
    if let (Some(key), Some(first)) = (single_command, with.first())
        && key.value == Some(true)
    {
        errors
            .add(
                pattern(*first),
                "a continuation bit lets commands share a transaction",
            )
            .also(key.span, "but here each needs its own")
            .help("set `single_command = false`");
    }
    // The fewer are the more likely to be wrong.
    let (odd, message, help) = match bus {
        Some(bus) if !bus.carries_bytes() => (
            with,
            "only commands on a bus of bytes have a continuation bit",
            "add a field that claims `C`",
        ),
        _ if with.len() < without.len() => (
            with,
            "this command has a continuation bit, which others lack",
            "add a field that claims `C`, or write C in every command",
        ),
        _ => (
            without,
            "this command lacks the continuation bit that others have",
            "write C for the bit that says whether another command follows",
        ),
    };
    for index in odd {
        errors.add(pattern(index), message).help(help);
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
