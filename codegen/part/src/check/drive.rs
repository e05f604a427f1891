//! An LCD has a bias unless its drive is static. An LED part has none, but may describe its scan.

use vinka_read::notation::{Dimension, Fraction, Quantity, plain};
use vinka_read::{At, Errors, Problem, Span, Text, counted, given, optional};

use super::SpoiledRoles;
use super::ram::up_to;
use super::roles::role_span;
use crate::chip::{Command, Drives, FieldKind, Level, Outputs, Role, Scan, find_role};
use crate::format;

pub(super) fn drives(raw: &format::Chip) -> Drives {
    given(&raw.drives).unwrap_or(Drives::Lcd)
}

pub(super) fn outputs(raw: &format::Chip, errors: &mut Errors) -> Outputs {
    let usual = Outputs::default();
    let Some((span, raw)) = raw
        .outputs
        .as_ref()
        .and_then(|at| Some((at.span, at.get()?)))
    else {
        return usual;
    };
    let mut name =
        |entry: &Option<Text>| optional(entry, errors, |text| output_name(text)).flatten();
    let outputs = Outputs {
        seg: name(&raw.seg).unwrap_or(usual.seg),
        com: name(&raw.com).unwrap_or(usual.com),
    };
    if outputs.seg == outputs.com {
        errors
            .at(
                span,
                format!("both kinds of output are called {}", outputs.seg),
            )
            .help("`seg` names the outputs that carry data, and `com` those that are scanned");
        return Outputs::default();
    }
    outputs
}

fn output_name(text: &str) -> Result<String, Problem> {
    let name = plain(text).to_uppercase();
    let is_word = (1..=8).contains(&name.len()) && name.chars().all(|c| c.is_ascii_alphabetic());
    is_word.then_some(name).ok_or_else(|| {
        Problem::new(
            format!("`{text}` cannot name a kind of output"),
            "write up to eight letters without a number, such as \"ROW\" or \"GRID\"",
        )
    })
}

pub(super) fn biases(
    raw: &format::Chip,
    commands: &[Command],
    spoiled: &SpoiledRoles<Role>,
    top: Span,
    errors: &mut Errors,
) -> Option<Vec<Fraction>> {
    if spoiled.cover(&[Role::Bias]) || raw.drives.as_ref().is_some_and(|at| at.get().is_none()) {
        return None;
    }
    let field = find_role(commands, Role::Bias);
    let fixed = raw.fixed_bias.as_ref();
    if drives(raw) == Drives::Led {
        let named = field.and_then(|id| role_span(raw, id));
        if let Some(span) = named.or(fixed.map(|fixed| fixed.span)) {
            errors
                .at(span, "an LED driver has no bias")
                .also(raw.drives.as_ref()?.span, "the part drives LEDs")
                .help("remove this");
        }
        return Some(Vec::new());
    }
    let maps = raw.ram.as_ref().and_then(|ram| Some(&ram.get()?.maps));
    let is_static = maps.is_some_and(|maps| {
        !maps.0.is_empty() && maps.names().all(|duty| duty.parse() == Ok(Fraction(1)))
    });
    let (at, biases) = match (field, fixed) {
        (Some(id), None) => {
            let values = commands[id.command].fields[id.field].values();
            let biases = values.iter().map(|value| value.name.parse().ok());
            (role_span(raw, id)?, biases.collect::<Option<_>>()?)
        }
        (None, Some(fixed)) => match fixed.parse(errors, |text| text.parse())? {
            Fraction(1) if is_static => return Some(Vec::new()),
            bias => (fixed.span, vec![bias]),
        },
        (Some(_), Some(fixed)) => {
            errors
                .at(
                    fixed.span,
                    "the bias is not fixed: a field has the role `bias`",
                )
                .help("remove one");
            return None;
        }
        (None, None) if is_static => return Some(Vec::new()),
        (None, None) => {
            let at = raw.name.as_ref().map_or(top, |name| name.span);
            errors
                .at(at, "the driver needs a field with the role `bias`")
                .help("add `role = \"bias\"` to the field that picks it or, if there is no choice, `fixed_bias = \"1/3\"`")
                .help("an LED driver has no bias: write `drives = \"led\"`");
            return None;
        }
    };
    if biases.contains(&Fraction(1)) {
        errors
            .at(at, "a bias of 1/1 cannot multiplex")
            .help("a bias is \"1/2\" or smaller; only a part whose one map is \"1/1\" has none");
        return None;
    }
    Some(biases)
}

