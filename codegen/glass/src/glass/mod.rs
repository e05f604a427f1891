//! The checked model of a glass on a board.

mod drawing;
mod readout;
mod shape;

pub use drawing::{Drawing, DrawingNode};
pub use readout::{Digit, Readout, Separator};
pub use shape::{Figure, Glyph, Segment, Shape};

use std::collections::BTreeMap;

use vinka_part::Chip;
use vinka_part::chip::{Display, RamMap};
use vinka_read::notation::Fraction;
use vinka_read::{Name, Problem, suggestion};

/// A chip's `(seg, com)`. On several chips, [`Glass::locate`] tells whose it is.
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
    /// The I2C address of its only chip, if the description says and straps can give others.
    pub address: Option<u8>,
    /// From the left. Empty if there is only one.
    pub chips: Vec<Member>,
    /// Every wired label, whether or not an element uses it; never empty.
    pub labels: Vec<(String, Cell)>,
    /// Where each cell stands in `labels`.
    pub(crate) label_indices: BTreeMap<Cell, usize>,
    /// What code calls a cell, where that is not its label.
    pub(crate) label_names: BTreeMap<Cell, String>,
    /// Each of the chip's outputs with the glass pin that it reaches, if the description says.
    pub wiring: Vec<(Output, u32)>,
    pub elements: Vec<Element>,
    /// Empty unless the part has keys and there is one chip. No two are the same key.
    pub keys: Vec<NamedKey>,
    pub drawing: Option<Drawing>,
}

/// What a panel calls one of its chip's keys.
#[derive(Debug, Clone, PartialEq)]
pub struct NamedKey {
    pub name: String,
    /// The name as an enum's variant.
    pub variant: String,
    pub key: vinka_part::chip::Key,
}

/// One of several chips that drive a glass.
#[derive(Debug, Clone, PartialEq)]
pub struct Member {
    pub name: Name,
    /// Every chip has one if the part has address straps, and no two have the same.
    pub address: Option<u8>,
    /// As [`Glass::wiring`], by this chip's own numbers.
    pub wiring: Vec<(Output, u32)>,
}

impl Member {
    /// Such as `left, at 0x70`.
    pub fn title(&self) -> String {
        match self.address {
            Some(address) => format!("{}, at 0x{address:02X}", self.name),
            None => self.name.to_string(),
        }
    }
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
        Some(&self.labels[*self.label_indices.get(&cell)?].0)
    }

    /// What code calls a cell, if the description says.
    pub fn label_name(&self, cell: Cell) -> Option<&str> {
        self.label_names.get(&cell).map(String::as_str)
    }

    /// A cell as the chip's datasheet would name it, such as `SEG3 COM1`.
    pub fn outputs_of(&self, (seg, com): Cell) -> String {
        let names = [Output::Seg(seg), Output::Com(com)].map(|output| self.output_name(output));
        names.join(" ")
    }

    /// Among several chips, a COM's name tells its chip, as in `right.COM0`.
    pub fn output_name(&self, output: Output) -> String {
        match output {
            Output::Seg(number) => format!("{}{number}", self.display.outputs.seg),
            Output::Com(number) => {
                let (chip, (_, number)) = self.locate((0, number));
                self.output_name_on(chip, Output::Com(number))
            }
        }
    }

    /// The name of an output as the chip with this index numbers it.
    pub fn output_name_on(&self, chip: usize, output: Output) -> String {
        let chip = self.chips.get(chip).map(|chip| format!("{}.", chip.name));
        let (chip, names) = (chip.unwrap_or_default(), &self.display.outputs);
        match output {
            Output::Seg(number) => format!("{chip}{}{number}", names.seg),
            Output::Com(number) => format!("{chip}{}{number}", names.com),
        }
    }

    /// The wiring of every chip: its index and its output, with the glass pin.
    pub fn wires(&self) -> impl Iterator<Item = ((usize, Output), u32)> {
        let several = self.chips.iter().map(|chip| &chip.wiring).enumerate();
        [(0, &self.wiring)]
            .into_iter()
            .chain(several)
            .flat_map(|(chip, wiring)| {
                wiring
                    .iter()
                    .map(move |(output, pin)| ((chip, *output), *pin))
            })
    }
}

/// Several chips are alike, and each one's COMs are numbered on from those of the one before it. So a
/// [`Cell`] also tells its chip, and elements need not know of chips.
impl Glass {
    pub fn chip_count(&self) -> usize {
        self.chips.len().max(1)
    }

    /// Whether each of several chips has a bus of its own, as no address tells them apart.
    pub fn has_several_buses(&self) -> bool {
        self.chips.iter().any(|chip| chip.address.is_none())
    }

    /// The index of a cell's chip, and the cell as that chip numbers it.
    pub fn locate(&self, (seg, com): Cell) -> (usize, Cell) {
        let coms = self.map.coms();
        let chip = com.saturating_sub(self.map.com_numbers().start) / coms;
        let chip = chip.min(self.chip_count() as u8 - 1);
        (chip.into(), (seg, com - chip * coms))
    }

    /// The glass's cell for one of a chip's, unless the glass's duty lacks that COM.
    pub fn cell_of(&self, chip: usize, (seg, com): Cell) -> Option<Cell> {
        let is_known = self.chips.is_empty() || self.map.com_numbers().contains(&com);
        is_known.then(|| (seg, com + chip as u8 * self.map.coms()))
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
