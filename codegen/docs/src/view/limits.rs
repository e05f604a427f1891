//! The timing and electrical tables.

use vinka_model::chip::{Bounds, Limit, Section, Target};
use vinka_model::{Chip, Quantity};

use super::anchor;
use super::flag::flags;
use super::gallery::{Figure, Gallery};
use super::table::{Format, Row, Table};
use super::topic::{Topic, origin};
use crate::picture;
use crate::transport::{self, Transport};

const SECTIONS: [(Section, &str); 4] = [
    (Section::Timing, "Timing"),
    (Section::Absolute, "Absolute maximum ratings"),
    (Section::Dc, "DC characteristics"),
    (Section::Ac, "AC characteristics"),
];

/// A topic for each section that has figures.
pub fn sections(chip: &Chip, gallery: &mut Gallery) -> Vec<Topic> {
    let columns = [
        ("Symbol", Format::Term),
        ("Parameter", Format::Prose),
        ("Supply", Format::Figure),
        ("Min", Format::Figure),
        ("Typ", Format::Figure),
        ("Max", Format::Figure),
        ("Conditions", Format::Prose),
        ("Other source", Format::Aside),
    ];
    let topic = |(section, title): (Section, &str)| {
        let limits = chip
            .limits
            .iter()
            .enumerate()
            .filter(|(_, limit)| limit.section == section);
        let origins: Vec<_> = limits
            .map(|(index, limit)| (index, origin(chip, &[section.key(), &limit.symbol])))
            .collect();
        // What most rows cite stands once, above the table.
        let (_, usual) = origins.iter().rev().max_by_key(|(_, origin)| {
            origins.iter().filter(|(_, other)| other == origin).count()
        })?;
        let rows = origins.iter().flat_map(|(index, origin)| {
            let origin = match origin.as_str() {
                same if same == usual => "",
                "" => "this part's own",
                other => other,
            };
            rows(chip, *index, origin)
        });
        Some(Topic {
            origin: usual.clone(),
            tables: vec![Table::new(&columns, rows)],
            figure: (section == Section::Timing)
                .then(|| diagram(chip, gallery))
                .flatten(),
            ..Topic::new(anchor::limits(section), title)
        })
    };
    SECTIONS.into_iter().filter_map(topic).collect()
}

fn diagram(chip: &Chip, gallery: &mut Gallery) -> Option<Figure> {
    let sketches = [Transport::of(chip).sketch, transport::power_on()];
    let canvases = sketches
        .iter()
        .filter_map(|sketch| picture::timing::draw(sketch, &chip.limits));
    let canvas = canvases.reduce(|mut above, below| {
        above.stack(below);
        above
    });
    Some(gallery.add(
        "timing",
        "What each symbol measures; not to scale".into(),
        &canvas?,
    ))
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
fn rows(chip: &Chip, index: usize, origin: &str) -> Vec<Row> {
    let limit = &chip.limits[index];
    // A formula is too wide for the column of typical values.
    let parameter = match limit.formula.as_str() {
        "" => limit.doc.clone(),
        formula => format!("{}: typically {formula}", limit.doc),
    };
    let first = limit.rows.first();
    let mut rows = vec![Row {
        id: anchor::limit(limit),
        cells: cells(
            [&limit.symbol, &parameter, origin],
            first,
            conditions(limit, first),
        ),
        flags: flags(chip, &Target::Limit(index)),
        ..Row::default()
    }];
    for (above, bounds) in limit.rows.iter().zip(limit.rows.iter().skip(1)) {
        let conditions = match conditions(limit, Some(bounds)) {
            same if above.when == bounds.when && !same.is_empty() => "As above".into(),
            different => different,
        };
        rows.push(cells([""; 3], Some(bounds), conditions).into());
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
    [symbol, parameter, origin]: [&str; 3],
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
        origin.into(),
    ]
}
