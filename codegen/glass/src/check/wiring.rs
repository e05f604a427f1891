//! Labels reach only outputs that the chip has at this duty, and no output is wired twice.

use std::collections::HashMap;

use vinka_part::chip::{Display, RamMap};
use vinka_read::notation::{expand_names, expand_numbers, numbered, plain, summarize};
use vinka_read::{Errors, Name, Plain, Problem, Scalar, Sources, Span, Table, Text, counted};

use super::labels::{Labels, Reach, is_empty};
use super::table;
use super::table::{Context, PinTable, output_number};
use crate::format;
use crate::glass::Output;

/// The keys that say where labels are, of a glass or of one of its chips.
pub(super) struct Sheet<'a> {
    table: &'a Option<Text>,
    com_pins: &'a Option<Plain>,
    wiring: &'a Table<Scalar>,
    map: &'a Table<String>,
}

impl<'a> Sheet<'a> {
    pub fn of_glass(raw: &'a format::Glass) -> Self {
        Self {
            table: &raw.table,
            com_pins: &raw.com_pins,
            wiring: &raw.wiring,
            map: &raw.map,
        }
    }

    pub fn of_chip(raw: &'a format::Member) -> Self {
        Self {
            table: &raw.table,
            com_pins: &raw.com_pins,
            wiring: &raw.wiring,
            map: &raw.map,
        }
    }

    fn has_labels(&self) -> bool {
        self.table.is_some() || !self.map.0.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        !self.has_labels() && self.com_pins.is_none() && self.wiring.0.is_empty()
    }

