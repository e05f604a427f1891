//! What a glass's element must show for a value.

use std::sync::Arc;

use vinka_model::glass::{Element, ElementKind};
use vinka_sim::Screen;

use super::verdict::{Verdict, same};
use crate::{Bench, Expected};

/// The element's new cells are expected from now on, if the simulator reads them as the value.
pub fn check_element(
    expected: &mut Expected<'_>,
    bench: &mut Bench,
    index: usize,
    value: u32,
    is_ok: bool,
) -> Verdict {
    let glass = expected.variant.glass().unwrap();
    let element = &glass.elements[index];
    for (seg, com) in element.cells() {
        expected.set((seg, com), bench.cells().get(seg, com).unwrap());
    }
    let screen = Screen::new(Arc::clone(glass), expected.picture.iter().copied());
    let shown = screen.read(element.name.as_str());
    match (is_ok, &element.kind) {
        (true, _) => same("the element shows", shown, text_of(element, value)),
        (false, ElementKind::Readout(_)) => {
            same("a digit after an error", shown.find(char::is_numeric), None)
        }
        (false, _) => Ok(()),
    }
}

/// What the simulator reads from an element that was given `value`.
fn text_of(element: &Element, value: u32) -> String {
    match &element.kind {
        ElementKind::Readout(readout) => {
            let decimals = usize::from(readout.decimals);
            let mut text = format!("{value:00$}", decimals + 1);
            if decimals > 0 {
                text.insert(text.len() - decimals, '.');
            }
            text
        }
        ElementKind::Icon(_) => if value == 1 { "on" } else { "off" }.into(),
        ElementKind::Bars(_) => value.to_string(),
        ElementKind::Matrix(matrix) => {
            let rows = matrix.pixels.chunks(matrix.width).enumerate();
            let rows = rows.map(|(y, row)| {
                let is_on = |x: usize| row[x].is_some() && (value >> ((x + y) % 20)) & 1 == 1;
                String::from_iter((0..row.len()).map(|x| if is_on(x) { '#' } else { '.' }))
            });
            rows.collect::<Vec<_>>().join("/")
        }
        ElementKind::Choice(choice) => {
            let chosen = choice.values.get(value as usize);
            chosen.map_or("none", |chosen| &chosen.name).into()
        }
    }
}
