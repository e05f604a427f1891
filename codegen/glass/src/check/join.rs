//! The elements of several modules become those of one glass.

use std::collections::HashSet;

use vinka_read::{Errors, Name, Span};

use super::readouts::MOST_DIGITS;
use crate::glass::{Cell, Element, ElementKind, Glass, Matrix, Member, Readout};

/// The modules' elements that none of `written` replaces, by its name or by a label. Readouts or
/// matrices of one name join from the left. Any others of one name get their chip's name before it.
pub(super) fn elements(
    chips: &[Member],
    modules: &[Option<Glass>],
    written: &[Element],
    span: Span,
    errors: &mut Errors,
) -> Vec<Element> {
    let taken: HashSet<Cell> = written.iter().flat_map(Element::cells).collect();
    let is_kept = |element: &&Element| {
        (written.iter()).all(|other| other.name.words() != element.name.words())
            && element.cells().iter().all(|cell| !taken.contains(cell))
    };
    let mut groups: Vec<Vec<(&Name, Element)>> = Vec::new();
    for (chip, module) in chips.iter().zip(modules) {
        for element in module
            .iter()
            .flat_map(|module| &module.elements)
            .filter(is_kept)
        {
            let piece = (&chip.name, with_digits_named(element.clone(), &chip.name));
            let mut named = groups.iter_mut();
            match named.find(|group| group[0].1.name.words() == element.name.words()) {
                Some(group) => group.push(piece),
                None => groups.push(vec![piece]),
            }
        }
    }
    let mut elements = Vec::new();
    for group in groups {
        let first = &group[0].1;
        let mut later = group[1..].iter().map(|(_, element)| &element.kind);
        match later.try_fold(first.kind.clone(), join) {
            Some(ElementKind::Readout(readout))
                if group.len() > 1 && readout.digits.len() > MOST_DIGITS =>
            {
                let count = readout.digits.len();
                errors
                    .at(span, format!("`{}` would have {count} digits", first.name))
                    .help(format!(
                        "a readout has at most {MOST_DIGITS}, so describe shorter ones in this file"
                    ));
            }
            Some(kind) => elements.push(Element {
                kind,
                ..first.clone()
            }),
            None => elements.extend(group.into_iter().map(|(chip, element)| Element {
                name: element.name.within(chip),
                ..element
            })),
        }
    }
    elements
}

/// The names in code that the modules give their labels, each after its chip's.
pub(super) fn label_names(chips: &[Member], modules: &[Option<Glass>]) -> Vec<(Cell, String)> {
    let names = chips.iter().zip(modules).flat_map(|(chip, module)| {
        let names = module.iter().flat_map(|module| &module.label_names);
        names.map(|(cell, name)| (*cell, format!("{}_{name}", chip.name.words())))
    });
    names.collect()
}

/// As their labels now are.
fn with_digits_named(mut element: Element, chip: &Name) -> Element {
    if let ElementKind::Readout(readout) = &mut element.kind {
        for digit in &mut readout.digits {
            digit.name = format!("{chip}.{}", digit.name);
        }
    }
    element
}

fn join(left: ElementKind, right: &ElementKind) -> Option<ElementKind> {
    match (left, right) {
        (ElementKind::Readout(left), ElementKind::Readout(right)) => {
            join_readouts(left, right).map(ElementKind::Readout)
        }
        (ElementKind::Matrix(left), ElementKind::Matrix(right)) => {
            join_matrices(&left, right).map(ElementKind::Matrix)
        }
        _ => None,
    }
}

/// A sign or a half digit can stand only at the left end.
fn join_readouts(mut left: Readout, right: &Readout) -> Option<Readout> {
    left.digits.extend_from_slice(&right.digits);
    left.blanked.extend(&right.blanked);
    left.decimals = right.decimals;
    (right.sign.is_empty() && right.whole_digits() == right.digits.len()).then_some(left)
}

fn join_matrices(left: &Matrix, right: &Matrix) -> Option<Matrix> {
    let [left_rows, right_rows] = [left, right].map(|matrix| matrix.pixels.chunks(matrix.width));
    (left_rows.len() == right_rows.len()).then(|| Matrix {
        width: left.width + right.width,
        pixels: (left_rows.zip(right_rows))
            .flat_map(|(left, right)| [left, right].concat())
            .collect(),
    })
}
