//! Commands, with their fields and values.

use std::ops::RangeInclusive;

use serde::Serialize;
use vinka_c::Spelling;
use vinka_model::Chip;
use vinka_model::chip::{Assignment, Bit, Command, Field, FieldKind, Role, Target};
use vinka_plan::Plan;
use vinka_rust::spelling;
use vinka_wave::Traffic;

use super::anchor;
use super::flag::{Flag, flags};
use super::gallery::{Figure, Gallery, Medium};
use super::in_c::duty_flag;
use super::table::{Format, Table};
use super::topic::origin;
use crate::picture::bits::Layout;
use crate::picture::{self, Style};
use crate::units::{hex, list, span};

#[derive(Debug, Serialize)]
pub struct CommandView {
    id: String,
    name: String,
    /// The datasheet's names for it.
    aliases: String,
    doc: String,
    origin: String,
    /// In lines that fit a table's cell.
    pattern: Vec<String>,
    bits: Vec<BitView>,
    /// For the values of [`example`], as are the next three.
    traffic: String,
    rust: String,
    c: Option<String>,
    /// The flag that the C driver must be generated with.
    c_duty: Option<String>,
    diagram: Figure,
    /// Only the site has these two. It shows the first on a phone.
    narrow_diagram: Option<Figure>,
    waveform: Option<Figure>,
    fields: Vec<FieldView>,
    flags: Vec<Flag>,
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
    /// Empty if it is inherited as its command is.
    origin: String,
    colour: String,
    /// Its bits and its reset state, in sentences.
    facts: String,
    accessors: Vec<String>,
    c_accessors: Vec<String>,
    values: Table,
}

fn traffic(plan: &Plan<'_>, command: usize, bits: u32) -> Traffic {
    let fields = plan.chip.commands[command].fields.iter().enumerate();
    let assignments = fields.map(|(index, field)| Assignment {
        field: index,
        code: field.extract(bits),
    });
    Traffic::command(plan, command, &assignments.collect::<Vec<_>>())
}

/// What `vinka encode` prints for a command's word, without the line's end.
pub fn sends(plan: &Plan<'_>, command: usize, bits: u32) -> String {
    traffic(plan, command, bits).to_string().trim_end().into()
}

fn is_trigger(field: &Field) -> bool {
    matches!(field.role, Some(Role::Reset | Role::Action))
        && matches!(field.kind, FieldKind::Switch { .. })
}

/// The code that a field is first shown with: one that does what the command is for.
pub fn example(chip: &Chip, field: &Field) -> u32 {
    match number_range(chip, field) {
        Some((codes, _)) => field.initial.clamp(*codes.start(), *codes.end()),
        None if is_trigger(field) => field.off_code() ^ 1,
        None => field.initial,
    }
}

/// A number's codes, also as text. Those of the RAM pointer are the addresses that hold cells.
pub fn number_range(chip: &Chip, field: &Field) -> Option<(RangeInclusive<u32>, String)> {
    let FieldKind::Number { min, max } = field.kind else {
        return None;
    };
    if field.role != Some(Role::RamPointer) {
        return Some((min..=max, span(min, max)));
    }
    let ends = chip.maps().iter().map(crate::ram_layout::addresses);
    let (first, last) = ends.reduce(|(a, b), (c, d)| (a.min(c), b.max(d)))?;
    let (first, last) = match u32::from(last) >> field.width() {
        0 => (min.max(first.into()), max.min(last.into())),
        _pages => (min, max),
    };
    Some((first..=last, span(hex(first), hex(last))))
}

