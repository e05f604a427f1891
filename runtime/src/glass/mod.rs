//! Drawing on a glass.
//!
//! A value is drawn in two steps. This module renders it as a glyph for each digit. Generated code,
//! which knows where each bit belongs, then puts the glyphs into the picture a byte at a time.

mod area;
mod digits;
#[doc(hidden)]
pub mod drawing;
mod integer;
mod matrix;
mod number;
mod picture;
mod readout;
mod suffix;
mod text;

pub use area::{Area, Segment};
pub use matrix::Matrix;
pub use number::Number;
pub use readout::Value;
pub use suffix::Suffixed;
pub use text::{ReadoutWriter, Text};

/// Which end of a readout a short value keeps to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// Blank digits go on the right.
    Left,
    /// Blank digits go on the left.
    #[default]
    Right,
}
