//! The two flat tables: every code, and every reset state.

use vinka_model::chip::{Alias, Bit, Command, Field, FieldId, FieldKind, Role, Target};
use vinka_plan::Plan;
use vinka_wave::{Meaning, Traffic};

use super::anchor;
use super::commands::{number_range, sends, setting, value_name};
use super::flag::flags;
use super::table::{Format, Row, Table};
use crate::units::list;

/// A command with more combinations than this lists each value once, with the other fields at rest.
const MOST_COMBINATIONS: usize = 64;

pub fn codes(plan: &Plan<'_>) -> Table {
    let mut rows = Vec::new();
    for (index, command) in plan.chip.commands.iter().enumerate() {
        let words = words(command).into_iter();
        let first = rows.len();
        rows.extend(words.map(|(bits, is_range)| code_row(plan, index, bits, is_range)));
        rows[first].flags = flags(plan.chip, &Target::Command(index));
    }
    let columns = [
        ("Name", Format::Term),
        ("Bits", Format::Code),
        ("Sends", Format::Code),
        ("Meaning", Format::Prose),
    ];
    Table::new(&columns, rows)
}

/// The codes that a field's rows go through; a number has one row for all of its own.
fn listed_codes(field: &Field) -> Vec<u32> {
    match &field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { .. } => vec![field.initial],
    }
}

/// Each word, and whether it stands for all values of its number fields.
fn words(command: &Command) -> Vec<(u32, bool)> {
    let vary = |bits: u32, field: &Field| {
        let codes = listed_codes(field).into_iter();
        codes
            .map(|code| bits & !field.mask() | field.place(code))
            .collect::<Vec<_>>()
    };
    let (fields, initial) = (command.fields.iter(), command.initial_bits());
    let combinations = fields
        .clone()
        .map(|field| listed_codes(field).len())
        .fold(1, usize::saturating_mul);
    let words = match combinations <= MOST_COMBINATIONS {
        true => fields.fold(vec![initial], |words, field| {
            words.iter().flat_map(|bits| vary(*bits, field)).collect()
        }),
        false => fields.flat_map(|field| vary(initial, field)).collect(),
    };
    let named = command.aliases.iter().map(|alias| {
        (
            command.encode(&alias.assignments).bits,
            !names_number(command, alias),
        )
    });
    let mut words: Vec<_> = words
        .into_iter()
        .map(|bits| (bits, true))
        .chain(named)
        .collect();
    words.sort();
    words.dedup();
    words
}

fn is_number(field: &Field) -> bool {
    matches!(field.kind, FieldKind::Number { .. })
}

fn names_number(command: &Command, alias: &Alias) -> bool {
    alias
        .assignments
        .iter()
        .any(|assignment| is_number(&command.fields[assignment.field]))
}

fn code_row(plan: &Plan<'_>, index: usize, bits: u32, is_range: bool) -> Row {
    let (chip, command) = (plan.chip, &plan.chip.commands[index]);
    let is_open = |field: &Field| is_range && is_number(field);
    let aliases = command.aliases.iter().filter(|alias| {
        command.assign(bits, &alias.assignments) == bits
            && !(is_range && names_number(command, alias))
    });
    let name = match list(aliases.map(|alias| &alias.name)) {
        none if none.is_empty() => spoken_name(command),
        names => names,
    };
    // Every word that the row stands for, from the least of its numbers to the greatest.
    let mut words = vec![bits];
    let mut ends = [bits; 2];
    let mut settings = Vec::new();
    for field in &command.fields {
        let with = |bits: u32, code| bits & !field.mask() | field.place(code);
        match number_range(chip, field).filter(|_| is_range) {
            Some((codes, text)) => {
                ends = [with(ends[0], *codes.start()), with(ends[1], *codes.end())];
                words.extend(codes.take(256).map(|code| with(bits, code)));
                settings.push(format!("{}={text}", field.name));
            }
            None => settings.push(setting(field, field.extract(bits))),
        }
    }
    let [least, greatest] = ends.map(|bits| sends(plan, index, bits));
    let also = words
        .into_iter()
        .skip(1)
        .map(|bits| sends(plan, index, bits).replace(' ', ""));
    Row {
        id: format!(
            "code-{}-{bits:x}{}",
            command.name.words(),
            if is_range { "" } else { "-named" }
        ),
        link: anchor::command(command),
        also: also
            .chain([least.replace(' ', "")])
            .collect::<Vec<_>>()
            .join(" "),
        cells: vec![
            name,
            pattern(command, bits, is_open, plan.framing.whole_bytes),
            if least == greatest {
                least
            } else {
                format!("{least} … {greatest}")
            },
            if settings.is_empty() {
                command.doc.clone()
            } else {
                list(settings)
            },
        ],
        ..Row::default()
    }
}

