use vinka_read::{Name, vocabulary};

use super::Bounds;

vocabulary! {
    pub enum Shape {
        /// Two rows of pins.
        Dual,
        /// Pins on four sides.
        Quad,
        /// A bare die with pad coordinates.
        Die,
    }

    pub enum Direction {
        Input,
        Output,
        Bidirectional,
        Power,
        Ground,
        /// Not to be connected.
        None,
    }
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Package {
    pub name: Name,
    /// Its own part number, or empty.
    pub part: String,
    /// The compatible part whose pinout this is, where the part's own is unknown; else empty.
    pub twin: String,
    pub doc: String,
    pub shape: Shape,
    /// There for `Shape::Die`, whose pins all have a position.
    pub die: Option<Die>,
    /// Numbered from 1, without a gap.
    pub pins: Vec<Pin>,
    pub dimensions: Vec<(String, Bounds)>,
}

/// In micrometres.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Die {
    pub width: f64,
    pub height: f64,
    pub pad_size: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Pin {
    pub number: u16,
    /// Such as `SDA`, `SEG7` or `COM4/SEG0`.
    pub name: String,
    pub direction: Direction,
    pub doc: String,
    /// A pad's centre in micrometres, from the die's lower left corner.
    pub position: Option<(f64, f64)>,
    pub(crate) outputs: (Option<u32>, Option<u32>),
}

impl Pin {
    pub fn seg(&self) -> Option<u32> {
        self.outputs.0
    }

    pub fn com(&self) -> Option<u32> {
        self.outputs.1
    }
}
