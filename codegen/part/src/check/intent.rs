//! Warns where a description is valid, but the driver will not do what it seems to say.

use vinka_read::{Errors, Span, given, optional};

use super::bus::is_no_address;
use super::commands::raw_field;
use crate::chip::{
    BusKind, Command, Field, FieldId, Ram, Register, Role, Sequence, Step, fields_of,
};
use crate::format;

pub(super) fn commands(raw: &format::Chip, commands: &[Command], errors: &mut Errors) {
    for (id, field) in fields_of(commands) {
        if matches!(field.role, Some(Role::Action | Role::Reset))
            && field.is_on(field.initial)
            && commands[id.command].is_remembered()
            && let Some((_, raw)) = raw_field(&raw.commands, id)
            && let Some(value) = raw.default.as_ref().or(raw.reset.as_ref())
        {
            let message = format!(
                "`{}` acts once, so the driver never sends it with the settings",
                field.name
            );
            errors
                .warn(value.span, message)
                .help("remove this value; to act at start-up, add a step to `init`");
        }
    }
    let names = raw
        .commands
        .0
        .iter()
        .zip(commands)
        .map(|((key, _), command)| (command.name.words(), key));
    let names: std::collections::HashMap<_, _> = names.collect();
    for (owner, command) in raw.commands.readable() {
        for (alias, _) in &command.aliases.0 {
            if let Some(other) = names
                .get(&*crate::chip::alias_key(&alias.text))
                .filter(|other| other.span != owner.span)
            {
                let message = format!(
                    "a step that names `{}` sends this command, and not `{}`",
                    alias.text, owner.text
                );
                errors
                    .warn(other.span, message)
                    .also(alias.span, "the alias that it hides")
                    .help("rename the command, or remove the alias");
            }
        }
    }
}

/// Descriptions that do not say have always got `read_ram`, so they keep it.
pub(super) fn read_back(raw: &format::Chip, errors: &mut Errors) {
    if let Some(bus) = raw.bus.as_ref().and_then(|bus| bus.get())
        && let (Some(BusKind::I2c), None) = (bus.kind.value, &bus.readable)
        && let (Some(address), Some(_)) = (&bus.address, &raw.ram)
        && !address.get().is_some_and(is_no_address)
    {
        let message = "nothing says that RAM can be read back, but the driver gets `read_ram`";
        errors.warn(address.span, message).help(
            "set `readable` to true, false or \"unknown\"; a new part extends `i2c_bus`, since `i2c` hands down other chips' limits and timing",
        );
    }
}

/// `configure` sends only commands with fields, so one without is easily left out of the start-up.
pub(super) fn unsent_commands<'a>(
    raw: &format::Chip,
    sequences: impl Iterator<Item = &'a Sequence>,
    registers: &[Register],
    errors: &mut Errors,
) {
    let steps = sequences.flat_map(|sequence| &sequence.steps);
    let sent = steps.filter_map(|step| match step {
        Step::Send { command, .. } => Some(*command),
        _ => None,
    });
    let selects = registers.iter().flat_map(|register| &register.select);
    let used: Vec<_> = sent.chain(selects.map(|select| select.command)).collect();
    for (index, (key, command)) in raw.commands.0.iter().enumerate() {
        if let Some(command) = command.get()
            && command.fields.0.is_empty()
            && given(&command.optional) != Some(true)
            && !used.contains(&index)
        {
            let message = format!("the driver never sends `{}`, which has no fields", key.text);
            errors.warn(key.span, message).help(
                "if the chip needs it, make it a step of `init`; if not, set `optional = true`",
            );
        }
    }
}

pub(super) fn seg_count(raw: &format::Chip, ram: &Ram, errors: &mut Errors) -> Option<()> {
    let raw = raw.ram.as_ref()?.get()?;
    let stated = optional(&raw.seg_count, errors, |count| count.number())??;
    let listed = ram.maps.iter().map(|map| map.segs.len()).max()?;
    if listed > stated as usize {
        let count = raw.seg_count.as_ref()?.span;
        let list = raw.segs.as_ref().map_or(count, |segs| segs.span);
        errors
            .warn(
                list,
                format!("this gives {listed} SEGs to a part that has {stated}"),
            )
            .also(count, "its count")
            .help("list only those that have a pin, or correct `seg_count`");
    }
    Some(())
}