impl CommandView {
    pub fn new(plan: &Plan<'_>, index: usize, c: Option<&Spelling>, gallery: &mut Gallery) -> Self {
        let chip = plan.chip;
        let command = &chip.commands[index];
        let (id, name) = (anchor::command(command), &command.name);
        let fields = command.fields.iter();
        let bits = fields.fold(command.base_bits(), |bits, field| {
            bits | field.place(example(chip, field))
        });
        let is_site = gallery.medium == Medium::Site;
        let mut diagram = |layout| {
            let canvas = picture::bits::draw(&chip.bus, command, layout, is_site.then_some(bits));
            gallery.add(&id, format!("The bits of {name}"), &canvas)
        };
        let bit = |bit: &Bit| BitView {
            symbol: bit.symbol().into(),
            colour: picture::bits::fill(bit).class(),
            is_ignored: *bit == Bit::Ignored,
        };
        Self {
            diagram: diagram(Layout::Wide),
            narrow_diagram: is_site.then(|| diagram(Layout::Narrow)),
            waveform: is_site.then(|| {
                let canvas = picture::waveform::draw_command(
                    chip,
                    &traffic(plan, index, bits),
                    command.bits.len(),
                );
                gallery.add(&id, format!("The bus waveform of {name}"), &canvas)
            }),
            id,
            name: name.to_string(),
            aliases: list(command.aliases.iter().map(|alias| &alias.name)),
            doc: command.doc.clone(),
            origin: origin(chip, &["commands", name.as_str()]),
            pattern: pattern(command),
            bits: command.bits.iter().map(bit).collect(),
            traffic: sends(plan, index, bits),
            rust: spelling::command(command, bits),
            c: c.map(|c| c.command(command, bits)),
            c_duty: (command.fields.iter())
                .find_map(|field| duty_flag(chip, field, field.extract(bits))),
            fields: (0..command.fields.len())
                .map(|field| FieldView::new(plan, index, field, c))
                .collect(),
            flags: flags(chip, &Target::Command(index)),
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

/// A code as `vinka encode` takes it, in the form that reads best.
pub fn value_name(field: &Field, code: u32) -> String {
    match field.kind {
        FieldKind::Switch { .. } if field.role == Some(Role::RamPage) => code.to_string(),
        FieldKind::Switch { on } => if code == on { "on" } else { "off" }.into(),
        _ if field.role == Some(Role::RamPointer) => hex(code),
        _ => field.describe(code).unwrap_or(code.to_string()),
    }
}

/// Such as `bias=1/3`.
pub fn setting(field: &Field, code: u32) -> String {
    format!("{}={}", field.name, value_name(field, code))
}

/// Such as "bits 5, 3–1".
pub fn positions(positions: &[u8]) -> String {
    let runs = positions.chunk_by(|high, low| *high == low + 1);
    let noun = if positions.len() == 1 { "bit" } else { "bits" };
    format!(
        "{noun} {}",
        list(runs.map(|run| span(run[0], run[run.len() - 1])))
    )
}

impl FieldView {
    fn new(plan: &Plan<'_>, command_index: usize, index: usize, c: Option<&Spelling>) -> Self {
        let chip = plan.chip;
        let command = &chip.commands[command_index];
        let field = &command.fields[index];
        let initial = value_name(field, field.initial);
        let state = match field.has_reset {
            _ if matches!(field.role, Some(Role::Reset | Role::Action)) => {
                "It acts once, and is not stored".into()
            }
            true => format!("It resets to {initial}"),
            false if field.is_setting() => {
                format!("It has no documented reset state, and the driver's default is {initial}")
            }
            false => "It has no documented reset state".into(),
        };
        let keys = [
            "commands",
            command.name.as_str(),
            "fields",
            field.name.as_str(),
        ];
        let [of_field, of_command] = [&keys[..], &keys[..2]].map(|keys| chip.lineage.of(keys));
        let origin = match origin(chip, &keys) {
            _ if (&of_field.inherited_from, of_field.is_changed)
                == (&of_command.inherited_from, of_command.is_changed) =>
            {
                String::new()
            }
            none if none.is_empty() => "this part's own".into(),
            origin => origin,
        };
        Self {
            id: anchor::field(command, field),
            name: field.name.to_string(),
            doc: field.doc.clone(),
            origin,
            colour: Style::of_field(index).class(),
            facts: format!("It takes {}. {state}.", positions(&field.positions)),
            accessors: spelling::accessors(chip, field),
            c_accessors: c.map(|c| c.accessors(field)).unwrap_or_default(),
            values: values(plan, command_index, field, c),
        }
    }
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

fn values(plan: &Plan<'_>, index: usize, field: &Field, c: Option<&Spelling>) -> Table {
    let command = &plan.chip.commands[index];
    let sends = |code| {
        sends(
            plan,
            index,
            command.initial_bits() & !field.mask() | field.place(code),
        )
    };
    let in_c = |code| c.and_then(|c| c.value(field, code).or(duty_flag(plan.chip, field, code)));
    let row = |code, ignored, doc: &str| {
        let doc = match is_trigger(field) {
            true if field.is_on(code) => "Acts.",
            true => "Does nothing.",
            false => doc,
        };
        vec![
            code_pattern(field, code, ignored),
            value_name(field, code),
            spelling::value(field, code),
            in_c(code).unwrap_or_default(),
            sends(code),
            doc.into(),
        ]
    };
    let rows = match (&field.kind, number_range(plan.chip, field)) {
        (&FieldKind::Number { min, max }, Some((codes, text))) => {
            let ends = |text: &dyn Fn(u32) -> String| {
                format!("{} … {}", text(*codes.start()), text(*codes.end()))
            };
            let remark = match codes == (min..=max) {
                true => String::new(),
                false => format!(
                    "The cells lie within these addresses. The Rust type takes {}, as the others do no harm.",
                    span(hex(min), hex(max))
                ),
            };
            vec![vec![
                ends(&|code| code_pattern(field, code, 0)),
                text,
                spelling::number(field, "N"),
                c.map(|_| "N".into()).unwrap_or_default(),
                ends(&sends),
                remark,
            ]]
        }
        (FieldKind::Choice(values), _) => values
            .iter()
            .map(|value| row(value.code, value.ignored, &value.doc))
            .collect(),
        _ => vec![row(0, 0, ""), row(1, 0, "")],
    };
    let symbol = |position: &u8| command.bits[usize::from(command.width() - 1 - position)].symbol();
    let symbols = field
        .positions
        .iter()
        .map(symbol)
        .collect::<Vec<_>>()
        .join(" ");
    let columns = [
        (symbols.as_str(), Format::Code),
        ("Value", Format::Term),
        ("Rust", Format::Code),
        ("C", Format::Code),
        ("Sends", Format::Code),
        ("Meaning", Format::Prose),
    ];
    Table::new(&columns, rows).stacking()
}