    /// Without labels of its own it takes those of `other`, and whatever else it lacks.
    pub fn or(self, other: Self) -> Self {
        if self.has_labels() {
            return self;
        }
        Self {
            com_pins: if self.com_pins.is_some() {
                self.com_pins
            } else {
                other.com_pins
            },
            wiring: if self.wiring.0.is_empty() {
                other.wiring
            } else {
                self.wiring
            },
            ..other
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Outputs<'a> {
    pub part: &'a Name,
    pub display: &'a Display,
    pub map: &'a RamMap,
}

impl Outputs<'_> {
    fn find(self, name: &str) -> Result<Output, Problem> {
        let Self { part, display, map } = self;
        let duty = map.duty;
        let (seg_name, com_name) = (&display.outputs.seg, &display.outputs.com);
        if let Some(com) = numbered(name, com_name) {
            let coms: Vec<u8> = map.com_numbers().collect();
            let found = coms
                .iter()
                .copied()
                .find(|driven| u32::from(*driven) == com);
            return found.map(Output::Com).ok_or_else(|| {
                let help = format!("its {com_name}s are {}", summarize(com_name, &coms));
                Problem::new(
                    format!("the {part} has no {com_name}{com} at {duty} duty"),
                    help,
                )
            });
        }
        let seg = numbered(name, seg_name).ok_or_else(|| {
            Problem::new(
                format!("`{name}` is no output of the chip"),
                format!(
                    "write it like {seg_name}7 or {com_name}{}",
                    map.com_numbers().start
                ),
            )
        })?;
        let is = |driven: &u8| u32::from(*driven) == seg;
        if let Some(seg) = map.segs.iter().copied().find(is) {
            return Ok(Output::Seg(seg));
        }
        let message = match display.ram.maps.iter().flat_map(|map| &map.segs).any(is) {
            true => format!("the {part}'s {seg_name}{seg} is a {com_name} at {duty} duty"),
            false => format!("the {part} has no pin for {seg_name}{seg}"),
        };
        Err(Problem::new(
            message,
            format!(
                "at {duty} duty it drives {}",
                summarize(seg_name, &map.segs)
            ),
        ))
    }
}

/// Without `outputs`, whose errors are already reported, this only looks for more.
pub(super) fn labels(
    raw: &Sheet<'_>,
    outputs: Option<Outputs<'_>>,
    top: Span,
    sources: &Sources,
    errors: &mut Errors,
) -> Option<(Labels, Vec<(Output, u32)>)> {
    let before = errors.count();
    let (labels, wires) = match (&raw.table, raw.map.0.first()) {
        (Some(text), None) => {
            let com_pins = raw.com_pins.as_ref().and_then(|pins| pins.get());
            let context = Context {
                has_wiring: !raw.wiring.0.is_empty() || raw.com_pins.is_some(),
                com_pins: com_pins.and_then(|pins| expand_numbers(&pins.text, "").ok()),
            };
            let table = table::parse(text.get()?, text.span, context, sources, errors)?;
            match table.is_by_seg {
                true => (from_table_by_seg(&table, outputs, errors), HashMap::new()),
                false => from_table(raw, &table, outputs, errors),
            }
        }
        (None, Some(_)) => (from_map(raw, outputs, errors), HashMap::new()),
        (Some(text), Some((key, _))) => {
            let error = errors.at(key.span, "a glass has a `table` or a `[map]`, not both");
            error.also(text.span, "the table").help("remove one");
            return None;
        }
        (None, None) if raw.map.is_broken() => return None,
        (None, None) => {
            errors
                .at(top, "the glass has no labels")
                .help("add the vendor's `table` and `[wiring]`, or a `[map]`");
            return None;
        }
    };
    let is_readable = raw.map.readable().count() == raw.map.0.len();
    if !is_readable {
        return None;
    }
    if errors.count() == before
        && outputs.is_some()
        && raw.wiring.is_whole()
        && labels.wired().is_empty()
    {
        errors
            .at(top, "no label is wired to the chip")
            .help("`[wiring]` needs SEGs and COMs, as in \"SEG0-SEG7\" = \"12-5\" and \"COM0-COM3\" = \"1-4\"");
        return None;
    }
    let mut wiring: Vec<_> = wires
        .into_iter()
        .map(|(pin, output)| (output, pin))
        .collect();
    wiring.sort_unstable();
    Some((labels, wiring))
}

fn from_map(raw: &Sheet<'_>, outputs: Option<Outputs<'_>>, errors: &mut Errors) -> Labels {
    let stray = raw
        .wiring
        .0
        .first()
        .map(|(key, _)| key.span)
        .or(raw.com_pins.as_ref().map(|pins| pins.span));
    if let Some(span) = stray {
        errors
            .at(span, "a `[map]` is wired already")
            .help("remove this, or give the vendor's `table` instead");
    }
    let mut labels = Labels::default();
    let mut seen = HashMap::new();
    for (key, row) in &raw.map.0 {
        let name = plain(&key.text);
        let name = name.parse::<u32>().map_or(name, |seg| format!("SEG{seg}"));
        let seg =
            outputs.and_then(
                |outputs| match errors.accept(key.span, outputs.find(&name))? {
                    Output::Seg(seg) => Some(seg),
                    Output::Com(_) => {
                        errors
                            .at(key.span, "a map's rows are SEGs")
                            .help("list each SEG's labels from COM0 on");
                        None
                    }
                },
            );
        if let Some(first) = seg.and_then(|seg| seen.insert(seg, key.span)) {
            errors
                .at(key.span, format!("{name} is listed twice"))
                .also(first, "the other row")
                .help("keep one");
        }
        let words: Vec<&str> = row
            .get()
            .iter()
            .flat_map(|row| row.split(|c: char| c.is_whitespace() || ",，、".contains(c)))
            .filter(|word| !word.is_empty())
            .collect();
        let coms = outputs.map_or(words.len(), |outputs| outputs.map.coms().into());
        let is_whole = words.len() == coms;
        if !is_whole && row.get().is_some() {
            labels.may_lack_some = true;
            errors
                .at(
                    row.span,
                    format!(
                        "this gives {} for {}",
                        counted(words.len(), "label"),
                        counted(coms, "COM")
                    ),
                )
                .help("write `-` for an empty cell");
        }
        let first_com = outputs.map_or(0, |outputs| outputs.map.com_numbers().start);
        for (com, word) in (usize::from(first_com)..)
            .zip(&words)
            .filter(|(_, word)| !is_empty(word))
        {
            let reach = seg
                .filter(|_| is_whole)
                .map_or(Reach::Unknown, |seg| Reach::Wired((seg, com as u8)));
            labels.define(word, row.span, reach, errors);
        }
    }
    labels
}

/// The headings of such a table are the chip's own outputs, in any order.
fn from_table_by_seg(
    table: &PinTable<'_>,
    outputs: Option<Outputs<'_>>,
    errors: &mut Errors,
) -> Labels {
    let before = errors.count();
    let mut seen = HashMap::new();
    for (name, _) in &table.commons {
        if let Some(first) = output_number(name).and_then(|com| seen.insert(com, name.text)) {
            errors
                .at(
                    name.span,
                    format!("`{}` is the same COM as `{first}`", name.text),
                )
                .help("name each COM once");
        }
    }
    let mut labels = Labels::default();
    for entry in &table.entries {
        // The first wrong heading stands for the rest, as in a table that counts from 1.
        let cell = outputs
            .filter(|_| errors.count() == before)
            .and_then(|outputs| {
                let (names, com) = (&outputs.display.outputs, table.commons[entry.common].0);
                let com_name = match output_number(&com) {
                    Some(number) => format!("{}{number}", names.com),
                    None => com.text.into(),
                };
                let com = errors.accept(com.span, outputs.find(&com_name))?;
                let seg = outputs.find(&format!("{}{}", names.seg, entry.pin));
                match (errors.accept(entry.label.span, seg)?, com) {
                    (Output::Seg(seg), Output::Com(com)) => Some((seg, com)),
                    _ => None,
                }
            });
        let reach = cell.map_or(Reach::Unknown, Reach::Wired);
        labels.define(entry.label.text, entry.label.span, reach, errors);
    }
    labels
}

fn from_table(
    raw: &Sheet<'_>,
    table: &PinTable<'_>,
    outputs: Option<Outputs<'_>>,
    errors: &mut Errors,
) -> (Labels, HashMap<u32, Output>) {
    let before = errors.count();
    let commons = common_pins(raw, table, errors);
    let mut labels = Labels::default();
    // A COM too few or too many is a row that is missing or misread.
    labels.may_lack_some = commons.is_none();
    let wires = (commons.as_ref().zip(outputs)).map(|(commons, outputs)| match raw.wiring.0[..] {
        [] => printed_wires(table, commons, outputs, errors),
        _ => wires(raw, table, commons, outputs, errors),
    });
    let sound = commons
        .zip(wires)
        .filter(|_| errors.count() == before && raw.wiring.is_whole());
    for entry in &table.entries {
        let reach = sound.as_ref().map_or(Reach::Unknown, |(commons, wires)| {
            let common = commons[entry.common];
            match (wires.get(&entry.pin), wires.get(&common)) {
                (Some(Output::Seg(seg)), Some(Output::Com(com))) => Reach::Wired((*seg, *com)),
                (Some(_), _) => Reach::Open { pin: common },
                (None, _) => Reach::Open { pin: entry.pin },
            }
        });
        labels.define(entry.label.text, entry.label.span, reach, errors);
    }
    (labels, sound.map(|(_, wires)| wires).unwrap_or_default())
}

/// The chip's output on each glass pin, by the table's row for the chip.
fn printed_wires(
    table: &PinTable<'_>,
    commons: &[u32],
    outputs: Outputs<'_>,
    errors: &mut Errors,
) -> HashMap<u32, Output> {
    let (mut wires, names) = (HashMap::new(), &outputs.display.outputs);
    for (pin, word) in &table.chip_outputs {
        let kind = if commons.contains(pin) {
            &names.com
        } else {
            &names.seg
        };
        let name = output_number(word).map_or(word.text.into(), |number| format!("{kind}{number}"));
        let Some(output) = errors.accept(word.span, outputs.find(&name)) else {
            break;
        };
        if wires.values().any(|other| *other == output) {
            errors
                .at(word.span, format!("{name} is wired twice"))
                .help("keep one");
        }
        wires.insert(*pin, output);
    }
    wires
}

/// The glass pin of each of the table's COMs.
fn common_pins(raw: &Sheet<'_>, table: &PinTable<'_>, errors: &mut Errors) -> Option<Vec<u32>> {
    let Some(listed) = &raw.com_pins else {
        let pins = table.commons.iter().map(|(name, pin)| {
            if pin.is_none() {
                let error = errors.at(
                    name.span,
                    format!("the table does not show which pin is `{}`", name.text),
                );
                error.help("add `com_pins = \"1-4\"`, in the order of the table's COMs");
            }
            *pin
        });
        return pins.collect::<Option<Vec<u32>>>();
    };
    let pins = listed.parse(errors, |value| {
        let pins = expand_numbers(&value.text, "")?;
        let is_distinct = (0..pins.len()).all(|index| !pins[..index].contains(&pins[index]));
        let agrees = table
            .commons
            .iter()
            .zip(&pins)
            .all(|((_, shown), pin)| shown.is_none_or(|shown| shown == *pin));
        if let Some(entry) = table.entries.iter().find(|entry| pins.contains(&entry.pin)) {
            return Err(Problem::new(
                format!(
                    "pin {} is no COM: the table has `{}` on it",
                    entry.pin, entry.label.text
                ),
                "give the glass's own pin numbers, from the vendor's drawing",
            ));
        }
        if pins.len() == table.commons.len() && is_distinct && agrees {
            return Ok(pins);
        }
        let names = Vec::from_iter(table.commons.iter().map(|(name, _)| name.text));
        let help = format!(
            "give {} different pins, in the order of the table's COMs: `{}`",
            names.len(),
            names.join("`, `")
        );
        Err(Problem::new(
            "these pins do not match the table's COMs",
            help,
        ))
    })?;
    // A table that is printed from its highest COM down invites `1-4` all the same.
    let numbers = table
        .commons
        .iter()
        .map(|(name, shown)| output_number(name).filter(|_| shown.is_none()));
    let numbers: Vec<u32> = numbers.collect::<Option<_>>().unwrap_or_default();
    if numbers.len() > 1 && numbers.iter().rev().is_sorted() && pins.is_sorted() {
        let (first, pin) = (table.commons[0].0.text, pins[0]);
        errors
            .warn(listed.span, format!("the table starts with `{first}`, so this puts it on pin {pin}"))
            .help("list the pins in the table's order; if this is right, show each COM under its pin in the table");
    }
    Some(pins)
}

/// The chip's output on each glass pin.
fn wires(
    raw: &Sheet<'_>,
    table: &PinTable<'_>,
    commons: &[u32],
    outputs: Outputs<'_>,
    errors: &mut Errors,
) -> HashMap<u32, Output> {
    let mut wires = HashMap::new();
    let (mut seen_outputs, mut seen_pins) = (HashMap::new(), HashMap::new());
    for (key, value) in &raw.wiring.0 {
        let names = errors.accept(key.span, expand_names(&key.text));
        let pins = value.parse(errors, |value| expand_numbers(&value.text, ""));
        let (Some(names), Some(pins)) = (names, pins) else {
            continue;
        };
        if names.len() != pins.len() {
            let error = errors.at(
                value.span,
                format!(
                    "this gives {} for {}",
                    counted(pins.len(), "glass pin"),
                    counted(names.len(), "output")
                ),
            );
            error
                .also(key.span, "the outputs")
                .help("correct one of the ranges");
            continue;
        }
        let before = errors.count();
        for (name, pin) in names.iter().zip(pins) {
            // A range's first wrong wire stands for the rest.
            if errors.count() > before {
                break;
            }
            let Some(output) = errors.accept(key.span, outputs.find(name)) else {
                break;
            };
            if let Some(first) = seen_outputs.insert(output, key.span) {
                errors
                    .at(key.span, format!("{name} is wired twice"))
                    .also(first, "the other wire")
                    .help("keep one");
            } else if let Some(first) = seen_pins.insert(pin, value.span) {
                errors
                    .at(value.span, format!("glass pin {pin} is wired twice"))
                    .also(first, "the other wire")
                    .help("keep one");
            }
            let problem = match (output, commons.contains(&pin)) {
                (Output::Com(_), false) => Some(format!(
                    "{name} is wired to pin {pin}, which is no COM of the glass"
                )),
                (Output::Seg(_), true) => Some(format!(
                    "{name} is wired to pin {pin}, which is a COM of the glass"
                )),
                (Output::Seg(_), false) if !table.pins.contains(&pin) => {
                    Some(format!("the table has no pin {pin}"))
                }
                _ => None,
            };
            if let Some(message) = problem.filter(|_| errors.count() == before) {
                let error = errors.at(value.span, message);
                match table.corner_with(pin) {
                    Some(corner) => error
                        .also(
                            corner,
                            "the labels under this are taken for the names of the rows",
                        )
                        .help("start the heading with `PIN`, and each row with its COM"),
                    None => error.help("check this against the table and `com_pins`"),
                };
            }
            wires.insert(pin, output);
        }
    }
    wires
}
