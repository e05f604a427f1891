//! Commands, with their fields and values.

use serde::Serialize;
use vinka_model::chip::{Alias, Assignment, Bit, Command, Field, FieldKind, Role, Target};
use vinka_plan::Plan;
use vinka_wave::{Traffic, Waveform};

use super::anchor;
use super::calculator::Calculator;
use super::errata::{Flag, flags};
use super::gallery::{Figure, Gallery, Medium};
use super::table::{Format, Table};
use crate::picture::bits::Layout;
use crate::picture::{self, Style};
use vinka_rust::spelling as rust;
use crate::units::{list, span};

#[derive(Debug, Serialize)]
pub struct CommandView {
    id: String,
    name: String,
    doc: String,
    /// In lines that fit a table's cell.
    pattern: Vec<String>,
    bits: Vec<BitView>,
    /// With every field at its initial value, as is `rust`.
    traffic: String,
    rust: String,
    aliases: Option<Table>,
    /// The bit diagram. In Markdown it holds the waveform too.
    diagram: Figure,
    /// The site shows this one on a phone.
    narrow_diagram: Option<Figure>,
    waveform: Option<Figure>,
    fields: Vec<FieldView>,
    flags: Vec<Flag>,
    calculator: Calculator,
}

#[derive(Debug, Serialize)]
struct BitView {
    symbol: String,
    colour: String,
    is_ignored: bool,
}

#[derive(Debug, Serialize)]
struct FieldView {
    id: String,
    name: String,
    doc: String,
    colour: String,
    /// Such as "bits 5, 3, 1".
    positions: String,
    has_reset: bool,
    is_setting: bool,
    initial: String,
    accessors: Vec<String>,
    values: Table,
}

/// What `vinka encode` prints, without the line's end.
fn traffic(plan: &Plan<'_>, command: usize, assignments: &[Assignment]) -> String {
    Traffic::command(plan, command, assignments)
        .to_string()
        .trim_end()
        .into()
}

impl CommandView {
    pub fn new(plan: &Plan<'_>, index: usize, gallery: &mut Gallery) -> Self {
        let chip = plan.chip;
        let command = &chip.commands[index];
        let id = anchor::command(command);
        let mut diagram = picture::bits::draw(&chip.bus, command, Layout::Wide);
        let wave = Waveform::new(chip, &Traffic::command(plan, index, &[]), 0);
        let wave = picture::waveform::draw(&wave, "");
        let name = &command.name;
        let (title, waveform) = match gallery.medium {
            Medium::Markdown => {
                diagram.stack(wave);
                (format!("The bits of {name}, and its bus waveform"), None)
            }
            Medium::Site => {
                let waveform = gallery.add(&id, format!("The bus waveform of {name}"), &wave);
                (
                    format!("The bits of {name}: {}", command.pattern()),
                    Some(waveform),
                )
            }
        };
        let narrow_diagram = (gallery.medium == Medium::Site).then(|| {
            let canvas = picture::bits::draw(&chip.bus, command, Layout::Narrow);
            gallery.add(&id, title.clone(), &canvas)
        });
        let bit = |bit: &Bit| BitView {
            symbol: bit.symbol().into(),
            colour: picture::bits::fill(bit).class(),
            is_ignored: *bit == Bit::Ignored,
        };
        Self {
            diagram: gallery.add(&id, title, &diagram),
            narrow_diagram,
            waveform,
            id,
            name: name.to_string(),
            doc: command.doc.clone(),
            pattern: pattern(command),
            bits: command.bits.iter().map(bit).collect(),
            traffic: traffic(plan, index, &[]),
            rust: rust::command(command, command.initial_bits()),
            aliases: (!command.aliases.is_empty()).then(|| aliases(plan, index)),
            fields: (0..command.fields.len())
                .map(|field| FieldView::new(plan, index, field))
                .collect(),
            flags: flags(chip, &Target::Command(index)),
            calculator: Calculator::new(chip, command),
        }
    }
}

/// A byte a line, with no spaces among fixed and ignored bits: `C 10X E M0 XX`.
fn pattern(command: &Command) -> Vec<String> {
    let is_plain = |bit: &Bit| matches!(bit, Bit::Fixed(_) | Bit::Ignored);
    let line = |bits: &[Bit]| {
        let words = bits.chunk_by(|a, b| is_plain(a) && is_plain(b));
        let words: Vec<String> = words
            .map(|word| word.iter().map(Bit::symbol).collect())
            .collect();
        words.join(" ")
    };
    let length = if command.bits.len() < 16 { 16 } else { 8 };
    command.bits.chunks(length).map(line).collect()
}

