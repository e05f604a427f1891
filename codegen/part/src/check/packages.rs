//! A package numbers every pin once, with as many names as numbers, and knows each signal.

use std::collections::{BTreeMap, HashMap, HashSet};

use vinka_read::notation::{Dimension, Quantity, expand_names, expand_numbers, summarize};
use vinka_read::{
    Errors, Key, Name, Plain, Problem, Scalar, Span, Table, counted, optional, suggestion, text_of,
};

use super::ram::quoted_seg_list;
use super::{limits, pins_match_ram};
use crate::chip::{Die, Direction, Outputs, Package, Pin, Ram, Shape};
use crate::format;

const MOST_PINS: u32 = 1024;

pub(super) fn check(
    raw: &format::Chip,
    ram: Option<&Ram>,
    outputs: &Outputs,
    errors: &mut Errors,
) -> Option<Vec<Package>> {
    raw.packages.check_all(|key, raw_package| {
        let name = errors.accept(key.span, Name::part(&key.text));
        let dimensions = raw_package.dimensions.check_all(|symbol, row| {
            Some((
                symbol.text.clone(),
                limits::row_of(row, &[Dimension::Length, Dimension::Angle], errors)?,
            ))
        });
        let outline = outline(key, raw_package, errors);
        let bonded = optional(&raw_package.segs, errors, |list| {
            quoted_seg_list(list, outputs)
        });
        let pins = pins(key, raw_package, &raw.signals, outputs, errors)?;
        if let Some(ram) = ram {
            pins_match_ram::check(key, &pins, bonded?.as_deref(), ram, outputs, errors);
        }
        let (shape, die) = outline?;
        for (pin, span) in &pins {
            let (message, is_last) = match (die, pin.position) {
                (None, None) => continue,
                (Some(die), Some((x, y))) if x <= die.width && y <= die.height => continue,
                (Some(_), Some(_)) => (format!("pad {} lies outside the die", pin.number), false),
                (Some(_), None) => (format!("pad {} lacks its `x` or `y`", pin.number), false),
                (None, Some(_)) => ("only a die's pads have `x` and `y`".into(), true),
            };
            let error = errors.at(*span, message);
            error.help("a die has a `size`, and each of its pads an `x` and a `y` within it");
            if is_last {
                break;
            }
        }
        if shape == Shape::Quad && pins.len() % 4 != 0 {
            let error = errors.at(
                key.span,
                format!("{} pins do not divide among four sides", pins.len()),
            );
            error.help("check the pins, or set `shape = \"dual\"`");
        }
        Some(Package {
            name: name?,
            part: text_of(&raw_package.part),
            twin: text_of(&raw_package.twin),
            doc: text_of(&raw_package.doc),
            shape,
            die,
            pins: pins.into_iter().map(|(pin, _)| pin).collect(),
            dimensions: dimensions?,
        })
    })
}

fn micrometres(value: &Scalar) -> Result<f64, Problem> {
    let length = Quantity::parse_as(&value.text, Dimension::Length)?;
    if !(1e-9..1.0).contains(&length.value) {
        return Err(Problem::new(
            format!("`{length}` is no length on a die"),
            "measure from its lower left corner",
        ));
    }
    Ok((length.value * 1e9).round() / 1e3)
}

fn outline(key: &Key, raw: &format::Package, errors: &mut Errors) -> Option<(Shape, Option<Die>)> {
    let usual = match ["QFN", "QFP"]
        .iter()
        .any(|kind| key.text.to_uppercase().contains(kind))
    {
        _ if raw.size.is_some() => Shape::Die,
        true => Shape::Quad,
        false => Shape::Dual,
    };
    let shape = optional(&raw.shape, errors, |shape| Ok(*shape))?.unwrap_or(usual);
    if shape != Shape::Die {
        return Some((shape, None));
    }
    let size = vinka_read::required(&raw.size, "size", key.span, errors);
    let pad = vinka_read::required(&raw.pad_size, "pad_size", key.span, errors);
    let pad_size = pad.and_then(|(span, value)| errors.accept(span, micrometres(value)));
    let (span, sides) = size?;
    let [width, height] = &sides[..] else {
        let error = errors.at(span, "a size is a width and a height");
        error.help("write it like [\"2000 um\", \"2300 um\"]");
        return None;
    };
    let [width, height] = [width, height].map(|side| side.parse(errors, micrometres));
    Some((
        shape,
        Some(Die {
            width: width?,
            height: height?,
            pad_size: pad_size?,
        }),
    ))
}

