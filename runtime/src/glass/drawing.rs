//! What a glass's generated code builds on. It is no public API.

pub use super::area::{AreaCell, Role};
pub use super::picture::{bits, get_bit, put, set_bit};
pub use super::readout::{Font, Fonts, Glyph, Numerals, Readout, render};
pub use super::text::draw_digit;
