//! How a driver draws a glass: the tables that turn a value into bits, and the writes that put those
//! bits into the picture. Each carries the labels that it touches, so that an emitter can name them.

mod area;
mod pattern;
mod place;
mod readout;
mod writes;

pub use area::{AreaCell, CellRole};
pub use pattern::{BarsPlan, ChoicePattern, ChoicePlan, ICON_ON};
pub use place::{Place, label_row, picture_bytes, position, redrawn_words};
pub use readout::{DigitPlan, Glyphs, ReadoutPlan};
pub use writes::{ByteWrite, Move, Run, Source};

use std::ops::Range;

use vinka_model::Glass;
use vinka_model::chip::{Field, Role};
use vinka_model::glass::{Element, ElementKind};

use place::Places;

#[derive(Debug, Clone)]
pub struct GlassPlan<'a> {
    pub glass: &'a Glass,
    /// The field that the glass sets in every configuration, and its code.
    pub bias: Option<(&'a Field, u32)>,
    pub picture_bytes: usize,
    /// The words of the picture that a redraw sends.
    pub redrawn_words: Range<u16>,
    pub labels: Vec<Place<'a>>,
    /// How many bits a glyph has: 8, 16, 32 or 64.
    pub glyph_bits: u8,
    /// One for each kind of digit. Digits of one shape whose segments are tied alike are of one kind.
    pub glyphs: Vec<Glyphs<'a>>,
    pub elements: Vec<ElementPlan<'a>>,
}

#[derive(Debug, Clone)]
pub struct ElementPlan<'a> {
    pub element: &'a Element,
    pub values: Values<'a>,
    /// In the order of their bytes.
    pub writes: Vec<ByteWrite>,
    pub area: Vec<AreaCell<'a>>,
}

/// What each value of an element gives its writes.
#[derive(Debug, Clone)]
pub enum Values<'a> {
    Readout(ReadoutPlan<'a>),
    /// The pattern is [`ICON_ON`] or 0.
    Icon,
    Choice(ChoicePlan<'a>),
    Bars(BarsPlan<'a>),
    /// It has no writes, but rows of pixels from the top left, with `None` for a gap.
    Matrix(Vec<Vec<Option<Place<'a>>>>),
}

impl<'a> GlassPlan<'a> {
    pub fn new(glass: &'a Glass) -> Self {
        let labels = place::labels(glass);
        let places: Places<'_> = labels.iter().map(|place| (place.cell, *place)).collect();
        let mut kinds = readout::DigitKinds::new(glass, &places);
        let elements = glass.elements.iter().map(|element| {
            let (values, wires) = match &element.kind {
                ElementKind::Readout(readout) => {
                    let (plan, wires) = kinds.plan(readout);
                    (Values::Readout(plan), wires)
                }
                ElementKind::Icon(cells) => (Values::Icon, pattern::icon(&places, cells)),
                ElementKind::Choice(choice) => {
                    let (plan, wires) = pattern::choice(&places, choice);
                    (Values::Choice(plan), wires)
                }
                ElementKind::Bars(bars) => {
                    let (plan, wires) = pattern::bars(&places, bars);
                    (Values::Bars(plan), wires)
                }
                ElementKind::Matrix(matrix) => {
                    let rows = (matrix.pixels.chunks(matrix.width))
                        .map(|row| row.iter().map(|pixel| Some(places[&(*pixel)?])).collect());
                    (Values::Matrix(rows.collect()), Vec::new())
                }
            };
            ElementPlan {
                element,
                values,
                writes: writes::byte_writes(glass, wires),
                area: area::cells(&places, element),
            }
        });
        Self {
            glass,
            bias: bias(glass),
            picture_bytes: picture_bytes(glass),
            redrawn_words: redrawn_words(glass),
            elements: elements.collect(),
            labels,
            glyph_bits: kinds.glyph_bits,
            glyphs: kinds.into_glyphs(),
        }
    }

    /// The outputs between which all labels lie, such as `SEG11-SEG23 COM0-COM3`.
    pub fn outputs(&self) -> String {
        let cells = || self.labels.iter().map(|place| place.cell);
        let first = cells().reduce(|a, b| (a.0.min(b.0), a.1.min(b.1)));
        let last = cells().reduce(|a, b| (a.0.max(b.0), a.1.max(b.1)));
        place::span(
            self.glass,
            first.unwrap_or_default(),
            last.unwrap_or_default(),
        )
    }
}

fn bias(glass: &Glass) -> Option<(&Field, u32)> {
    let field = glass.chip.field(glass.chip.role(Role::Bias)?);
    Some((field, field.parse(&glass.bias?.to_string()).ok()?))
}
