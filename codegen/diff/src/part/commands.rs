//! Commands, registers and sequences.

use vinka_model::Chip;
use vinka_model::chip::{
    Assignment, Bit, Command, Field, FieldKind, KeyReading, Register, Role, Selection, Step,
};
use vinka_plan::{Plan, Procedure};
use vinka_wave::Traffic;

use super::{source, spelling};
use crate::entry::{
    Entry, Form, duration, firmware, given, join, other, prose, wire, wire_and_firmware, words, yes,
};

pub(super) fn commands(chip: &Chip) -> Vec<Entry> {
    chip.commands
        .iter()
        .map(|listed| command(chip, listed))
        .collect()
}

fn command(chip: &Chip, command: &Command) -> Entry {
    // The symbols are only the datasheet's names for the fields' bits.
    let meaning = command
        .bits
        .iter()
        .zip((0..command.width()).rev())
        .map(|(bit, position)| match bit {
            Bit::Field { field, .. } => {
                let field = &command.fields[*field];
                format!("{}{}", field.name.words(), field.extract(1 << position))
            }
            _ => bit.symbol().into(),
        });
    let fields = command
        .fields
        .iter()
        .map(|member| command_field(chip, command, member));
    let aliases = command.aliases.iter().map(|alias| {
        other(
            format!("alias {}", alias.name),
            invocation(command, &alias.assignments),
        )
    });
    let winners = command
        .loses_to
        .iter()
        .map(|winner| chip.commands[*winner].name.words());
    wire(
        format!("command {}", command.name.words()),
        command.pattern(),
    )
    .meaning(join(meaning, " "))
    .item(command.fields.iter().any(Field::is_configurable))
    .with(fields.chain(aliases))
    .with([
        other("loses to", join(winners, ", ")),
        spelling(&command.name),
        prose("text", &command.doc),
        source(chip, &["commands", command.name.as_str()]),
    ])
}

fn command_field(chip: &Chip, command: &Command, member: &Field) -> Entry {
    let symbol = |position: &u8| command.bits[usize::from(command.width() - 1 - position)].symbol();
    let initial = given(member.describe(member.initial));
    let reset = match member.has_reset {
        true => wire("reset", initial),
        false if member.role == Some(Role::Action) && member.initial == 0 => wire("reset", ""),
        false => wire("reset", initial)
            .with([other("standing", "unknown: this is the driver's default")]),
    };
    let clears = member.clears.map(|id| chip.field(id).unique_name.words());
    let place = match member.role {
        _ if member.is_configurable() => "Config and a setter",
        Some(Role::Duty) => "the driver's type",
        _ if member.is_setting() => "a setter",
        _ => "",
    };
    let full_name = Some(member.unique_name.words()).filter(|name| *name != member.name.words());
    field(member, join(member.positions.iter().map(symbol), " "))
        .item(true)
        .with([
            reset,
            wire("role", given(member.role.map(words))),
            wire("turns off", given(clears)),
            firmware("set through", place).item(member.is_configurable()),
            firmware("full name", given(full_name)),
        ])
}

/// What the fields of commands and of registers share.
fn field(field: &Field, bits: String) -> Entry {
    let (kind, on) = match field.kind {
        FieldKind::Switch { on } => (firmware("takes", "on or off"), Some(on)),
        FieldKind::Choice(_) => (firmware("takes", "a named value"), None),
        // Only the RAM maps say which addresses hold cells.
        FieldKind::Number { min, max } if field.role == Some(Role::RamPointer) => (
            firmware("its Rust type takes", format!("0x{min:02X} to 0x{max:02X}"))
                .allows([min..=max]),
            None,
        ),
        FieldKind::Number { min, max } => (
            firmware("takes", format!("{min} to {max}")).allows([min..=max]),
            None,
        ),
    };
    let values = field.values().iter().map(|value| {
        let digit = |bit: u8| match value.ignored >> bit & 1 {
            0 => (value.code >> bit & 1).to_string(),
            _ => "X".into(),
        };
        wire(
            format!("value {}", value.name),
            join((0..field.width()).rev().map(digit), ""),
        )
        .item(field.role != Some(Role::Duty))
        .with([prose("text", &value.doc)])
    });
    wire(format!("field {}", field.name.words()), bits)
        .meaning(join(&field.positions, " "))
        .with([kind, wire("on is", given(on)).only_changes()])
        .with(values)
        .with([spelling(&field.name), prose("text", &field.doc)])
}

/// Such as `mode_set display=true`.
fn invocation(command: &Command, assignments: &[Assignment]) -> String {
    let mut assignments = assignments.to_vec();
    assignments.sort_by_key(|assignment| command.fields[assignment.field].name.words());
    let values = assignments.iter().map(|assignment| {
        let field = &command.fields[assignment.field];
        format!(
            " {}={}",
            field.name.words(),
            given(field.describe(assignment.code))
        )
    });
    format!("{}{}", command.name.words(), join(values, ""))
}