/// The pins in order, each with the place of its name.
fn pins(
    key: &Key,
    raw: &format::Package,
    signals: &Table<format::Signal>,
    outputs: &Outputs,
    errors: &mut Errors,
) -> Option<Vec<(Pin, Span)>> {
    let before = errors.count();
    let mut numbered = BTreeMap::<u32, Span>::new();
    let mut all_numbered = raw.pins.is_whole();
    let rows = raw.pins.check_all(|numbers_key, entry| {
        let numbers = errors.accept(numbers_key.span, pin_numbers(&numbers_key.text));
        all_numbered &= numbers.is_some();
        let numbers = numbers?;
        let listed_before =
            |number: &u32| Some((*number, numbered.insert(*number, numbers_key.span)?));
        let repeated: BTreeMap<u32, Span> = numbers.iter().filter_map(listed_before).collect();
        if let Some((_, first)) = repeated.first_key_value() {
            let repeated: Vec<u32> = repeated.keys().copied().collect();
            let error = errors.at(
                numbers_key.span,
                format!("the package lists {} twice", pin_list(&repeated)),
            );
            error
                .also(*first, "the other listing")
                .help("list each pin once; `remove` drops an inherited entry");
        }
        row(numbers_key, &numbers, &entry.0, signals, outputs, errors)
    });
    let count = optional(&raw.pin_count, errors, |value| pin_number(value.number()?))?;
    let digits = key
        .text
        .split(|c: char| !c.is_ascii_digit())
        .find(|digits| !digits.is_empty());
    let in_name = digits
        .and_then(|digits| digits.parse().ok())
        .filter(|count| *count <= MOST_PINS && raw.size.is_none());
    let count = count
        .or(in_name)
        .or(numbered.keys().next_back().copied())
        .unwrap_or(1);
    let missing: Vec<u32> = (1..=count)
        .filter(|number| !numbered.contains_key(number))
        .collect();
    let advice = "list every pin, or correct the count with `pin_count`";
    if all_numbered && !missing.is_empty() {
        errors
            .at(
                key.span,
                format!("`{}` lacks {}", key.text, pin_list(&missing)),
            )
            .help(advice);
    }
    if let Some((number, span)) = numbered
        .last_key_value()
        .filter(|(number, _)| **number > count)
    {
        errors
            .at(
                *span,
                format!(
                    "`{}` has {count} pins, so there is no pin {number}",
                    key.text
                ),
            )
            .help(advice);
    }
    let mut pins = rows?.concat();
    pins.sort_by_key(|(pin, _)| pin.number);
    report_repeated_names(&pins, outputs, errors);
    (errors.count() == before).then_some(pins)
}

fn pin_list(numbers: &[u32]) -> String {
    let noun = if numbers.len() == 1 { "pin" } else { "pins" };
    format!("{noun} {}", summarize("", numbers))
}

fn pin_numbers(text: &str) -> Result<Vec<u32>, Problem> {
    expand_numbers(text, "")?
        .into_iter()
        .map(pin_number)
        .collect()
}

fn pin_number(number: u32) -> Result<u32, Problem> {
    (1..=MOST_PINS)
        .contains(&number)
        .then_some(number)
        .ok_or_else(|| {
            Problem::new(
                format!("{number} is no pin number"),
                format!("pins count from 1 to {MOST_PINS}"),
            )
        })
}

