//! A glass's facts. Elements are told by their labels, so that a change of wiring shows only once.

use std::hash::{DefaultHasher, Hash, Hasher};

use vinka_model::Glass;
use vinka_model::chip::Bus;
use vinka_model::glass::{
    Cell, Digit, DrawingNode, Element, ElementKind, NamedKey, Readout, Shape,
};

use crate::entry::{
    Entry, Form, firmware, given, join, other, prose, stated, wire, wire_and_firmware, yes,
};
use crate::part::spelling;

pub(crate) fn topics(glass: &Glass) -> Vec<(&'static str, Vec<Entry>)> {
    let overview = firmware("glass", &glass.name)
        .meaning(glass.name.words())
        .with([
            prose("summary", &glass.summary),
            wire_and_firmware("duty", glass.map.duty),
            wire("bias", given(glass.bias)),
            wire("I2C address", address(glass)),
            wire_and_firmware("chips", chips(glass)),
            prose("drawing", drawing(glass)),
        ]);
    let labels = glass.labels.iter().map(|(label, cell)| {
        wire(format!("label {label}"), glass.outputs_of(*cell))
            .optional_item()
            .form(Form::Series)
            .with([firmware("name in code", given(glass.label_name(*cell)))])
    });
    let wiring = glass.wires().map(|((chip, output), pin)| {
        other(
            glass.output_name_on(chip, output),
            format!("glass pin {pin}"),
        )
        .form(Form::Series)
    });
    let elements = glass.elements.iter().map(|shown| element(glass, shown));
    vec![
        ("Glass", vec![overview]),
        ("Labels", labels.collect()),
        (
            "Wiring",
            stated([other("wiring", "").form(Form::Brief).with(wiring)]),
        ),
        ("Elements", elements.chain(renamed_methods(glass)).collect()),
        ("Keys", glass.keys.iter().map(key).collect()),
    ]
}

/// Where each chip answers. A part that has only one address says so itself.
fn address(glass: &Glass) -> String {
    let addresses = match &glass.chip.bus {
        Bus::I2c(bus) if glass.chips.is_empty() && bus.addresses.len() > 1 => {
            Vec::from_iter(glass.address.or(bus.address))
        }
        _ => glass.chips.iter().filter_map(|chip| chip.address).collect(),
    };
    let shown = addresses.iter().map(|address| format!("0x{address:02X}"));
    given((!addresses.is_empty()).then(|| join(shown, ", ")))
}

fn chips(glass: &Glass) -> String {
    match glass.chips.is_empty() {
        true => "one".into(),
        false => join(glass.chips.iter().map(|chip| chip.name.words()), ", "),
    }
}

fn key(named: &NamedKey) -> Entry {
    wire(format!("key {}", named.name), &named.key.name)
        .optional_item()
        .with([firmware("in Rust", &named.variant)])
}

fn renamed_methods(glass: &Glass) -> impl Iterator<Item = Entry> {
    vinka_rust::renamed_methods(glass)
        .map(|(method, name)| firmware(format!("new name of the method {method}"), name))
}

fn element(glass: &Glass, element: &Element) -> Entry {
    let (kind, facts) = match &element.kind {
        ElementKind::Readout(digits) => ("readout", readout(glass, digits)),
        ElementKind::Icon(cells) => ("icon", vec![lights(glass, "lights", cells)]),
        ElementKind::Bars(bars) => {
            let fills = wire("lights one mark only", yes(!bars.fills));
            let step =
                |cells: &Vec<Cell>| join(cells.iter().map(|cell| label(glass, Some(*cell))), "+");
            let steps = wire("bars", join(bars.steps.iter().map(step), " "));
            (
                "bar graph",
                vec![steps.meaning(format!("{:?}", bars.steps)), fills],
            )
        }
        ElementKind::Choice(choice) => {
            let values = choice.values.iter().map(|value| {
                lights(glass, &format!("value {}", value.name), &value.lit)
                    .item(true)
                    .with([firmware("in Rust", &value.variant)])
            });
            ("choice", values.collect())
        }
        ElementKind::Matrix(matrix) => {
            let rows = matrix.pixels.chunks(matrix.width).enumerate();
            let row = |(y, pixels): (usize, &[_])| {
                labelled(glass, &format!("row {y}"), pixels).form(Form::Series)
            };
            ("matrix", rows.map(row).collect())
        }
    };
    firmware(format!("element {}", element.name.words()), kind)
        .optional_item()
        .form(Form::Brief)
        .with([spelling(&element.name), prose("text", &element.doc)])
        .with(facts)
}

