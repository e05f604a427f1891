//! From the typed format to the model. Each step reports all that it finds, and later steps go on
//! with whatever is sound. A model is only handed out if no step reported anything.

mod bit_lists;
mod bus;
mod commands;
mod commands_distinct;
mod display;
mod drive;
mod fields;
mod intent;
mod keys;
mod limits;
mod lineage;
mod names;
mod notes;
mod packages;
mod pattern;
mod pins_match_ram;
mod prose;
mod ram;
mod references;
mod registers;
mod roles;
mod sequences;
mod spoiled;
mod standby;
mod supply;
mod timing;

use vinka_read::{Document, Errors, Span, deserialize, required, text_of, with_causes};

use crate::chip::{Lineage, OtherNames};
use crate::declaration::description_name;
use crate::{Chip, NameRules, format};
use spoiled::SpoiledRoles;

/// Checks a part's description.
pub fn check(document: &Document, rules: NameRules, errors: &mut Errors) -> Option<Chip> {
    let trial = |document: &Document, errors: &mut Errors| _ = facts(document, rules, errors);
    let chip = with_causes(
        document,
        errors,
        |errors| facts(document, rules, errors),
        trial,
    )?;
    let lineage = lineage::lineage(document);
    Some(Chip { lineage, ..chip })
}

fn facts(document: &Document, rules: NameRules, errors: &mut Errors) -> Option<Chip> {
    let top = document.root.span;
    let raw = deserialize::<format::Chip>(&document.root, errors).value?;
    let name = description_name(&raw.name, top, errors);
    if raw.bus.is_none() && raw.commands.0.is_empty() {
        let error = errors.at(top, "the part has no bus and no commands");
        error.help("inherit them with `extends = \"…\"` from a part or family in `vinka list`, or add them");
        return None;
    }
    let has_display = display::is_described(&raw);
    if !has_display && raw.registers.0.is_empty() && !raw.registers.is_broken() {
        errors
            .at(top, "the part has no display, and nothing to read")
            .help("add `[ram]` for a display, or a register such as `[registers.keys]`");
    }
    let may_dangle = |span: Span| span.file != top.file;
    let limits = limits::check(&raw, errors);
    supply::warn(&raw, &limits, errors);
    let timing = timing::Timing::new(&raw, &limits);
    let raw_bus = required(&raw.bus, "[bus]", top, errors);
    let stated_ram = raw.ram.as_ref().and_then(|ram| ram.get());
    let mut bus = raw_bus.and_then(|bus| bus::check(bus, stated_ram, &timing, errors));
    let kind = raw_bus.and_then(|(_, bus)| bus.kind.value);
    let power_on_ns = timing.power_on(errors);

    let mut commands = commands::check(&raw.commands, raw_bus.map(|(_, bus)| bus), errors);
    commands_distinct::check(&raw, &mut commands, may_dangle, errors);
    let spoiled = roles::check(&raw, &commands, kind, has_display, top, errors);
    intent::commands(&raw, &commands, errors);
    intent::read_back(&raw, errors);
    let registers = registers::check(&raw, &commands, kind, may_dangle, errors);
    if let Some(bus) = &bus {
        registers::check_selects(&raw, bus, errors);
    }
    bus::check_first_bytes(&raw, bus.as_mut(), &commands, registers.as_deref(), errors);
    names::declarations(
        &raw,
        name.as_ref(),
        &commands,
        registers.as_deref().unwrap_or_default(),
    )
    .check(rules, bus.as_ref(), errors);
    let outputs = drive::outputs(&raw, errors);
    let (ram, display) = match has_display {
        true => display::check(&raw, &outputs, &mut commands, &spoiled, top, errors),
        false => (None, None),
    };
    let context = sequences::Context {
        commands: &commands,
        spoiled: &spoiled,
        has_display,
        ram: ram.as_ref(),
        power_on_ns: power_on_ns.unwrap_or(0),
    };
    let sequences = sequences::check(&raw, &context, top, errors);
    let needed = sequences.as_ref().map(|(needed, _)| needed);
    needed.inspect(|needed| intent::sequences(&raw, &commands, needed, errors));
    if let (Some((needed, others)), Some(registers)) = (&sequences, &registers) {
        let all = needed.iter().flatten().chain(others);
        intent::unsent_commands(&raw, all, registers, errors);
    }
    if let Some(ram) = &ram {
        intent::seg_count(&raw, ram, errors);
    }
    let standby = standby::check(
        &raw,
        &commands,
        &spoiled,
        registers.as_deref(),
        needed,
        errors,
    );
    let packages = packages::check(&raw, ram.as_ref(), &outputs, errors);
    let targets = prose::Targets {
        raw: &raw,
        packages: packages.as_deref(),
        commands: &commands,
        may_dangle,
    };
    let references = references::check(&raw, errors);
    let errata = prose::errata(&targets, &references, errors);
    let tables = prose::tables(&raw, errors);
    let notes = notes::check(&targets, &references, errors);

    let ([init, sleep, wake], other_sequences) = sequences?;
    if has_display && display.is_none() {
        return None;
    }
    Some(Chip {
        name: name?,
        summary: text_of(&raw.summary),
        datasheet: text_of(&raw.datasheet),
        other_names: OtherNames::new(&raw.order_codes, &raw.compatible),
        bus: bus?,
        bus_doc: text_of(&raw_bus?.1.doc),
        power_on_ns: power_on_ns?,
        commands,
        registers: registers?,
        display,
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
        lineage: Lineage::default(),
    })
}
