//! The checked model of a glass on a board.

mod drawing;
mod readout;
mod shape;

pub use drawing::{Drawing, DrawingNode};
pub use readout::{Digit, Readout, Separator};
pub use shape::{Figure, Glyph, Segment, Shape};

use vinka_part::Chip;
use vinka_part::chip::{Display, RamMap};
use vinka_read::notation::Fraction;
use vinka_read::{Name, Problem, suggestion};

/// A chip's `(seg, com)`.
pub type Cell = (u8, u8);

/// Every cell in it is one that the chip drives. Only readouts that say so share cells.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Glass {
    pub name: Name,
    pub summary: String,
    pub chip: Chip,
    /// The chip's display, since a glass always has one.
    pub display: Display,
    /// The chip's map at the glass's duty.
    pub map: RamMap,
    /// `None` on a part that has no bias.
    pub bias: Option<Fraction>,
    /// Every wired label, whether or not an element uses it; never empty.
    pub labels: Vec<(String, Cell)>,
    /// What code calls a cell, where that is not its label.
    pub label_names: Vec<(Cell, String)>,
    /// Each of the chip's outputs with the glass pin that it reaches, if the description says.
    pub wiring: Vec<(Output, u32)>,
    pub elements: Vec<Element>,
    pub drawing: Option<Drawing>,
}

/// One of the chip's outputs, by its number in the datasheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Output {
    Com(u8),
    Seg(u8),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Element {
    pub name: Name,
    pub doc: String,
    pub kind: ElementKind,
}

/// An icon, a choice or a bar graph has 1 to 128 cells.
#[derive(Debug, Clone, PartialEq)]
pub enum ElementKind {
    Readout(Readout),
    Icon(Vec<Cell>),
    Choice(Choice),
    Bars(Bars),
    Matrix(Matrix),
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
    /// Some of the choice's cells, in their order.
    pub lit: Vec<Cell>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Bars {
    /// From the first bar to light, each with the cells that light together.
    pub steps: Vec<Vec<Cell>>,
    /// Whether a level lights the bars below it too. If not, it is a pointer.
    pub fills: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Matrix {
    /// At least 1.
    pub width: usize,
    /// Row by row from the top left, with `None` where the glass has no pixel.
    pub pixels: Vec<Option<Cell>>,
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

    pub fn label(&self, cell: Cell) -> Option<&str> {
        let found = self.labels.iter().find(|(_, wired)| *wired == cell);
        found.map(|(label, _)| label.as_str())
    }

    /// What code calls a cell, if the description says.
    pub fn label_name(&self, cell: Cell) -> Option<&str> {
        let found = self.label_names.iter().find(|(named, _)| *named == cell);
        found.map(|(_, name)| name.as_str())
    }

    /// A cell as the chip's datasheet would name it, such as `SEG3 COM1`.
    pub fn outputs_of(&self, (seg, com): Cell) -> String {
        let names = [Output::Seg(seg), Output::Com(com)].map(|output| self.output_name(output));
        names.join(" ")
    }

    pub fn output_name(&self, output: Output) -> String {
        match output {
            Output::Seg(number) => format!("{}{number}", self.display.outputs.seg),
            Output::Com(number) => format!("{}{number}", self.display.outputs.com),
        }
    }
}

impl Element {
    pub fn cells(&self) -> Vec<Cell> {
        match &self.kind {
            ElementKind::Readout(readout) => readout.cells(),
            ElementKind::Icon(cells) | ElementKind::Choice(Choice { cells, .. }) => cells.clone(),
            ElementKind::Bars(bars) => bars.steps.concat(),
            ElementKind::Matrix(matrix) => matrix.pixels.iter().flatten().copied().collect(),
        }
    }
}

impl Bars {
    /// The cells that a level lights, if there is such a level.
    pub fn lit(&self, level: usize) -> Option<Vec<Cell>> {
        let first = if self.fills {
            0
        } else {
            level.saturating_sub(1)
        };
        Some(self.steps.get(first..level)?.concat())
    }
}
