//! How a driver draws a glass: the tables that turn a value into bits, and the writes that put those
//! bits into the picture.

mod readout;
mod writes;

pub use readout::{Glyphs, ReadoutPlan};
pub use writes::{ByteWrite, Move, Source};

use std::ops::Range;

use vinka_model::Glass;
use vinka_model::glass::{Cell, Element, ElementKind, Figure, Readout};

use writes::{Wire, bit_order, byte_writes};

#[derive(Debug, Clone)]
pub struct GlassPlan<'a> {
    pub glass: &'a Glass,
    /// How many bits a glyph has: 8, 16, 32 or 64.
    pub glyph_bits: u8,
    /// One for each kind of digit. Digits of one shape whose segments are tied alike are of one kind.
    pub glyphs: Vec<Glyphs>,
    pub elements: Vec<ElementPlan<'a>>,
}

#[derive(Debug, Clone)]
pub struct ElementPlan<'a> {
    pub element: &'a Element,
    pub values: Values,
    /// In the order of their bytes.
    pub writes: Vec<ByteWrite>,
    pub area: Vec<AreaCell<'a>>,
}

/// What each value of an element gives its writes.
#[derive(Debug, Clone)]
pub enum Values {
    Readout(ReadoutPlan),
    /// The pattern is a byte of ones, or of zeros.
    Icon,
    /// Each value's pattern.
    Choice(Vec<u128>),
    /// Bit `n` of the pattern is bar `n`.
    Bars {
        count: usize,
        fills: bool,
    },
    /// It has no writes, but a position for each pixel.
    Matrix {
        width: usize,
        positions: Vec<Option<u16>>,
    },
}

/// A cell, with what a program can ask for it by.
#[derive(Debug, Clone, Copy)]
pub struct AreaCell<'a> {
    pub position: u16,
    /// From the left.
    pub digit: usize,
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

impl<'a> GlassPlan<'a> {
    pub fn new(glass: &'a Glass) -> Self {
        let mut kinds = readout::DigitKinds::new(glass);
        let elements = glass.elements.iter().map(|element| {
            let (values, wires) = match &element.kind {
                ElementKind::Readout(readout) => {
                    let (plan, wires) = kinds.plan(readout);
                    (Values::Readout(plan), wires)
                }
                kind => group(glass, kind, &element.cells()),
            };
            ElementPlan {
                element,
                values,
                writes: byte_writes(wires),
                area: area(glass, element),
            }
        });
        Self {
            glass,
            elements: elements.collect(),
            glyph_bits: kinds.glyph_bits,
            glyphs: kinds.into_glyphs(),
        }
    }
}

/// A cell's place among the bits of the driver's picture.
pub fn position(glass: &Glass, (seg, com): Cell) -> u16 {
    glass.map.wire_position(seg, com)
}

/// The words of the driver's picture that a redraw of the glass sends.
pub fn redrawn_words(glass: &Glass) -> Range<u16> {
    let map = &glass.map;
    let words =
        (glass.labels.iter()).map(|(_, cell)| position(glass, *cell) / u16::from(map.word_bits));
    let (first, last) = (words.clone().min().unwrap_or(0), words.max().unwrap_or(0));
    let end = first + (last + 1 - first).next_multiple_of(map.words_per_write.into());
    let overhang = end.saturating_sub(map.window.len() as u16);
    first - overhang..end - overhang
}

/// An element that is drawn from one pattern.
fn group(glass: &Glass, kind: &ElementKind, cells: &[Cell]) -> (Values, Vec<Wire>) {
    let positions: Vec<u16> = cells.iter().map(|cell| position(glass, *cell)).collect();
    let (values, bits): (_, Vec<u8>) = match kind {
        ElementKind::Choice(choice) => {
            let bits = bit_order(&positions, 32);
            let pattern = |lit: &[Cell]| {
                let lit = cells
                    .iter()
                    .zip(&bits)
                    .filter(|(cell, _)| lit.contains(cell));
                lit.map(|(_, bit)| 1 << bit).sum()
            };
            let patterns = choice.values.iter().map(|value| pattern(&value.lit));
            (Values::Choice(patterns.collect()), bits)
        }
        ElementKind::Bars(bars) => {
            let (count, fills) = (cells.len(), bars.fills);
            (Values::Bars { count, fills }, (0..count as u8).collect())
        }
        ElementKind::Matrix(matrix) => {
            let pixels = matrix.pixels.iter();
            let positions = pixels
                .map(|pixel| Some(position(glass, (*pixel)?)))
                .collect();
            let width = matrix.width;
            (Values::Matrix { width, positions }, Vec::new())
        }
        _ => (
            Values::Icon,
            positions.iter().map(|at| writes::bit_of(*at)).collect(),
        ),
    };
    let wires = positions.into_iter().zip(bits);
    let wires = wires.map(|(position, bit)| Wire::new(position, Source::Pattern, bit));
    (values, wires.collect())
}

fn area<'a>(glass: &Glass, element: &'a Element) -> Vec<AreaCell<'a>> {
    let cells = match &element.kind {
        ElementKind::Readout(readout) => roles(readout),
        _ => (element.cells().into_iter())
            .map(|cell| (cell, 0, CellRole::Plain))
            .collect(),
    };
    let cells = cells.into_iter().map(|(cell, digit, role)| AreaCell {
        position: position(glass, cell),
        digit,
        role,
    });
    cells.collect()
}

fn roles(readout: &Readout) -> Vec<(Cell, usize, CellRole<'_>)> {
    let sign = readout.sign.iter().map(|cell| (*cell, 0, CellRole::Sign));
    let mut roles: Vec<_> = sign.collect();
    for (index, digit) in readout.digits.iter().enumerate() {
        for (segment, cell) in digit.shape.segments.iter().zip(&digit.segments) {
            let is_stroke = matches!(segment.figure, Some(Figure::Stroke(_)));
            let role = CellRole::Segment(is_stroke.then_some(&segment.name));
            roles.extend(cell.map(|cell| (cell, index, role)));
        }
        for separator in &digit.separators {
            let role = CellRole::Separator(separator.character);
            roles.extend(separator.cells.iter().map(|cell| (*cell, index, role)));
        }
    }
    roles
}
