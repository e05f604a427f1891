//! From the typed format to the model. Each step reports all that it finds, and later steps go on
//! with whatever is sound. A model is only handed out if no step reported anything.

mod bit_lists;
mod bus;
mod commands;
mod commands_distinct;
mod doubts;
mod drive;
mod fields;
pub(crate) mod glass;
mod limits;
mod names_unique;
mod packages;
mod pattern;
mod pins_match_ram;
mod prose;
mod ram;
mod registers;
mod roles;
mod sequences;
mod standby;
mod timing;

use doubts::Doubts;
pub(crate) use names_unique::{Namespace, crate_name};

use crate::Chip;
use crate::diagnostic::Errors;
use crate::format::{self, text_of};
use crate::read::{At, Document, Span, deserialize};

pub(crate) fn chip(document: &Document, errors: &mut Errors) -> Option<Chip> {
    let top = document.root.span;
    let raw = deserialize::<format::chip::Chip>(&document.root, errors).value?;
    let name = crate_name(&raw.name, top, errors);
    if raw.bus.is_none() && raw.commands.0.is_empty() {
        let error = errors.at(top, "the part has no bus and no commands");
        error.help("inherit them with `extends = \"…\"` from a part or family in `vinka list`, or add them");
        return None;
    }
    let may_dangle = |span: Span| document.removes && span.file != top.file;
    let limits = limits::check(&raw, errors);
    let timing = timing::Timing::new(&raw, &limits);
    let raw_bus = required(&raw.bus, "[bus]", top, errors);
    let bus = raw_bus.and_then(|bus| bus::check(bus, &timing, errors));
    let kind = raw_bus.and_then(|(_, bus)| bus.kind.value);
    let power_on_ns = timing.power_on(errors);

    let mut commands = commands::check(&raw.commands, raw_bus.map(|(_, bus)| bus), errors);
    names_unique::check(&raw, name.as_ref(), &commands, errors);
    commands_distinct::check(&raw, &mut commands, may_dangle, errors);
    let doubts = roles::check(&raw, &commands, kind, top, errors);
    let registers = registers::check(&raw, &commands, kind, errors);
    let outputs = drive::outputs(&raw, errors);
    let biases = drive::biases(&raw, &commands, &doubts, top, errors);
    let scan = drive::scan(&raw, &commands, &doubts, errors);
    let raw_ram = required(&raw.ram, "[ram]", top, errors);
    let ram =
        raw_ram.and_then(|ram| ram::check(ram, &raw, &outputs, &mut commands, &doubts, errors));
    let part = sequences::Part {
        commands: &commands,
        doubts: &doubts,
        ram: ram.as_ref(),
        power_on_ns: power_on_ns.unwrap_or(0),
    };
    let sequences = sequences::check(&raw, &part, top, errors);
    let needed = sequences.as_ref().map(|(needed, _)| needed);
    let standby = standby::check(
        &raw,
        &commands,
        &doubts,
        registers.as_deref(),
        needed,
        errors,
    );
    let packages = packages::check(&raw, ram.as_ref(), &outputs, errors);
    let targets = prose::Targets {
        raw: &raw,
        packages: packages.as_deref(),
        may_dangle,
        top,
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
        commands,
        registers: registers?,
        ram: ram?,
        drives: drive::drives(&raw),
        outputs,
        biases: biases?,
        scan: scan?,
        standby: standby?,
        init,
        sleep,
        wake,
        other_sequences,
        packages: packages?,
        limits: limits.into_iter().collect::<Option<_>>()?,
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
