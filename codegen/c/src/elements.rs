//! A glass's elements and areas.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use vinka_plan::glass::{CellRole, ElementPlan, GlassPlan, Values, label_row};

use crate::literal::{byte_list, character, merged};
use crate::names::Names;
use crate::readouts::{Readouts, commented, put};

pub fn view(names: &Names, plan: &GlassPlan<'_>) -> Value {
    let readouts = Readouts::new(plan);
    // Every element gets its plain name before any gets a longer one.
    let plain = Vec::from_iter(plan.elements.iter().map(|plan| {
        let words = plan.element.name.words();
        json!({
            "name": plan.element.name.as_str(),
            "function": names.function(words),
            "method": names.method(words),
            "area": names.constant(&format!("area_{words}")),
        })
    }));
    let elements = plan.elements.iter().zip(plain);
    let elements = Vec::from_iter(elements.map(|(element, plain)| {
        let mut view = merged(plain, kind(names, plan, &readouts, element));
        view["doc"] = format!(
            "{} {}",
            view["doc"].as_str().unwrap_or(""),
            element.element.doc
        )
        .into();
        view
    }));
    let is_readout = |element: &&Value| element["kind"] == "readout";
    let labels = plan.labels.iter().map(|place| {
        let (name, outputs) = (
            names.constant(&format!("label_{}", place.name)),
            plan.glass.outputs_of(place.cell),
        );
        json!({ "name": name, "position": place.position, "outputs": outputs })
    });
    let view = json!({
        "readouts": Vec::from_iter(elements.iter().filter(is_readout)),
        "has_other_elements": !elements.iter().all(|element| is_readout(&element)),
        "elements": elements,
        "labels": Vec::from_iter(labels),
        "first_word": plan.redrawn_words.start,
        "end_word": plan.redrawn_words.end,
    });
    merged(merged(view, readouts.view()), areas(names, plan))
}

fn kind(
    names: &Names,
    glass: &GlassPlan<'_>,
    readouts: &Readouts<'_>,
    plan: &ElementPlan<'_>,
) -> Value {
    let (name, words) = (&plan.element.name, plan.element.name.words());
    let longer = |ending: &str| names.function(&format!("{words}_{ending}"));
    match &plan.values {
        Values::Readout(readout) => {
            let step = match usize::from(readout.decimals) {
                0 => String::new(),
                decimals => format!(", in steps of 0.{}1", "0".repeat(decimals - 1)),
            };
            let mut view = json!({
                "kind": "readout",
                "doc": format!("Shows an integer on `{name}`{step}."),
                "id": names.constant(&format!("readout_{words}")),
            });
            for ending in [
                "integer", "fit", "text", "fixed", "suffixed", "hex", "aligned", "window", "digit",
                "dashes",
            ] {
                view[ending] = longer(ending).into();
            }
            merged(view, readouts.readout(readout, &plan.writes))
        }
        Values::Icon => json!({
            "kind": "icon",
            "doc": format!("Turns the icon `{name}` on or off."),
            "writes": commented(&plan.writes, |_, write| put(write, "0")),
            "lit": Vec::from_iter(plan.writes.iter().map(|write| json!({ "index": write.index, "mask": byte_list(&[write.mask]) }))),
        }),
        Values::Choice(choice) => {
            let named = Vec::from_iter(choice.values.iter().zip(1..).map(|(value, code)| {
                json!({ "name": names.value(name, &value.value.variant), "code": code, "doc": label_row(&value.lit) })
            }));
            let none = json!({ "name": names.value(name, "None"), "code": 0, "doc": "" });
            let patterns = choice
                .values
                .iter()
                .map(|value| (value.value.name.clone(), value.pattern));
            let view = json!({
                "kind": "choice",
                "doc": format!("Shows one value of `{name}`, or none."),
                "choice": { "type": longer("t"), "values": Vec::from_iter([none].into_iter().chain(named)) },
            });
            merged(
                view,
                table(
                    glass,
                    plan,
                    "value",
                    [("none".into(), 0)].into_iter().chain(patterns),
                ),
            )
        }
        Values::Bars(bars) => {
            let doc = match (bars.bars.len(), bars.fills) {
                (most, true) => format!("Lights 0 to {most} bars of `{name}`."),
                (most, false) => format!("Lights mark 1 to {most} of `{name}`, or with 0 none."),
            };
            let view = json!({ "kind": "bars", "doc": doc + " Another level is an error, and changes nothing." });
            let levels =
                (0..=u8::MAX).map_while(|level| Some((level.to_string(), bars.pattern(level)?)));
            merged(view, table(glass, plan, "level", levels))
        }
        Values::Matrix(rows) => json!({
            "kind": "matrix",
            "doc": format!("Turns a pixel of `{name}` on or off, with (0, 0) at the top left."),
            "get": longer("get"),
            "table": longer("positions"),
            "width_name": names.constant(&format!("{words}_width")),
            "height_name": names.constant(&format!("{words}_height")),
            "width": rows[0].len(),
            "height": rows.len(),
            "rows": Vec::from_iter(rows.iter().map(|row| {
                Vec::from_iter(row.iter().map(|pixel| pixel.map_or("0xFFFF".into(), |place| place.position.to_string())))
            })),
        }),
    }
}

/// A row for each pattern, with the bits that it gives each write. The variable `argument` picks the row.
fn table(
    glass: &GlassPlan<'_>,
    plan: &ElementPlan<'_>,
    argument: &str,
    patterns: impl Iterator<Item = (String, u128)>,
) -> Value {
    let bits = |column| match plan.writes.len() {
        1 => format!("READ_8(bits[(uint8_t){argument}])"),
        _ => format!("READ_8(bits[(uint8_t){argument}][{column}])"),
    };
    let rows = patterns.map(|(doc, pattern)| {
        let mut picture = vec![0; glass.picture_bytes];
        let bytes = Vec::from_iter(plan.writes.iter().map(|write| {
            write.apply(&mut picture, |_| pattern);
            picture[write.index]
        }));
        json!({ "doc": doc, "bytes": byte_list(&bytes) })
    });
    json!({
        "rows": Vec::from_iter(rows),
        "argument": argument,
        "columns": plan.writes.len(),
        "writes": commented(&plan.writes, |column, write| put(write, &bits(column))),
    })
}

fn areas(names: &Names, plan: &GlassPlan<'_>) -> Value {
    let mut segments = BTreeSet::new();
    let cells = plan.elements.iter().flat_map(|element| &element.area);
    let cells = Vec::from_iter(cells.map(|cell| {
        let part = match cell.role {
            CellRole::Segment(Some(name)) => {
                let constant = format!("{}_SEGMENT_{name}", names.upper);
                segments.insert(constant.clone());
                constant
            }
            CellRole::Segment(None) => "OTHER_SEGMENT".into(),
            CellRole::Separator(mark) => character(mark),
            CellRole::Sign => format!("{}_SIGN", names.upper),
            CellRole::Plain => "PLAIN".into(),
        };
        json!({ "position": cell.place.position, "digit": cell.digit, "part": part, "label": cell.place.label })
    }));
    let mut starts = vec![0];
    for element in &plan.elements {
        starts.push(starts[starts.len() - 1] + element.area.len());
    }
    json!({
        "area_cells": cells,
        "area_starts": starts,
        "segments": segments,
    })
}