fn row(
    key: &Key,
    numbers: &[u32],
    raw: &format::Pin,
    signals: &Table<format::Signal>,
    outputs: &Outputs,
    errors: &mut Errors,
) -> Option<Vec<(Pin, Span)>> {
    let span = raw.name.span;
    let mut names = raw.name.parse(errors, |text| expand_names(text))?;
    if let [name] = &names[..]
        && signal(name, signals, outputs)
            .is_ok_and(|found| found.is_some_and(|(io, _)| may_repeat(io)))
    {
        names = vec![name.clone(); numbers.len()];
    }
    if names.len() != numbers.len() {
        let error = errors.at(
            span,
            format!(
                "this gives {} for {}",
                counted(names.len(), "name"),
                counted(numbers.len(), "pin")
            ),
        );
        error.also(key.span, counted(numbers.len(), "pin"));
        error.help("correct one of the ranges; if the datasheet is wrong, say so in an erratum");
        return None;
    }
    let mut coordinate = |entry: &Option<Plain>| optional(entry, errors, micrometres);
    let (x, y) = (coordinate(&raw.x), coordinate(&raw.y));
    let position = x?.zip(y?);
    let pin = |(number, name): (&u32, String)| {
        let (direction, doc) = errors.accept(span, signal(&name, signals, outputs))??;
        Some((
            Pin {
                number: *number as u16,
                outputs: outputs.numbers_in(&name),
                name,
                direction,
                doc,
                position,
            },
            span,
        ))
    };
    numbers.iter().zip(names).map(pin).collect()
}

fn may_repeat(direction: Direction) -> bool {
    matches!(
        direction,
        Direction::Power | Direction::Ground | Direction::None
    )
}

/// A pin's direction and doc; `None` if its entry has an error of its own.
fn signal(
    name: &str,
    signals: &Table<format::Signal>,
    outputs: &Outputs,
) -> Result<Option<(Direction, String)>, Problem> {
    let both = format!("{}/{}", outputs.com, outputs.seg);
    let stem = match outputs.numbers_in(name) {
        (Some(_), Some(_)) => &both,
        (None, Some(_)) => &outputs.com,
        (Some(_), None) => &outputs.seg,
        (None, None) => name,
    };
    let find = |wanted: &str| {
        signals
            .0
            .iter()
            .find(|(key, _)| key.text.eq_ignore_ascii_case(wanted))
    };
    let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let of_any_number = || find(unnumbered).filter(|_| stem == name);
    match find(name).or(find(stem)).or_else(of_any_number) {
        Some((_, entry)) => Ok(entry
            .get()
            .and_then(|signal| Some((*signal.io.get()?, text_of(&signal.doc))))),
        None if signals.is_broken() => Ok(None),
        None if stem != name => Ok(Some((Direction::Output, String::new()))),
        None => Err(Problem::new(
            format!("`[signals]` has no `{name}`"),
            format!(
                "{} Or add it there: \"{name}\" = {{ io = \"input\", doc = \"…\" }}",
                sentence(suggestion(name, signals.names()))
            ),
        )),
    }
}

fn sentence(text: String) -> String {
    if text.ends_with('?') {
        text
    } else {
        text + "."
    }
}

fn report_repeated_names(pins: &[(Pin, Span)], outputs: &Outputs, errors: &mut Errors) {
    let mut seen = HashMap::new();
    let mut reported = HashSet::new();
    for (pin, span) in pins.iter().filter(|(pin, _)| !may_repeat(pin.direction)) {
        let outputs = [
            pin.seg().map(|seg| format!("{}{seg}", outputs.seg)),
            pin.com().map(|com| format!("{}{com}", outputs.com)),
        ];
        let mut functions: Vec<String> = outputs.into_iter().flatten().collect();
        if functions.is_empty() {
            functions.push(pin.name.to_uppercase());
        }
        for function in functions {
            if let Some(first) = seen.insert(function.clone(), *span)
                && reported.insert(*span)
            {
                let error = errors.at(*span, format!("two pins are named {function}"));
                error
                    .also(first, "the other one")
                    .help("only supply and unconnected pins repeat");
            }
        }
    }
}
