//! Packages, with their pin tables and dimensions.

use vinka_model::Chip;
use vinka_model::chip::{Bounds, Compatible, Direction, OrderCode, Package, Pin, Target};

use super::anchor;
use super::flag::{Flag, flags};
use super::gallery::Gallery;
use super::limits::figures;
use super::summary::package_title;
use super::table::{Format, Row, Table};
use super::topic::{Topic, origin};
use crate::picture;
use crate::units::span;

/// Pins that share a row of the table, such as SEG0 to SEG30.
struct PinRun<'a> {
    pins: Vec<&'a Pin>,
    flags: Vec<Flag>,
}

fn pin_runs(chip: &Chip, package: usize) -> Vec<PinRun<'_>> {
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

pub fn topic(chip: &Chip, index: usize, gallery: &mut Gallery) -> Topic {
    let package = &chip.packages[index];
    let runs = pin_runs(chip, index);
    let flagged = runs
        .iter()
        .flat_map(|run| run.pins.iter().map(|_| !run.flags.is_empty()));
    let canvas = picture::package::draw(chip, package, &flagged.collect::<Vec<_>>());
    let (id, title) = (anchor::package(package), package_title(package));

    let row = |run: PinRun<'_>| {
        let (first, last) = (run.pins[0], run.pins[run.pins.len() - 1]);
        let (x, y) = first
            .position
            .map(|(x, y)| (format!("{x:.2}"), format!("{y:.2}")))
            .unzip();
        let cells = vec![
            span(&first.name, &last.name),
            span(first.number, last.number),
            direction(first.direction).into(),
            x.unwrap_or_default(),
            y.unwrap_or_default(),
            first.doc.clone(),
        ];
        let functions = run.pins.iter().flat_map(|pin| pin.name.split('/'));
        Row {
            id: anchor::pin(package, first),
            also: functions.collect::<Vec<_>>().join(" "),
            cells,
            flags: run.flags,
            ..Row::default()
        }
    };
    let columns = [
        ("Name", Format::Code),
        (
            if package.die.is_some() { "Pad" } else { "Pin" },
            Format::Figure,
        ),
        ("Type", Format::Term),
        ("X (µm)", Format::Figure),
        ("Y (µm)", Format::Figure),
        ("Function", Format::Prose),
    ];
    let pins = Table::new(&columns, runs.into_iter().map(row));
    let dimensions = (!package.dimensions.is_empty()).then(|| dimensions(&package.dimensions));
    let die = package.die.map(|die| {
        format!(
            "The die measures {} × {} µm, and each pad {2} × {2} µm.",
            die.width, die.height, die.pad_size
        )
    });
    Topic {
        origin: origin(chip, &["packages", package.name.as_str()]),
        caution: twin_caution(chip, package).unwrap_or_default(),
        paragraphs: [package.doc.clone()].into_iter().chain(die).collect(),
        figure: Some(gallery.add(&id, format!("The pins of the {title}, from above"), &canvas)),
        tables: [pins].into_iter().chain(dimensions).collect(),
        ..Topic::new(id, title)
    }
}

/// The warning that goes wherever another maker's pin numbers do.
pub fn twin_caution(chip: &Chip, package: &Package) -> Option<String> {
    let (twin, name) = (&package.twin, &chip.name);
    (!twin.is_empty()).then(|| format!(
        "This is the pinout of another maker's {twin}. That of the {name} is not known, and may differ: do not lay out a board from it."
    ))
}

/// What the part is sold as, and what it stands in for.
pub fn other_names(chip: &Chip) -> Vec<Topic> {
    let names = &chip.other_names;
    let order = |order: &OrderCode| {
        let mut with_pinout = chip
            .packages
            .iter()
            .filter(|package| package.twin.is_empty());
        let package =
            with_pinout.find(|package| package.name.as_str().eq_ignore_ascii_case(&order.package));
        let pinout = if package.is_some() {
            "known"
        } else {
            "not known"
        };
        Row {
            link: package.map(anchor::package).unwrap_or_default(),
            ..vec![order.code.clone(), order.package.clone(), pinout.into()].into()
        }
    };
    let compatible = |other: &Compatible| {
        let difference = Some(other.difference.as_str()).filter(|text| !text.is_empty());
        vec![
            other.name.clone(),
            difference
                .unwrap_or("No source names a difference in commands or RAM. Its pins may differ.")
                .into(),
        ]
    };
    let orders = (!names.order_codes.is_empty()).then(|| {
        let columns = ["Order code", "Package", "Pinout"].map(|heading| (heading, Format::Term));
        Topic {
            tables: vec![Table::new(&columns, names.order_codes.iter().map(order))],
            ..Topic::new("order-codes", "Order codes")
        }
    });
    let compatibles = (!names.compatible.is_empty()).then(|| {
        let columns = [("Part", Format::Term), ("How it differs", Format::Prose)];
        Topic {
            tables: vec![Table::new(
                &columns,
                names.compatible.iter().map(compatible),
            )],
            ..Topic::new("compatible-parts", "Compatible parts")
        }
    });
    orders.into_iter().chain(compatibles).collect()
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
    Table::new(&columns, dimensions.iter().map(row)).folded("Dimensions")
}
