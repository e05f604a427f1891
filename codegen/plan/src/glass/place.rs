//! Where a label is: on the chip's outputs, and in the driver's picture.

use std::collections::BTreeMap;
use std::ops::Range;

use vinka_model::Glass;
use vinka_model::glass::{Cell, Output};

/// A labelled cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place<'a> {
    pub label: &'a str,
    /// What code calls it: its label, unless the description gives a name.
    pub name: &'a str,
    /// Among the glass's labels.
    pub index: usize,
    pub cell: Cell,
    /// Among the picture's bits.
    pub position: u16,
}

impl Place<'_> {
    pub fn byte(&self) -> usize {
        usize::from(self.position / 8)
    }

    /// Its bit in that byte. The first to travel is the highest.
    pub fn bit(&self) -> u8 {
        7 - (self.position % 8) as u8
    }
}

/// Every label of a glass, in its order.
pub(super) fn labels(glass: &Glass) -> Vec<Place<'_>> {
    let labels = glass.labels.iter().enumerate();
    let places = labels.map(|(index, (label, cell))| Place {
        label,
        name: glass.label_name(*cell).unwrap_or(label),
        index,
        cell: *cell,
        position: position(glass, *cell),
    });
    places.collect()
}

/// Has every cell that an element uses.
pub(super) type Places<'a> = BTreeMap<Cell, Place<'a>>;

/// The length of the glass's picture. Those of several chips lie end to end.
pub fn picture_bytes(glass: &Glass) -> usize {
    glass.chip_count() * glass.map.window_bits().div_ceil(8)
}

/// A cell's place among the bits of that picture.
pub fn position(glass: &Glass, cell: Cell) -> u16 {
    let (chip, (seg, com)) = glass.locate(cell);
    (chip * glass.map.window_bits().next_multiple_of(8)) as u16 + glass.map.wire_position(seg, com)
}

/// The words of each driver's picture that a redraw of the glass sends.
pub fn redrawn_words(glass: &Glass) -> Range<u16> {
    let map = &glass.map;
    let words = (glass.labels.iter())
        .map(|(_, cell)| position(glass, glass.locate(*cell).1) / u16::from(map.word_bits));
    let (first, last) = (words.clone().min().unwrap_or(0), words.max().unwrap_or(0));
    let end = first + (last + 1 - first).next_multiple_of(map.words_per_write.into());
    let overhang = end.saturating_sub(map.window.len() as u16);
    first - overhang..end - overhang
}

/// The outputs from one cell to another, such as `SEG13 COM0-COM3`.
pub(super) fn span(glass: &Glass, first: Cell, last: Cell) -> String {
    let range = |output: fn(u8) -> Output, first, last| {
        let mut ends = vec![first, last];
        ends.dedup();
        let names = ends.into_iter().map(|end| glass.output_name(output(end)));
        names.collect::<Vec<_>>().join("-")
    };
    let segs = range(Output::Seg, first.0, last.0);
    format!("{segs} {}", range(Output::Com, first.1, last.1))
}

/// Their labels, as a row of a pin table has them.
pub fn label_row(places: &[Place<'_>]) -> String {
    let labels: Vec<&str> = places.iter().map(|place| place.label).collect();
    labels.join(" ")
}
