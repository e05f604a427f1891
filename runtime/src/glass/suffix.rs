//! A number with a unit after it. It is a type of its own, so that other numbers link no font.

use super::readout::{Fonts, Glyph, Readout, Rendered};
use super::{Number, Value};
use crate::ReadoutError;

/// A number and the text after it, from [`Number::suffix`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Suffixed<'a> {
    number: Number,
    suffix: &'a str,
}

impl Number {
    /// Puts text, such as a unit, right after the number. Call it last.
    ///
    /// The number has the digits that the text leaves, also to fit, to be padded and to roll over.
    ///
    /// ```
    /// use vinka_runtime::Number;
    ///
    /// Number::fixed(-125, 1).suffix("C");       // -12.5C
    /// Number::fixed(-125, 1).fit().suffix("C"); // -13C on four digits
    /// ```
    #[must_use]
    #[doc(alias = "unit")]
    pub const fn suffix(self, suffix: &str) -> Suffixed<'_> {
        Suffixed {
            number: self,
            suffix,
        }
    }
}

impl Value for Suffixed<'_> {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let takes_digit = |character: &char| fonts.separator(*character).is_none();
        let taken = self.suffix.chars().filter(takes_digit).count();
        render_left_of(taken, self.number, readout, fonts, out)?;

        let last_numeral = out.glyphs.iter().position(|glyph| *glyph != G::default());
        let mut digit = last_numeral.unwrap_or(taken);
        for character in self.suffix.chars() {
            if let Some((kind, present)) = fonts.separator(character) {
                let bit = 1_u32.unbounded_shl(digit as u32) & present;
                let lit = out.separators.get_mut(kind).filter(|_| bit != 0);
                *lit.ok_or(ReadoutError::NoSeparator)? |= bit;
            } else {
                digit = digit.wrapping_sub(1);
                let place = out.glyphs.get_mut(digit).zip(fonts.digits.get(digit));
                let (glyph, font) = place.ok_or(ReadoutError::Overflow)?;
                *glyph = font.find(character).ok_or(ReadoutError::NoGlyph)?;
            }
        }
        Ok(())
    }
}

/// Renders a number as if the readout lacked its last `taken` digits.
fn render_left_of<G: Glyph>(
    taken: usize,
    number: Number,
    readout: &Readout<'_, G>,
    fonts: &Fonts<'_, G>,
    out: &mut Rendered<'_, G>,
) -> Result<(), ReadoutError> {
    if taken != 0 && taken >= readout.whole_digits.into() {
        return Err(ReadoutError::Overflow);
    }
    let narrowed = Readout {
        numerals: readout.numerals.get(taken..).unwrap_or_default(),
        points: readout.points.unbounded_shr(taken as u32),
        whole_digits: readout.whole_digits - taken as u8,
        ..*readout
    };
    let mut left = Rendered {
        glyphs: out.glyphs.get_mut(taken..).unwrap_or_default(),
        has_sign: false,
        separators: out.separators,
    };
    number.render(&narrowed, fonts, &mut left)?;
    out.has_sign = left.has_sign;
    if let Some(points) = out.separators.first_mut() {
        *points = points.unbounded_shl(taken as u32);
    }
    Ok(())
}
