//! A glass's docs: its picture, its labels, its wiring and its methods.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Serialize;
use vinka_c::Spelling;
use vinka_model::chip::{Pin, Target};
use vinka_model::glass::{Element, ElementKind, Member, Output, Readout};
use vinka_model::{Chip, Description, Glass};
use vinka_sim::Screen;

use super::flag::{Flag, flags, general_doubts};
use super::gallery::Medium;
use super::glass_preview::Preview;
use super::in_c::CView;
use super::packages::twin_caution;
use super::summary::page_of;
use super::table::{Format, Table};

#[derive(Debug, Serialize)]
pub struct GlassView {
    name: String,
    text: String,
    pub page: String,
    chip: String,
    chip_page: String,
    duty: String,
    bias: Option<String>,
    address: Option<String>,
    /// Each of several chips, with its address.
    chips: Vec<String>,
    /// An `svg` element, with every cell lit.
    pub picture: String,
    labels: Table,
    wiring: Table,
    /// What must be read before the pin numbers of `wiring`.
    cautions: Vec<String>,
    /// The part's errata and notes that bear on the wiring.
    flags: Vec<Flag>,
    methods: Table,
    keys: Table,
    example: String,
    c: CView,
    preview: Preview,
}

impl GlassView {
    pub fn new(glass: &Glass, medium: Medium) -> Self {
        let (c_view, c) = CView::new(Description::Glass(glass.clone().into()), medium);
        let cells = glass.labels.iter().map(|(_, cell)| *cell);
        Self {
            name: glass.name.to_string(),
            text: glass.summary.clone(),
            page: page_of(&glass.name),
            chip: glass.chip.name.to_string(),
            chip_page: page_of(&glass.chip.name),
            duty: glass.map.duty.to_string(),
            bias: glass.bias.map(|bias| bias.to_string()),
            address: glass.address.map(|address| format!("0x{address:02X}")),
            chips: glass.chips.iter().map(Member::title).collect(),
            picture: Screen::new(Arc::new(glass.clone()), cells).svg(),
            labels: labels(glass),
            wiring: wiring(glass),
            cautions: cautions(&glass.chip),
            flags: wiring_flags(glass),
            methods: methods(glass, c.as_ref()),
            keys: keys(glass, c.as_ref()),
            c: c_view,
            example: vinka_rust::glass_example(glass),
            preview: Preview::new(glass),
        }
    }
}

/// The outputs that reach a label, each with its chip's index: by chip, the COMs and then the SEGs.
fn outputs(glass: &Glass) -> BTreeSet<(usize, Output)> {
    let cells = glass.labels.iter().map(|(_, cell)| glass.locate(*cell));
    cells
        .flat_map(|(chip, (seg, com))| [(chip, Output::Seg(seg)), (chip, Output::Com(com))])
        .collect()
}

fn labels(glass: &Glass) -> Table {
    let coms = glass.map.com_numbers();
    let names: Vec<String> = coms
        .clone()
        .map(|com| format!("{}{com}", glass.display.outputs.com))
        .collect();
    let headings = ["Output"]
        .into_iter()
        .chain(names.iter().map(String::as_str));
    let columns: Vec<_> = headings.map(|heading| (heading, Format::Term)).collect();
    let rows = outputs(glass).into_iter().filter_map(|(chip, output)| {
        let Output::Seg(seg) = output else {
            return None;
        };
        let label = |com| glass.label(glass.cell_of(chip, (seg, com))?);
        let labels = coms
            .clone()
            .map(|com| label(com).unwrap_or_default().into());
        Some(
            [glass.output_name_on(chip, output)]
                .into_iter()
                .chain(labels)
                .collect(),
        )
    });
    Table::verbatim(&columns, &rows.collect::<Vec<_>>())
}

fn carries(pin: &Pin, output: Output) -> bool {
    match output {
        Output::Seg(seg) => pin.seg() == Some(seg.into()),
        Output::Com(com) => pin.com() == Some(com.into()),
    }
}

fn cautions(chip: &Chip) -> Vec<String> {
    if chip.packages.is_empty() {
        let name = &chip.name;
        return vec![format!(
            "No pinout is known for the {name}: take its pin numbers from your datasheet."
        )];
    }
    let packages = chip.packages.iter();
    let mut cautions = Vec::from_iter(packages.filter_map(|package| twin_caution(chip, package)));
    cautions.dedup();
    cautions
}

