//! Every figure has a fitting unit, and min, typ and max are in order.

use std::collections::HashMap;

use vinka_read::notation::{Dimension, Quantity};
use vinka_read::{Errors, Key, Plain, Problem, Table, given, optional, text_of};

use crate::chip::{Bounds, Limit, LimitRole, Section};
use crate::format;

pub(super) fn sections(raw: &format::Chip) -> [(Section, &Table<format::Limit>); 4] {
    [
        (Section::Absolute, &raw.absolute),
        (Section::Dc, &raw.dc),
        (Section::Ac, &raw.ac),
        (Section::Timing, &raw.timing),
    ]
}

/// Gives an entry for each limit, which is `None` if that has errors.
pub(super) fn check(raw: &format::Chip, errors: &mut Errors) -> Vec<Option<Limit>> {
    let mut roles = HashMap::new();
    let mut checked = Vec::new();
    for (section, table) in sections(raw) {
        checked.extend(table.0.iter().map(|(key, entry)| {
            let raw = entry.get()?;
            if let (Some(at), Some(role)) = (&raw.role, given(&raw.role))
                && let Some(first) = roles.insert(role, at.span)
            {
                let error = errors.at(at.span, "two figures have this role");
                error
                    .also(first, "the other one")
                    .help("keep the role on one");
            }
            limit(section, key, raw, errors)
        }));
    }
    checked
}

fn limit(section: Section, key: &Key, raw: &format::Limit, errors: &mut Errors) -> Option<Limit> {
    let role = optional(&raw.role, errors, |role| Ok(*role))?;
    let allowed = dimensions(section, &key.text, role);
    let figures = [&raw.min, &raw.typ, &raw.max];
    let has_main_row = figures.iter().any(|figure| figure.is_some());
    let main_row = bounds(figures, allowed, errors);
    let mut supplies = HashMap::new();
    let rows = raw.at.check_all(|key, row| {
        let volts = Quantity::parse_as(&key.text, Dimension::Voltage).and_then(|volts| {
            let is_supply = volts.reference.is_empty() && (0.1..100.0).contains(&volts.value);
            let problem = Problem::new(
                format!("`{volts}` is no supply voltage"),
                "write it like \"3 V\"",
            );
            is_supply.then_some(volts).ok_or(problem)
        });
        let supply = errors.accept(key.span, volts);
        if let Some(volts) = &supply
            && let Some(first) = supplies.insert(millivolts(volts), key.span)
        {
            let error = errors.at(key.span, format!("two rows are for {volts}"));
            error
                .also(first, "the other row")
                .help("to override an inherited row, spell its key the same");
        }
        let row = row_of(row, allowed, errors);
        Some(Bounds {
            supply: Some(supply?),
            ..row?
        })
    });
    if !has_main_row && raw.at.0.is_empty() && !raw.at.is_broken() && raw.formula.is_none() {
        let error = errors.at(key.span, format!("`{}` has no figure", key.text));
        error.help("add `min`, `typ` or `max`, or rows under `at`");
        return None;
    }
    Some(Limit {
        section,
        symbol: key.text.clone(),
        doc: text_of(&raw.doc),
        role,
        when: text_of(&raw.when),
        formula: text_of(&raw.formula),
        rows: has_main_row
            .then_some(main_row?)
            .into_iter()
            .chain(rows?)
            .collect(),
    })
}

/// What a figure can measure, going by its role, its table or its symbol. Empty allows anything.
fn dimensions(section: Section, symbol: &str, role: Option<LimitRole>) -> &'static [Dimension] {
    use Dimension::*;
    let role = role.filter(|role| !role.is_only_drawn());
    match (role, section, symbol.chars().next()) {
        (Some(LimitRole::Supply), ..) => &[Voltage],
        (Some(LimitRole::Clock | LimitRole::ReadClock), ..) => &[Frequency],
        (Some(_), ..) => &[Time],
        (None, _, Some('f' | 'F')) => &[Frequency],
        (None, _, Some('V')) => &[Voltage],
        (None, _, Some('I')) => &[Current],
        (None, _, Some('R')) => &[Resistance],
        (None, Section::Absolute, Some('T')) => &[Temperature],
        (None, _, Some('t')) => &[Time, SlewRate],
        (None, Section::Timing, _) => &[Time, Frequency, SlewRate],
        _ => &[],
    }
}

pub(super) fn row_of(
    raw: &format::Bounds,
    allowed: &[Dimension],
    errors: &mut Errors,
) -> Option<Bounds> {
    let row = bounds([&raw.min, &raw.typ, &raw.max], allowed, errors)?;
    Some(Bounds {
        when: text_of(&raw.when),
        ..row
    })
}

fn bounds(
    figures: [&Option<Plain>; 3],
    allowed: &[Dimension],
    errors: &mut Errors,
) -> Option<Bounds> {
    let quantities = figures.map(|figure| {
        optional(figure, errors, |value| {
            match (value.text.parse::<Quantity>(), allowed) {
                (Ok(quantity), _) if allowed.contains(&quantity.dimension) => Ok(quantity),
                (parsed, []) => parsed,
                (parsed, _) => {
                    let wrong = |_| format!("`{}` has the wrong unit", value.text);
                    let message = parsed.map_or_else(|problem| problem.message, wrong);
                    let units: Vec<_> = allowed.iter().map(|kind| kind.units()).collect();
                    let help = format!("write it in quotes, with one of {}", units.join(", "));
                    Err(Problem::new(message, help))
                }
            }
        })
    });
    let present: Vec<_> = (["min", "typ", "max"]
        .into_iter()
        .zip(figures)
        .zip(&quantities))
    .filter_map(|((name, at), quantity)| {
        Some((name, at.as_ref()?.span, quantity.as_ref()?.as_ref()?))
    })
    .collect();
    // Datasheets rank source currents, which are negative, by their size.
    let is_sourced =
        |quantity: &Quantity| quantity.dimension == Dimension::Current && quantity.value < 0.0;
    let by_size = present.iter().all(|(.., quantity)| is_sourced(quantity))
        && present.is_sorted_by(|a, b| a.2.value >= b.2.value);
    for (index, (high_name, high_span, high)) in present.iter().enumerate() {
        let earlier = &present[..index];
        let is_above = |low: &Quantity| {
            low.reference == high.reference && low.value > high.value + high.value.abs() * 1e-9
        };
        if let Some((_, span, low)) = earlier
            .iter()
            .find(|(.., low)| low.dimension != high.dimension)
        {
            let error = errors.at(
                *high_span,
                format!("`{high}` and `{low}` measure different things"),
            );
            error
                .also(*span, "the other figure")
                .help("correct one of the units");
            break;
        } else if let Some((name, span, low)) =
            earlier.iter().find(|(.., low)| !by_size && is_above(low))
        {
            let error = errors.at(
                *span,
                format!("`{name}` ({low}) is above `{high_name}` ({high})"),
            );
            error
                .also(*high_span, "the lower figure")
                .help("swap them, or correct a unit");
            break;
        }
    }
    let [min, typ, max] = quantities;
    Some(Bounds {
        supply: None,
        min: min?,
        typ: typ?,
        max: max?,
        when: String::new(),
    })
}

pub(super) fn millivolts(supply: &Quantity) -> i64 {
    (supply.value * 1e3).round() as i64
}