/// Such as `bias=1/3`, as `vinka encode` takes it.
pub fn setting(field: &Field, code: u32) -> String {
    format!(
        "{}={}",
        field.name,
        field.describe(code).unwrap_or(code.to_string())
    )
}

fn aliases(plan: &Plan<'_>, index: usize) -> Table {
    let chip = plan.chip;
    let command = &chip.commands[index];
    let row = |alias: &Alias| {
        let settings = alias
            .assignments
            .iter()
            .map(|own| setting(&command.fields[own.field], own.code));
        vec![
            alias.name.clone(),
            list(settings),
            traffic(plan, index, &alias.assignments),
        ]
    };
    let columns = [
        ("Datasheet name", Format::Term),
        ("Means", Format::Code),
        ("Sends", Format::Code),
    ];
    Table::new(&columns, command.aliases.iter().map(row))
}

impl FieldView {
    fn new(plan: &Plan<'_>, command_index: usize, index: usize) -> Self {
        let chip = plan.chip;
        let command = &chip.commands[command_index];
        let field = &command.fields[index];
        let runs = field.positions.chunk_by(|high, low| *high == low + 1);
        let noun = if field.width() == 1 { "bit" } else { "bits" };
        let sends = |code| traffic(plan, command_index, &[Assignment { field: index, code }]);
        Self {
            id: anchor::field(command, field),
            name: field.name.to_string(),
            doc: field.doc.clone(),
            colour: Style::of_field(index).class(),
            positions: format!(
                "{noun} {}",
                list(runs.map(|run| span(run[0], run[run.len() - 1])))
            ),
            has_reset: field.has_reset,
            is_setting: field.is_setting(),
            initial: field.describe(field.initial).unwrap_or_default(),
            accessors: match field.role {
                Some(Role::Duty) if chip.ram.maps.len() == 1 => Vec::new(),
                _ => rust::accessors(chip, field),
            },
            values: values(command, field, sends),
        }
    }
}

/// The datasheet's names for a field's bits, highest first.
pub fn symbols<'a>(command: &'a Command, field: &'a Field) -> impl Iterator<Item = &'a str> {
    let symbol = |position: &u8| command.bits[usize::from(command.width() - 1 - position)].symbol();
    field.positions.iter().map(symbol)
}

/// A code in binary, with `X` for the bits of `ignored`.
pub fn code_pattern(field: &Field, code: u32, ignored: u32) -> String {
    let digit = |bit: u8| match (ignored >> bit & 1, code >> bit & 1) {
        (1, _) => 'X',
        (_, 1) => '1',
        _ => '0',
    };
    (0..field.width()).rev().map(digit).collect()
}

fn values(command: &Command, field: &Field, sends: impl Fn(u32) -> String) -> Table {
    let row = |code, ignored, doc: &str| {
        let mark = match (code == field.initial, field.has_reset, field.is_setting()) {
            (true, true, _) => " (reset)",
            (true, false, true) => " (default)",
            _ => "",
        };
        vec![
            code_pattern(field, code, ignored),
            field.describe(code).unwrap_or_default() + mark,
            rust::value(field, code),
            sends(code),
            doc.into(),
        ]
    };
    let rows = match field.kind {
        FieldKind::Switch { .. } => vec![row(0, 0, ""), row(1, 0, "")],
        FieldKind::Choice(ref values) => values
            .iter()
            .map(|value| row(value.code, value.ignored, &value.doc))
            .collect(),
        FieldKind::Number { min, max } => {
            let range = |text: &dyn Fn(u32) -> String| format!("{} … {}", text(min), text(max));
            vec![vec![
                range(&|code| code_pattern(field, code, 0)),
                format!("{min} to {max}"),
                rust::number(field, "N"),
                range(&sends),
                String::new(),
            ]]
        }
    };
    let symbols = symbols(command, field).collect::<Vec<_>>().join(" ");
    let columns = [
        (symbols.as_str(), Format::Code),
        ("Value", Format::Term),
        ("Rust", Format::Code),
        ("Sends", Format::Code),
        ("Meaning", Format::Prose),
    ];
    Table::new(&columns, rows)
}
