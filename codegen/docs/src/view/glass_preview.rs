//! What the script of a glass's page needs to light its picture and to tell the traffic.

use std::collections::BTreeMap;

use serde::Serialize;
use vinka_model::Glass;
use vinka_model::glass::{Cell, Digit, Element, ElementKind};
use vinka_plan::Plan;
use vinka_wave::Traffic;

/// Cells go by their labels.
#[derive(Debug, Serialize)]
pub struct Preview {
    /// The traffic of a redraw with nothing lit.
    blank: String,
    cells: BTreeMap<String, CellFacts>,
    controls: Vec<Control>,
}

#[derive(Debug, Serialize)]
struct CellFacts {
    place: String,
    /// Which character of the traffic holds it, and its weight in that hex digit or bit.
    offset: usize,
    weight: u32,
}

#[derive(Debug, Serialize)]
struct Control {
    name: String,
    /// What a new value replaces.
    cells: Vec<String>,
    /// Each value with what it lights; empty for a readout.
    options: Vec<(String, Vec<String>)>,
    readout: Option<ReadoutFacts>,
}

#[derive(Debug, Serialize)]
struct ReadoutFacts {
    digits: Vec<DigitFacts>,
    separators: Vec<char>,
    whole_digits: usize,
    sign: Vec<String>,
    floating_minus: bool,
}

#[derive(Debug, Serialize)]
struct DigitFacts {
    glyphs: Vec<(char, Vec<String>)>,
    dash: Vec<String>,
    separators: Vec<(char, Vec<String>)>,
}

impl Preview {
    pub fn new(glass: &Glass) -> Self {
        let plan = Plan::new(&glass.chip);
        let blank = Traffic::redraw_text(&plan, glass, None);
        let bits = bits_in_traffic(&plan, glass, &blank);
        let cells = glass
            .labels
            .iter()
            .zip(1..)
            .filter_map(|((label, cell), number)| {
                let (_, (seg, com)) = glass.locate(*cell);
                let (place, (offset, weight)) = (glass.map.place(seg, com), *bits.get(&number)?);
                let facts = CellFacts {
                    place: format!(
                        "{}, RAM address 0x{:02X}, bit D{}",
                        glass.outputs_of(*cell),
                        place.address,
                        place.bit
                    ),
                    offset,
                    weight,
                };
                Some((label.clone(), facts))
            });
        Self {
            cells: cells.collect(),
            controls: glass
                .elements
                .iter()
                .filter_map(|element| control(glass, element))
                .collect(),
            blank,
        }
    }
}

/// Each label's offset and weight in the traffic, by its number from 1.
///
/// A redraw for each label would be slow on a large glass. So redraw `n` lights the labels whose number
/// has bit `n`, and the redraws that change a bit of the traffic spell its label's number.
fn bits_in_traffic(plan: &Plan<'_>, glass: &Glass, blank: &str) -> BTreeMap<usize, (usize, u32)> {
    let value = |byte: u8| char::from(byte).to_digit(16).unwrap_or(0);
    let mut numbers = BTreeMap::<(usize, u32), usize>::new();
    for bit in 0..=glass.labels.len().ilog2() {
        let labels = glass.labels.iter().zip(1_usize..);
        let lit =
            labels.filter_map(|((_, cell), number)| (number >> bit & 1 == 1).then_some(*cell));
        let traffic = Traffic::redraw_text(plan, glass, lit);
        for (offset, (lit, blank)) in traffic.bytes().zip(blank.bytes()).enumerate() {
            let changed = value(lit) ^ value(blank);
            for weight in [1, 2, 4, 8]
                .into_iter()
                .filter(|weight| changed & weight != 0)
            {
                *numbers.entry((offset, weight)).or_default() |= 1 << bit;
            }
        }
    }
    numbers
        .into_iter()
        .map(|(place, number)| (number, place))
        .collect()
}

fn labels(glass: &Glass, cells: &[Cell]) -> Vec<String> {
    let labels = cells.iter().filter_map(|cell| glass.label(*cell));
    labels.map(str::to_owned).collect()
}

/// A matrix has none: its pixels are clicked.
fn control(glass: &Glass, element: &Element) -> Option<Control> {
    let option = |name: &str, lit: &[Cell]| (name.to_owned(), labels(glass, lit));
    let mut control = Control {
        name: element.name.to_string(),
        cells: labels(glass, &element.cells()),
        options: Vec::new(),
        readout: None,
    };
    match &element.kind {
        ElementKind::Readout(readout) => {
            control.cells.extend(labels(glass, &readout.blanked));
            control.readout = Some(ReadoutFacts {
                digits: readout
                    .digits
                    .iter()
                    .map(|digit| digit_facts(glass, digit))
                    .collect(),
                separators: readout.separator_characters(),
                whole_digits: readout.whole_digits(),
                sign: labels(glass, &readout.sign),
                floating_minus: readout.floating_minus,
            });
        }
        ElementKind::Icon(cells) => control.options = vec![option("off", &[]), option("on", cells)],
        ElementKind::Choice(choice) => {
            let values = choice
                .values
                .iter()
                .map(|value| option(&value.name, &value.lit));
            control.options = [option("none", &[])].into_iter().chain(values).collect();
        }
        ElementKind::Bars(bars) => {
            let levels =
                (0..).map_while(|level| Some(option(&level.to_string(), &bars.lit(level)?)));
            control.options = levels.collect();
        }
        ElementKind::Matrix(_) => return None,
    }
    Some(control)
}

fn digit_facts(glass: &Glass, digit: &Digit) -> DigitFacts {
    let dash = digit.shape.dash().and_then(|dash| digit.cells_for(dash));
    let separators = digit.separators.iter();
    DigitFacts {
        glyphs: digit
            .glyphs()
            .map(|(character, cells)| (character, labels(glass, &cells)))
            .collect(),
        dash: labels(glass, &dash.unwrap_or_default()),
        separators: separators
            .map(|separator| (separator.character, labels(glass, &separator.cells)))
            .collect(),
    }
}
