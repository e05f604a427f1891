//! What a board's designer reads: packages, pins and limits.

use vinka_model::chip::{Bounds, Limit, Package, Pin};
use vinka_model::{Chip, Quantity};

use super::source;
use crate::entry::{Entry, Form, given, join, other, prose, words};

pub(super) fn pins(chip: &Chip) -> Vec<Entry> {
    let mut entries: Vec<_> = chip
        .packages
        .iter()
        .map(|pinout| package(chip, pinout))
        .collect();
    // Pins that share their text, as all SEGs do, have it once.
    let mut seen: Vec<(String, &Pin)> = Vec::new();
    for pin in chip.packages.iter().flat_map(|package| &package.pins) {
        let stem = match pin.seg().or(pin.com()) {
            Some(_) => pin.name.replace(|c: char| c.is_ascii_digit(), ""),
            None => pin.name.clone(),
        };
        let mut alike = seen
            .iter()
            .filter(|(seen_stem, _)| *seen_stem == stem)
            .peekable();
        let name = if alike.peek().is_some() {
            &pin.name
        } else {
            &stem
        };
        if alike.all(|(_, earlier)| (earlier.direction, &earlier.doc) != (pin.direction, &pin.doc))
        {
            let signal = other(format!("signal {name}"), words(pin.direction));
            entries.push(signal.with([prose("text", &pin.doc)]));
            seen.push((stem, pin));
        }
    }
    entries
}

fn package(chip: &Chip, package: &Package) -> Entry {
    let pins = package.pins.iter().map(|pin| {
        let position = pin
            .position
            .map(|(x, y)| format!(" at {}, {} µm", rounded(x), rounded(y)));
        other(
            format!("pin {}", pin.number),
            format!("{}{}", pin.name, given(position)),
        )
    });
    let dimensions = package.dimensions.iter().map(|(symbol, bounds)| {
        figures(
            format!("dimension {symbol}"),
            std::slice::from_ref(bounds),
            "",
        )
    });
    let die = package.die.map(|die| {
        let [width, height, pad] = [die.width, die.height, die.pad_size].map(rounded);
        format!("{width} × {height} µm, with pads of {pad} µm")
    });
    // A twin may number its pins differently.
    let twin = Some(&package.twin).filter(|twin| !twin.is_empty());
    let twin = twin.map(|twin| format!(" of the compatible {twin}"));
    other(
        format!("package {}{}", package.name, given(twin)),
        format!("{} pins", package.pins.len()),
    )
    .optional_item()
    .form(Form::Brief)
    .with([
        other("sold as", &package.part),
        other("shape", words(package.shape)),
        other("die", given(die)),
        prose("text", &package.doc),
        source(chip, &["packages", package.name.as_str()]),
    ])
    .with(pins.chain(dimensions))
}

/// Without the noise that a change of unit leaves in a float.
fn rounded(micrometres: f64) -> f64 {
    (micrometres * 1e3).round() / 1e3
}

pub(super) fn limits(chip: &Chip) -> Vec<Entry> {
    let limit = |limit: &Limit| {
        let section = limit.section.key();
        figures(
            format!("{section} {}", limit.symbol),
            &limit.rows,
            &limit.when,
        )
        .form(Form::Brief)
        .with([
            other("formula", &limit.formula),
            other("role", given(limit.role.map(words))),
            prose("text", &limit.doc),
            source(chip, &[section, &limit.symbol]),
        ])
    };
    chip.limits.iter().map(limit).collect()
}

fn figures(name: String, rows: &[Bounds], when: &str) -> Entry {
    let text = |write: fn(&Quantity) -> String| {
        let row = |row: &Bounds| {
            let bounds = [("min", &row.min), ("typ", &row.typ), ("max", &row.max)].into_iter();
            let bounds =
                bounds.filter_map(|(key, bound)| Some(format!("{key} {}", write(bound.as_ref()?))));
            let supply = row
                .supply
                .as_ref()
                .map(|supply| format!(" at {}", write(supply)));
            join(bounds, ", ") + &given(supply)
        };
        join(rows.iter().map(row), "; ")
    };
    let exact = |figure: &Quantity| {
        format!(
            "{:.9e}{}{:?}",
            figure.value, figure.reference, figure.dimension
        )
    };
    let row_conditions = rows.iter().filter(|row| !row.when.is_empty()).map(|row| {
        let supply = row.supply.as_ref().map(|supply| format!("at {supply}: "));
        given(supply) + &row.when
    });
    let conditions = (!when.is_empty())
        .then(|| when.to_owned())
        .into_iter()
        .chain(row_conditions);
    other(name, text(Quantity::to_string))
        .meaning(text(exact))
        .with([other("conditions", join(conditions, "; "))])
}
