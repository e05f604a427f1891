//! Numbers and text on a glass's readouts.

pub mod font;
mod number;
mod pen;
mod text;

pub use font::{Font, Glyph};
pub use number::Number;
pub use pen::{Cell, Pen, Readout};
pub use text::{ReadoutWriter, Text};

use crate::ReadoutError;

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

/// What a readout can show: an integer, a [`Number`], a `&str`, a [`Text`] or `format_args!`.
///
/// A plain integer counts the readout's smallest step: with one decimal, 234 shows as `23.4`.
pub trait Value {
    /// The font comes apart from the readout, so that firmware without text links none.
    #[doc(hidden)]
    fn draw<C: Cell>(
        self,
        pen: Pen<'_>,
        readout: &Readout<'_, C>,
        font: &Font,
    ) -> Result<(), ReadoutError>;
}
