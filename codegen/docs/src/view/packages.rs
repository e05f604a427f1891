//! Packages, with their pin tables and dimensions.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Bounds, Direction, Pin, Target};

use super::anchor;
use super::errata::{Flag, flags};
use super::gallery::{Figure, Gallery};
use super::limits::figures;
use super::summary::package_title;
use super::table::{Format, Row, Table};
use crate::picture;
use crate::units::span;

#[derive(Debug, Serialize)]
pub struct PackageView {
    id: String,
    title: String,
    doc: String,
    figure: Figure,
    pins: Table,
    dimensions: Option<Table>,
}

/// Pins that share a row of the table, such as SEG0 to SEG30.
pub struct PinRun<'a> {
    pub pins: Vec<&'a Pin>,
    flags: Vec<Flag>,
}

pub fn pin_runs(chip: &Chip, package: usize) -> Vec<PinRun<'_>> {
    let mut runs: Vec<PinRun<'_>> = Vec::new();
    for (index, pin) in chip.packages[package].pins.iter().enumerate() {
        let flags = flags(
            chip,
            &Target::Pin {
                package,
                pin: index,
            },
        );
        match runs.last_mut() {
            Some(run) if run.flags == flags && run.goes_on_with(pin) => run.pins.push(pin),
            _ => runs.push(PinRun {
                pins: vec![pin],
                flags,
            }),
        }
    }
    runs
}

impl PinRun<'_> {
    /// Outputs that count up or down by one make a run. A die's pads each need their coordinates.
    fn goes_on_with(&self, next: &Pin) -> bool {
        let last = self.pins[self.pins.len() - 1];
        let stem = |pin: &Pin| pin.name.replace(|c: char| c.is_ascii_digit(), "");
        let steps = [(last.seg(), next.seg()), (last.com(), next.com())];
        let mut steps = steps
            .into_iter()
            .filter_map(|(from, to)| Some(from?.abs_diff(to?)))
            .peekable();
        steps.peek().is_some()
            && steps.all(|step| step == 1)
            && next.position.is_none()
            && (stem(last), last.direction, &last.doc) == (stem(next), next.direction, &next.doc)
    }
}

impl PackageView {
    pub fn new(chip: &Chip, index: usize, gallery: &mut Gallery) -> Self {
        let package = &chip.packages[index];
        let runs = pin_runs(chip, index);
        let flagged = runs
            .iter()
            .flat_map(|run| run.pins.iter().map(|_| !run.flags.is_empty()));
        let canvas =
            picture::package::draw(chip.name.as_str(), package, &flagged.collect::<Vec<_>>());
        let id = anchor::package(package);

        let row = |run: PinRun<'_>| {
            let (first, last) = (run.pins[0], run.pins[run.pins.len() - 1]);
            let (x, y) = first
                .position
                .map(|(x, y)| (format!("{x:.2}"), format!("{y:.2}")))
                .unzip();
            let cells = vec![
                span(first.number, last.number),
                span(&first.name, &last.name),
                direction(first.direction).into(),
                x.unwrap_or_default(),
                y.unwrap_or_default(),
                first.doc.clone(),
            ];
            Row {
                id: anchor::pin(package, first),
                cells,
                flags: run.flags,
            }
        };
        let columns = [
            (
                if package.die.is_some() { "Pad" } else { "Pin" },
                Format::Figure,
            ),
            ("Name", Format::Code),
            ("Type", Format::Term),
            ("X (µm)", Format::Figure),
            ("Y (µm)", Format::Figure),
            ("Function", Format::Prose),
        ];
        Self {
            figure: gallery.add(
                &id,
                format!("The pins of the {}, from above", package.name),
                &canvas,
            ),
            id,
            title: package_title(package),
            doc: package.doc.clone(),
            pins: Table::new(&columns, runs.into_iter().map(row)),
            dimensions: (!package.dimensions.is_empty()).then(|| dimensions(&package.dimensions)),
        }
    }
}

fn direction(direction: Direction) -> &'static str {
    match direction {
        Direction::Input => "input",
        Direction::Output => "output",
        Direction::Bidirectional => "in and out",
        Direction::Power => "power",
        Direction::Ground => "ground",
        Direction::None => "unconnected",
    }
}

fn dimensions(dimensions: &[(String, Bounds)]) -> Table {
    let row = |(symbol, bounds): &(String, Bounds)| {
        let [min, typ, max] = figures(bounds);
        vec![symbol.clone(), min, typ, max, bounds.when.clone()]
    };
    let columns = [
        ("Symbol", Format::Term),
        ("Min", Format::Figure),
        ("Typ", Format::Figure),
        ("Max", Format::Figure),
        ("Remark", Format::Prose),
    ];
    Table::new(&columns, dimensions.iter().map(row))
}
