//! The timing and electrical tables.

use serde::Serialize;
use vinka_model::chip::{Bounds, Limit, Section, Target};
use vinka_model::{Chip, Quantity};

use super::anchor;
use super::errata::flags;
use super::table::{Format, Row, Table};

const SECTIONS: [(Section, &str); 4] = [
    (Section::Timing, "Timing"),
    (Section::Absolute, "Absolute maximum ratings"),
    (Section::Dc, "DC characteristics"),
    (Section::Ac, "AC characteristics"),
];

#[derive(Debug, Serialize)]
pub struct LimitsView {
    id: String,
    title: &'static str,
    /// `None` if the description has no such figures.
    table: Option<Table>,
}

pub fn sections(chip: &Chip) -> Vec<LimitsView> {
    let columns = [
        ("Symbol", Format::Term),
        ("Parameter", Format::Prose),
        ("Supply", Format::Figure),
        ("Min", Format::Figure),
        ("Typ", Format::Figure),
        ("Max", Format::Figure),
        ("Conditions", Format::Prose),
    ];
    let view = |(section, title)| {
        let own = (0..chip.limits.len()).filter(|index| chip.limits[*index].section == section);
        let rows: Vec<_> = own.flat_map(|index| rows(chip, index)).collect();
        LimitsView {
            id: anchor::limits(section),
            title,
            table: (!rows.is_empty()).then(|| Table::new(&columns, rows)),
        }
    };
    SECTIONS.map(view).into()
}

fn text(quantity: &Option<Quantity>) -> String {
    quantity
        .as_ref()
        .map(|quantity| quantity.to_string().replace('-', "−"))
        .unwrap_or_default()
}

/// Min, typ and max.
pub fn figures(bounds: &Bounds) -> [String; 3] {
    [&bounds.min, &bounds.typ, &bounds.max].map(text)
}

/// One for each supply voltage. Only the first names the limit.
fn rows(chip: &Chip, index: usize) -> Vec<Row> {
    let limit = &chip.limits[index];
    // A formula is too wide for the column of typical values.
    let parameter = match limit.formula.as_str() {
        "" => limit.doc.clone(),
        formula => format!("{}: typically {formula}", limit.doc),
    };
    let first = limit.rows.first();
    let mut rows = vec![Row {
        cells: cells([&limit.symbol, &parameter], first, conditions(limit, first)),
        flags: flags(chip, &Target::Limit(index)),
        ..Row::default()
    }];
    for (above, bounds) in limit.rows.iter().zip(limit.rows.iter().skip(1)) {
        let conditions = match conditions(limit, Some(bounds)) {
            same if above.when == bounds.when && !same.is_empty() => "As above".into(),
            own => own,
        };
        rows.push(cells(["", ""], Some(bounds), conditions).into());
    }
    rows
}

fn conditions(limit: &Limit, bounds: Option<&Bounds>) -> String {
    let mut conditions = vec![
        limit.when.as_str(),
        bounds.map_or("", |bounds| &bounds.when),
    ];
    conditions.retain(|condition| !condition.is_empty());
    conditions.join("; ")
}

fn cells(
    [symbol, parameter]: [&str; 2],
    bounds: Option<&Bounds>,
    conditions: String,
) -> Vec<String> {
    let [min, typ, max] = bounds.map(figures).unwrap_or_default();
    let supply = bounds
        .map(|bounds| text(&bounds.supply))
        .unwrap_or_default();
    vec![
        symbol.into(),
        parameter.into(),
        supply,
        min,
        typ,
        max,
        conditions,
    ]
}
