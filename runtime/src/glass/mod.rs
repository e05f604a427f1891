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
mod text;

pub use area::{Area, Segment};
pub use matrix::Matrix;
pub use number::Number;
pub use text::{ReadoutWriter, Text};

use crate::ReadoutError;
use readout::{Fonts, Glyph, Readout, Rendered};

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

/// What a readout can show: an integer, an `f32`, a [`Number`], a `char`, a reference to any string,
/// a [`Text`], `format_args!`, or an `Option` of any of these.
///
/// A plain integer counts the readout's smallest step: with one decimal, 234 shows as `23.4`. An
/// `f32` is rounded to that step. `None` shows as dashes, and is no error.
pub trait Value {
    /// The fonts come apart from the readout, so that firmware without text links none.
    #[doc(hidden)]
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError>;
}

impl<V: Value> Value for Option<V> {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        match self {
            Some(value) => value.render(readout, fonts, out),
            None => {
                out.show_dashes(readout);
                Ok(())
            }
        }
    }
}
