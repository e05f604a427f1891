//! An element's cells, as a program asks for them: by digit, segment and separator.

use vinka_model::glass::{Element, ElementKind, Figure, Readout};

use super::place::{Place, Places};

#[derive(Debug, Clone, Copy)]
pub struct AreaCell<'a> {
    pub place: Place<'a>,
    /// From the left.
    pub digit: usize,
    /// `None` for a sign, and outside a readout.
    pub digit_name: Option<&'a str>,
    pub role: CellRole<'a>,
}

#[derive(Debug, Clone, Copy)]
pub enum CellRole<'a> {
    /// With its name, if a built-in shape has such a stroke.
    Segment(Option<&'a str>),
    Separator(char),
    Sign,
    Plain,
}

pub(super) fn cells<'a>(places: &Places<'a>, element: &'a Element) -> Vec<AreaCell<'a>> {
    let mut cells = Vec::new();
    let mut add = |cell, digit: Option<(usize, &'a str)>, role| {
        cells.push(AreaCell {
            place: places[&cell],
            digit: digit.map_or(0, |(index, _)| index),
            digit_name: digit.map(|(_, name)| name),
            role,
        });
    };
    let ElementKind::Readout(Readout { sign, digits, .. }) = &element.kind else {
        for cell in element.cells() {
            add(cell, None, CellRole::Plain);
        }
        return cells;
    };
    for cell in sign {
        add(*cell, None, CellRole::Sign);
    }
    for (index, digit) in digits.iter().enumerate() {
        let named = Some((index, digit.name.as_str()));
        for (segment, cell) in digit.shape.segments.iter().zip(&digit.segments) {
            let is_stroke = matches!(segment.figure, Some(Figure::Stroke(_)));
            let role = CellRole::Segment(is_stroke.then_some(&segment.name));
            if let Some(cell) = cell {
                add(*cell, named, role);
            }
        }
        for separator in &digit.separators {
            for cell in &separator.cells {
                add(*cell, named, CellRole::Separator(separator.character));
            }
        }
    }
    cells
}