/// A value that a step gives to a field.
struct Setting<'a> {
    step: usize,
    span: Span,
    id: FieldId,
    field: &'a Field,
    code: u32,
}

pub(super) fn sequences(
    raw: &format::Chip,
    commands: &[Command],
    needed: &[Option<Sequence>; 3],
    errors: &mut Errors,
) {
    let [init, sleep, wake] = needed.each_ref().map(|sequence| {
        sequence
            .as_ref()
            .map_or_else(Vec::new, |listed| settings(raw, commands, listed))
    });
    let configure =
        (needed[0].iter().flat_map(|init| &init.steps)).position(|step| *step == Step::Configure);
    for set in init
        .iter()
        .filter(|set| set.field.is_configurable() && Some(set.step) > configure)
    {
        let message = format!(
            "`init` sets `{}`, but `Config` and the glass decide that",
            set.field.name
        );
        errors
            .warn(set.span, message)
            .help("this value is only the default of `Config`: leave it out of the step");
    }

    let is_power =
        |set: &Setting<'_>| matches!(set.field.role, Some(Role::DisplayOn | Role::OscillatorOn));
    let is_last = |all: &[Setting<'_>], set: &Setting<'_>| {
        all.iter()
            .all(|other| other.id != set.id || other.step <= set.step)
    };
    for (all, name, wrong) in [(&sleep, "sleep", "on"), (&wake, "wake", "off")] {
        for set in all.iter().filter(|set| is_power(set) && is_last(all, set)) {
            if set.field.is_on(set.code) == (wrong == "on") {
                let warning = errors.warn(
                    set.span,
                    format!("`{name}` turns `{}` {wrong}", set.field.name),
                );
                warning.help("turn it off in `sleep`, and on in `wake`");
            }
        }
    }
    for set in sleep
        .iter()
        .filter(|set| set.field.is_setting() && is_last(&sleep, set))
    {
        // Silencing a buzzer, which starts silent, needs no undoing.
        let needs_undoing = match is_power(set) {
            true => !set.field.is_on(set.code),
            false => set.code != set.field.initial,
        };
        if needs_undoing && wake.iter().all(|undo| undo.id != set.id) {
            let message = format!(
                "`wake` does not undo what `sleep` does to `{}`",
                set.field.name
            );
            let warning = errors
                .warn(set.span, message)
                .help("add a step to `wake` that sets it again");
            if let Some(steps) = needed[2].as_ref().and_then(|wake| raw_steps(raw, wake)) {
                warning.also(steps.span, "the steps of `wake`");
            }
        }
    }
}

fn raw_steps<'a>(
    raw: &'a format::Chip,
    sequence: &Sequence,
) -> Option<&'a vinka_read::At<Vec<vinka_read::Text>>> {
    let (_, raw) = raw
        .sequences
        .readable()
        .find(|(key, _)| key.text == sequence.name.as_str())?;
    Some(&raw.steps)
}

fn settings<'a>(
    raw: &format::Chip,
    commands: &'a [Command],
    sequence: &Sequence,
) -> Vec<Setting<'a>> {
    let texts = raw_steps(raw, sequence)
        .and_then(|steps| steps.get())
        .into_iter()
        .flatten();
    let mut settings = Vec::new();
    for (index, (step, text)) in sequence.steps.iter().zip(texts).enumerate() {
        if let Step::Send {
            command,
            assignments,
        } = step
        {
            settings.extend(assignments.iter().map(|assignment| Setting {
                step: index,
                span: text.span,
                id: FieldId {
                    command: *command,
                    field: assignment.field,
                },
                field: &commands[*command].fields[assignment.field],
                code: assignment.code,
            }));
        }
    }
    settings
}