pub(super) fn registers(chip: &Chip) -> Vec<Entry> {
    chip.registers
        .iter()
        .map(|listed| register(chip, listed))
        .collect()
}

fn register(chip: &Chip, register: &Register) -> Entry {
    let fields = register.fields.iter().map(|member| {
        let bits = match member.is_key_flag {
            true => (0..8)
                .rev()
                .filter(|bit| member.mask >> bit & 1 == 1)
                .collect(),
            false => member.field.positions.clone(),
        };
        let place = format!("byte {}, D{}", member.byte, join(bits, " D"));
        field(&member.field, place.clone())
            .meaning(place)
            .optional_item()
            .with([other("tells of a key press", yes(member.is_key_flag))])
    });
    let keys = register.keys.iter().map(|key| {
        let reading = match &key.reading {
            KeyReading::Bit { byte, bit } => format!("byte {byte}, D{bit}"),
            KeyReading::Codes(codes) => join(codes.iter().map(hex_code), " or "),
        };
        wire(format!("key {}", key.name), reading)
            .item(true)
            .form(Form::Series)
    });
    let sent = |selection: &Option<Selection>, otherwise: &str| match selection {
        Some(given) => invocation(&chip.commands[given.command], &given.assignments),
        None => otherwise.to_owned(),
    };
    let select = sent(&register.select, "no command");
    let pointer = (register.select.as_ref().zip(register.pointer))
        .map(|(select, field)| chip.commands[select.command].fields[field].name.words());
    let interrupt = register.interrupt.as_ref().map(|pin| {
        let taken = [("SEG", pin.seg), ("input", pin.input)].into_iter();
        let taken = taken.filter_map(|(kind, number)| Some(format!(", takes {kind} {}", number?)));
        let (when, high) = (sent(&pin.when, "always"), sent(&pin.high_when, "never"));
        format!("on: {when}, active high: {high}{}", join(taken, ""))
    });
    let optional = [
        pointer.map(|field| other("start byte set by", field)),
        (register.no_key.as_ref()).map(|code| wire("no key", hex_code(code))),
        (register.scan_ns).map(|ns| other("scan time", duration(ns))),
        interrupt.map(|text| other("interrupt pin", text)),
    ];
    wire_and_firmware(
        format!("register {}", register.name.words()),
        format!("{} bytes", register.bytes),
    )
    .optional_item()
    .form(Form::Brief)
    .with([
        wire("selected by", select),
        wire("wait", duration(register.wait_ns)),
        other("latches", yes(register.latches)),
        spelling(&register.name),
        prose("text", &register.doc),
        source(chip, &["registers", register.name.as_str()]),
    ])
    .with(optional.into_iter().flatten())
    .with(fields.chain(keys))
}

fn hex_code(code: &u8) -> String {
    format!("0x{code:02X}")
}

pub(super) fn sequences(chip: &Chip) -> Vec<Entry> {
    let plan = Plan::new(chip);
    plan.procedures()
        .map(|procedure| sequence(&plan, procedure))
        .collect()
}

fn sequence(plan: &Plan<'_>, procedure: &Procedure<'_>) -> Entry {
    let (chip, sequence) = (plan.chip, procedure.sequence);
    let steps = sequence.steps.iter().map(|step| match step {
        Step::Wait { ns } => format!("wait {}", duration(*ns)),
        Step::Send {
            command,
            assignments,
        } => invocation(&chip.commands[*command], assignments),
        Step::Configure => "configure".into(),
        Step::ClearRam => "clear_ram".into(),
    });
    let frames = Traffic::procedure(plan, procedure, &[]).to_string();
    // `init` takes one whether it waits or not.
    let takes_delay = procedure.waits() && Some(sequence) != chip.init.as_ref();
    wire(
        format!("sequence {}", sequence.name.words()),
        join(steps, "; "),
    )
    .optional_item()
    .with([
        wire("sends", join(frames.lines().map(counted_repeats), "; ")),
        firmware("needs a delay", yes(takes_delay)),
        spelling(&sequence.name),
        prose("text", &sequence.doc),
        source(chip, &["sequences", sequence.name.as_str()]),
    ])
}

/// Writes a cleared RAM as `00 ×8`.
fn counted_repeats(frame: &str) -> String {
    let words: Vec<_> = frame.trim_start_matches("# ").split(' ').collect();
    let runs = words.chunk_by(|a, b| a == b).map(|run| match run.len() {
        ..4 => run.join(" "),
        count => format!("{} ×{count}", run[0]),
    });
    join(runs, " ")
}