fn readout(glass: &Glass, readout: &Readout) -> Vec<Entry> {
    let mut facts = vec![
        wire_and_firmware("digits", readout.digits.len()),
        wire("decimals", readout.decimals),
        lights(glass, "sign", &readout.sign),
        wire("floating minus", yes(readout.floating_minus)),
        lights(glass, "also clears", &readout.blanked),
    ];
    let mut shapes = Vec::new();
    for (place, position) in readout.digits.iter().enumerate() {
        facts.push(digit(glass, place, position));
        if !shapes.contains(&&position.shape) {
            shapes.push(&position.shape);
            facts.push(font(shapes.len(), &position.shape));
        }
    }
    facts
}

/// `place` counts from 0 on the left, as firmware does.
fn digit(glass: &Glass, place: usize, digit: &Digit) -> Entry {
    let segments = digit.shape.segments.iter().zip(&digit.segments);
    let segments = segments.filter_map(|(segment, cell)| {
        let name = format!("segment {}", segment.name);
        Some(lights(glass, &name, &[(*cell)?]).form(Form::Series))
    });
    let separators = digit.separators.iter().map(|separator| {
        let name = format!("'{}' after it", separator.character);
        lights(glass, &name, &separator.cells)
    });
    prose(format!("digit {place} from the left"), &digit.name)
        .only_changes()
        .with(segments)
        .with(separators)
}

fn font(number: usize, shape: &Shape) -> Entry {
    let glyphs = shape.font.iter().map(|glyph| {
        let segments = (0..).zip(&shape.segments);
        let lit = segments.filter(|(bit, _)| glyph.segments >> bit & 1 == 1);
        let mut names: Vec<_> = lit.map(|(_, segment)| &segment.name).collect();
        names.sort();
        wire(format!("'{}'", glyph.character), join(names, " ")).form(Form::Series)
    });
    let name = match number {
        1 => "font".into(),
        _ => format!("font {number}"),
    };
    wire(name, format!("{} segments", shape.segments.len()))
        .form(Form::Brief)
        .with(glyphs)
}

fn lights(glass: &Glass, name: &str, cells: &[Cell]) -> Entry {
    let cells: Vec<_> = cells.iter().copied().map(Some).collect();
    labelled(glass, name, &cells)
}

/// Other labels for the same cells are only prose.
fn labelled(glass: &Glass, name: &str, cells: &[Option<Cell>]) -> Entry {
    let labels = cells.iter().map(|cell| label(glass, *cell));
    wire(name, join(labels, " ")).meaning(format!("{cells:?}"))
}

fn label(glass: &Glass, cell: Option<Cell>) -> &str {
    cell.and_then(|cell| glass.label(cell)).unwrap_or("-")
}

/// Words cannot say how two drawings differ, so a checksum says that they do.
fn drawing(glass: &Glass) -> String {
    given(glass.drawing.as_ref().map(|drawing| {
        let mut checksum = DefaultHasher::new();
        drawing.view_box.map(f64::to_bits).hash(&mut checksum);
        add_node(glass, &drawing.root, &mut checksum);
        format!("checksum {:08X}", checksum.finish() >> 32)
    }))
}

fn add_node(glass: &Glass, node: &DrawingNode, checksum: &mut DefaultHasher) {
    match node {
        DrawingNode::Text(text) => text.hash(checksum),
        DrawingNode::Tag {
            name,
            attributes,
            cell,
            children,
        } => {
            (name, attributes, label(glass, *cell), children.len()).hash(checksum);
            for child in children {
                add_node(glass, child, checksum);
            }
        }
    }
}
