//! From the typed format to the model. Each step reports all that it finds, and gives `None` if
//! later steps cannot build on its part.

mod bus;
mod commands;
mod commands_distinct;
mod fields;
pub(crate) mod glass;
mod limits;
mod names_unique;
mod packages;
mod pins_match_ram;
mod prose;
mod ram;
mod roles;
mod sequences;
mod timing;

pub(crate) use names_unique::{Namespace, crate_name};

use crate::Chip;
use crate::diagnostic::Errors;
use crate::format::{self, text_of};
use crate::read::{At, Document, Span, deserialize};

pub(crate) fn chip(document: &Document, errors: &mut Errors) -> Option<Chip> {
    let top = document.root.span;
    let raw = deserialize::<format::chip::Chip>(&document.root, errors).value?;
    let name = crate_name(&raw.name, top, errors);
    let limits = limits::check(&raw, errors);
    let timing = limits
        .as_ref()
        .map(|limits| timing::Timing::new(&raw, limits));
    let raw_bus = required(&raw.bus, "[bus]", top, errors);
    let bus = raw_bus.and_then(|bus| bus::check(bus, timing.as_ref(), errors));
    let power_on_ns = timing.and_then(|timing| timing.power_on(errors));

    let mut commands = commands::check(&raw.commands, raw_bus.map(|(_, bus)| bus), errors);
    let (mut biases, mut sequences, mut roles_hold) = (None, None, false);
    if let Some(commands) = &mut commands {
        names_unique::check(&raw, name.as_ref(), commands, errors);
        commands_distinct::check(&raw, commands, errors);
        roles_hold = roles::check(&raw, commands, bus.as_ref(), top, errors);
        biases = roles::biases(&raw, commands, top, errors);
    }
    let sound_commands = commands.as_mut().filter(|_| roles_hold);
    let raw_ram = required(&raw.ram, "[ram]", top, errors);
    let ram = raw_ram.and_then(|ram| ram::check(ram, &raw, bus.as_ref(), sound_commands, errors));
    if let Some(commands) = &commands {
        sequences = sequences::check(&raw, commands, ram.as_ref(), power_on_ns, top, errors);
    }
    let packages = packages::check(&raw, ram.as_ref(), errors);
    let targets = prose::Targets {
        raw: &raw,
        packages: packages.as_deref(),
        may_dangle: |span: Span| document.removes && span.file != top.file,
    };
    let errata = prose::errata(&targets, errors);
    let tables = prose::tables(&raw, errors);
    let notes = prose::notes(&raw);

    let ([init, sleep, wake], other_sequences) = sequences?;
    Some(Chip {
        name: name?,
        summary: text_of(&raw.summary),
        datasheet: text_of(&raw.datasheet),
        bus: bus?,
        bus_doc: text_of(&raw_bus?.1.doc),
        power_on_ns: power_on_ns?,
        commands: commands?,
        ram: ram?,
        biases: biases?,
        init,
        sleep,
        wake,
        other_sequences,
        packages: packages?,
        limits: limits?,
        tables: tables?,
        notes,
        errata: errata?,
    })
}

/// An entry that must be there, with its place. `owner` is where to report its absence.
pub(crate) fn required<'a, T>(
    entry: &'a Option<At<T>>,
    key: &str,
    owner: Span,
    errors: &mut Errors,
) -> Option<(Span, &'a T)> {
    let Some(entry) = entry else {
        let help = format!("add `{key}`, or inherit it with `extends`");
        errors.at(owner, format!("`{key}` is missing")).help(help);
        return None;
    };
    Some((entry.span, entry.get()?))
}

/// Checks an entry that may be absent. The outer `None` means that it is there but wrong.
pub(crate) fn optional<'a, T, U>(
    entry: &'a Option<At<T>>,
    errors: &mut Errors,
    parse: impl FnOnce(&'a T) -> Result<U, crate::Problem>,
) -> Option<Option<U>> {
    match entry {
        None => Some(None),
        Some(entry) => entry.parse(errors, parse).map(Some),
    }
}

/// An entry that needs no check beyond its type.
pub(crate) fn given<T: Copy>(entry: &Option<At<T>>) -> Option<T> {
    entry.as_ref().and_then(At::get).copied()
}