/// A description names its commands after the datasheet's: `mode_set` is "Mode Set".
fn spoken_name(command: &Command) -> String {
    let words = command.name.words().split('_').map(super::prose::title);
    words.collect::<Vec<_>>().join(" ")
}

/// In nibbles, as the datasheets print it: `0000-0011-X`. An open field's bits are `n`.
fn pattern(
    command: &Command,
    bits: u32,
    is_open: impl Fn(&Field) -> bool,
    has_bytes: bool,
) -> String {
    let symbol = |(bit, position): (&Bit, u8)| match bit {
        Bit::Field { field, .. } => {
            let field = &command.fields[*field];
            let ignored = field
                .value(field.extract(bits))
                .map_or(0, |value| field.place(value.ignored));
            match (ignored >> position & 1, bits >> position & 1) {
                _ if is_open(field) => "n",
                (1, _) => "X",
                (_, 1) => "1",
                _ => "0",
            }
            .to_owned()
        }
        _ => bit.symbol().into(),
    };
    let symbols: Vec<String> = command
        .bits
        .iter()
        .zip((0..command.width()).rev())
        .map(symbol)
        .collect();
    let nibbles: Vec<_> = symbols.chunks(4).map(<[_]>::concat).collect();
    nibbles.join(if has_bytes { " " } else { "-" })
}

pub fn resets(plan: &Plan<'_>) -> Table {
    let chip = plan.chip;
    let start_up = plan.start_up.as_ref();
    let start_up = start_up.map(|start_up| Traffic::procedure(plan, &start_up.procedure, &[]));
    let frames = start_up.iter().flat_map(Traffic::frames);
    let chunks: Vec<_> = frames.flat_map(|frame| &frame.chunks).collect();
    let row = |(id, field): (FieldId, &Field)| {
        let command = &chip.commands[id.command];
        let text = |code| value_name(field, code);
        let last = chunks
            .iter()
            .rfind(|chunk| chunk.meaning == Meaning::Command(id.command));
        let is_kept = field.is_setting() || field.is_held();
        let after_init = last.map_or(field.initial, |chunk| field.extract(chunk.value()));
        Row {
            link: anchor::field(command, field),
            cells: vec![
                field.unique_name.to_string(),
                if field.has_reset {
                    text(field.initial)
                } else {
                    "not documented".into()
                },
                if is_kept {
                    text(after_init)
                } else {
                    String::new()
                },
                command.name.to_string(),
                chip.lineage
                    .of(&["commands", command.name.as_str()])
                    .source
                    .clone(),
            ],
            ..Row::default()
        }
    };
    let stored = chip
        .fields()
        .filter(|(_, field)| !matches!(field.role, Some(Role::Reset | Role::Action)));
    let columns = [
        ("Field", Format::Code),
        ("After reset", Format::Term),
        ("After init", Format::Term),
        ("Command", Format::Code),
        ("Source", Format::Prose),
    ];
    Table::new(&columns, stored.map(row))
}