pub(super) fn scan(
    raw: &format::Chip,
    commands: &[Command],
    spoiled: &SpoiledRoles<Role>,
    errors: &mut Errors,
) -> Option<Scan> {
    let field =
        find_role(commands, Role::Brightness).filter(|_| !spoiled.cover(&[Role::Brightness]));
    let mut codes: Vec<u32> = match field.map(|id| &commands[id.command].fields[id.field].kind) {
        Some(FieldKind::Number { min, max }) => (*min..=*max).collect(),
        Some(FieldKind::Choice(values)) => values.iter().map(|value| value.code).collect(),
        Some(FieldKind::Switch { .. }) | None => Vec::new(),
    };
    codes.sort_unstable();
    let unknown = |code| Level {
        code,
        pulse_width: None,
        current: None,
    };
    let mut scan = Scan {
        levels: codes.into_iter().map(unknown).collect(),
        ..Scan::default()
    };
    let Some(entry) = &raw.scan else {
        return Some(scan);
    };
    if drives(raw) != Drives::Led {
        errors
            .at(entry.span, "only an LED driver has a `[scan]`")
            .help("write `drives = \"led\"`, or remove this");
    }
    let raw = entry.get()?;
    let slot = optional(&raw.slot, errors, |text| {
        Quantity::parse_as(text, Dimension::Time)?.nanoseconds()
    });
    let key_slots = optional(&raw.key_slots, errors, up_to(32));
    let count = (!spoiled.cover(&[Role::Brightness])).then_some(scan.levels.len());
    let widths = by_code(&raw.pulse_widths, "pulse width", count, share, errors);
    let current = |text: &str| Quantity::parse_as(text, Dimension::Current);
    let currents = by_code(&raw.currents, "current", count, current, errors);
    let (mut widths, mut currents) = (widths?.into_iter(), currents?.into_iter());
    for level in &mut scan.levels {
        (level.pulse_width, level.current) = (widths.next().flatten(), currents.next().flatten());
    }
    scan.slot_ns = slot?;
    scan.key_slots = key_slots?.unwrap_or(0) as u8;
    Some(scan)
}

/// A list with a figure, or "unknown", for each of the brightness field's `count` codes.
fn by_code<T>(
    entry: &Option<At<Vec<Text>>>,
    noun: &str,
    count: Option<usize>,
    parse: impl Fn(&str) -> Result<T, Problem>,
    errors: &mut Errors,
) -> Option<Vec<Option<T>>> {
    let Some(entry) = entry else {
        return Some(Vec::new());
    };
    let listed = entry.get()?;
    if let Some(count) = count.filter(|count| *count != listed.len()) {
        let (figures, levels) = (
            counted(listed.len(), noun),
            counted(count, "brightness level"),
        );
        errors
            .at(entry.span, format!("this gives {figures} for {levels}"))
            .help("list one for each code of the field with the role `brightness`");
    }
    let figure = |text: &String| (text != "unknown").then(|| parse(text)).transpose();
    listed
        .iter()
        .map(|text| text.parse(errors, figure))
        .collect()
}

fn share(text: &str) -> Result<(u32, u32), Problem> {
    let compact = plain(text).replace(' ', "");
    let parts = compact.split_once('/');
    let numbers = parts.and_then(|(on, of)| Some((on.parse().ok()?, of.parse().ok()?)));
    numbers
        .filter(|(on, of)| on <= of && *of > 0)
        .ok_or_else(|| {
            Problem::new(
                format!("`{text}` is no share of a slot"),
                "write a fraction of at most 1, such as \"10/16\"",
            )
        })
}

pub(super) fn initial_bias(commands: &[Command], biases: &[Fraction]) -> Option<Fraction> {
    let field = find_role(commands, Role::Bias).map(|id| &commands[id.command].fields[id.field]);
    let chosen = field.and_then(|field| field.value(field.initial)?.name.parse().ok());
    chosen.or(biases.first().copied())
}
