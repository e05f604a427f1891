//! The checked model of a glass on a board.

use std::ops::Range;

pub use vinka_runtime::engine::Glyph;

use crate::chip::RamMap;
use crate::{Chip, Fraction, Name, Problem, suggestion};

/// A chip's `(seg, com)`.
pub type Cell = (u8, u8);

/// Every cell in it is one that the chip drives, and belongs to at most one element.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Glass {
    pub name: Name,
    pub summary: String,
    pub chip: Chip,
    /// The chip's map at the glass's duty.
    pub map: RamMap,
    /// `None` on a part that has no bias.
    pub bias: Option<Fraction>,
    /// Every wired label, whether or not an element uses it; never empty.
    pub labels: Vec<(String, Cell)>,
    pub elements: Vec<Element>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Element {
    pub name: Name,
    pub doc: String,
    pub kind: ElementKind,
}

/// Each list of cells has 1 to 32.
#[derive(Debug, Clone, PartialEq)]
pub enum ElementKind {
    Readout(Readout),
    Icon(Vec<Cell>),
    Choice(Choice),
    /// From the first bar to light.
    Bars(Vec<Cell>),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    pub cells: Vec<Cell>,
    pub values: Vec<ChoiceValue>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ChoiceValue {
    pub name: String,
    pub variant: String,
    /// Bit `n` lights the choice's `n`th cell.
    pub pattern: u32,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Readout {
    pub shape: Shape,
    /// From the left; 1 to 32.
    pub digits: Vec<Digit>,
    pub sign: Option<Cell>,
    pub leading_one: Option<Cell>,
    pub decimals: u8,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Digit {
    /// In the order of the shape's segments.
    pub segments: Vec<Cell>,
    /// The point after this digit.
    pub point: Option<Cell>,
    /// The colon after this digit.
    pub colon: Option<Cell>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Shape {
    /// In upper case; 1 to 16.
    pub segments: Vec<String>,
    /// It has 0 to 9, all different.
    pub font: Vec<Glyph>,
    /// The name of the runtime's constant for the font, if it is built in.
    pub builtin_font: Option<&'static str>,
}

impl Glass {
    pub fn element(&self, name: &str) -> Result<&Element, Problem> {
        self.elements
            .iter()
            .find(|element| element.name.matches(name))
            .ok_or_else(|| {
                let known = self.elements.iter().map(|element| element.name.as_str());
                Problem::new(
                    format!("the glass has nothing named `{name}`"),
                    suggestion(name, known),
                )
            })
    }

    /// A cell's place in the driver's picture.
    pub fn position(&self, (seg, com): Cell) -> u16 {
        self.map.wire_position(seg, com)
    }

    /// The words of the driver's picture that a redraw of this glass sends.
    pub fn words(&self) -> Range<u16> {
        let words = self
            .labels
            .iter()
            .map(|(_, cell)| self.position(*cell) / u16::from(self.map.word_bits));
        let (first, last) = (words.clone().min().unwrap_or(0), words.max().unwrap_or(0));
        let end = first + (last + 1 - first).next_multiple_of(self.map.words_per_write.into());
        let overhang = end.saturating_sub(self.map.window.len() as u16);
        first - overhang..end - overhang
    }
}

impl Element {
    pub fn cells(&self) -> Vec<Cell> {
        match &self.kind {
            ElementKind::Readout(readout) => readout
                .cells_from_the_right()
                .into_iter()
                .flatten()
                .collect(),
            ElementKind::Icon(cells) | ElementKind::Bars(cells) => cells.clone(),
            ElementKind::Choice(choice) => choice.cells.clone(),
        }
    }
}

impl Readout {
    /// The cells in the order that the runtime draws them.
    pub fn cells_from_the_right(&self) -> Vec<Option<Cell>> {
        let digits = self.digits.iter().rev();
        let cells = digits.flat_map(|digit| {
            digit
                .segments
                .iter()
                .copied()
                .map(Some)
                .chain([digit.point, digit.colon])
        });
        cells.chain([self.leading_one, self.sign]).collect()
    }
}

impl Shape {
    /// The glyphs of 0 to F and of the minus, blank where the font has none.
    pub fn numerals(&self) -> [u16; 17] {
        b"0123456789ABCDEF-".map(|character| {
            vinka_runtime::engine::font::find(&self.font, character.into()).unwrap_or(0)
        })
    }
}