/// Those on the glass's RAM map, on the pins that it uses, and on the part as a whole.
fn wiring_flags(glass: &Glass) -> Vec<Flag> {
    let (chip, outputs) = (&glass.chip, outputs(glass));
    let mut targets = vec![Target::Map(glass.map.duty)];
    for (package, pinout) in chip.packages.iter().enumerate() {
        let pins = pinout.pins.iter().enumerate();
        let used = pins.filter(|(_, pin)| outputs.iter().any(|(_, output)| carries(pin, *output)));
        targets.extend(used.map(|(pin, _)| Target::Pin { package, pin }));
    }
    let mut found = general_doubts(chip);
    for flag in targets.iter().flat_map(|target| flags(chip, target)) {
        if !found.contains(&flag) {
            found.push(flag);
        }
    }
    found
}

fn wiring(glass: &Glass) -> Table {
    let packages = &glass.chip.packages;
    let headings: Vec<String> = packages
        .iter()
        .map(|package| format!("Pin of the {}", super::summary::package_title(package)))
        .collect();
    let headings = ["Output", "Glass pin"]
        .into_iter()
        .chain(headings.iter().map(String::as_str));
    let columns: Vec<_> = headings.map(|heading| (heading, Format::Term)).collect();
    let glass_pins: BTreeMap<(usize, Output), u32> = glass.wires().collect();
    let rows = outputs(glass).into_iter().map(|(chip, output)| {
        let chip_pins = packages.iter().map(|package| {
            let pin = package.pins.iter().find(|pin| carries(pin, output));
            pin.map_or("none".into(), |pin| pin.number.to_string())
        });
        let glass_pin = glass_pins
            .get(&(chip, output))
            .map(u32::to_string)
            .unwrap_or_default();
        [glass.output_name_on(chip, output), glass_pin]
            .into_iter()
            .chain(chip_pins)
            .collect::<Vec<_>>()
    });
    Table::new(&columns, rows)
}

fn methods(glass: &Glass, c: Option<&Spelling>) -> Table {
    let columns = [
        ("Element", Format::Term),
        (c.map_or("Method", |_| "In Rust"), Format::Code),
        ("In C", Format::Code),
        ("Shows", Format::Prose),
    ];
    let rows = glass
        .elements
        .iter()
        .enumerate()
        .flat_map(|(index, element)| {
            let mut first = Some([element.name.to_string(), shows(element)]);
            let mut calls = c.into_iter().flat_map(move |c| c.element(index, element));
            vinka_rust::glass_methods(glass, element)
                .into_iter()
                .map(move |method| {
                    let [name, shows] = first.take().unwrap_or_default();
                    vec![name, method, calls.next().unwrap_or_default(), shows]
                })
        });
    Table::new(&columns, rows)
}

fn keys(glass: &Glass, c: Option<&Spelling>) -> Table {
    let columns = [
        ("Key", Format::Term),
        ("In Rust", Format::Code),
        ("In C", Format::Code),
        ("On the chip", Format::Term),
    ];
    let rows = glass.keys.iter().enumerate().map(|(index, named)| {
        let variant = vinka_rust::variant(&named.variant);
        vec![
            named.name.clone(),
            format!("Key::{variant}"),
            c.map_or("", |c| c.named_key(index)).into(),
            named.key.name.clone(),
        ]
    });
    Table::new(&columns, rows)
}

fn shows(element: &Element) -> String {
    let kind = match &element.kind {
        ElementKind::Readout(readout) => readout_shows(readout),
        ElementKind::Icon(_) => "On or off.".into(),
        ElementKind::Choice(_) => "One of its values, or none.".into(),
        ElementKind::Bars(bars) if bars.fills => format!("From 0 to {} bars.", bars.steps.len()),
        ElementKind::Bars(bars) => format!("One of {} marks, or with 0 none.", bars.steps.len()),
        ElementKind::Matrix(matrix) => {
            format!(
                "{} × {} pixels.",
                matrix.width,
                matrix.pixels.len() / matrix.width
            )
        }
    };
    format!("{kind} {}", element.doc).trim().into()
}

fn readout_shows(readout: &Readout) -> String {
    let digits = readout.digits.iter().flat_map(|digit| {
        let numerals = digit.numerals();
        let fullest = numerals
            .iter()
            .find(|numeral| **numeral == '8')
            .or(numerals.last())
            .copied();
        fullest
            .into_iter()
            .chain(digit.separators.iter().map(|separator| separator.character))
    });
    let sign = if readout.sign.is_empty() { "" } else { "-" };
    let example = match usize::from(readout.decimals) {
        0 => String::new(),
        decimals => format!(" The integer 1 shows as 0.{}1.", "0".repeat(decimals - 1)),
    };
    format!(
        "A number or text in the form “{sign}{}”.{example}",
        digits.collect::<String>()
    )
}
