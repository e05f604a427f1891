//! Plain integers. They skip rounding and alignment, so firmware that shows nothing else links neither.

use super::digits::split;
use super::readout::{Fonts, Glyph, Readout, Rendered};
use super::{Number, Value};
use crate::ReadoutError;

/// So many digits cannot show `u32::MAX`, which may then stand for all that is greater.
const FEW_DIGITS: usize = 9;

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Value for $integer {
            #[inline(always)]
            fn render<G: Glyph>(
                self,
                readout: &Readout<'_, G>,
                fonts: &Fonts<'_, G>,
                out: &mut Rendered<'_, G>,
            ) -> Result<(), ReadoutError> {
                let (is_negative, magnitude) = (self.cmp(&0).is_lt(), self.abs_diff(0) as u64);
                let narrow = u32::try_from(magnitude).unwrap_or(u32::MAX);
                if Self::BITS > 32 && readout.numerals.len() > FEW_DIGITS {
                    Number::steps(is_negative, magnitude).render(readout, fonts, out)
                } else if readout.point_takes_digit {
                    Number::steps(is_negative, narrow.into()).render(readout, fonts, out)
                } else {
                    write_integer(readout, out, is_negative, narrow).ok_or(ReadoutError::Overflow)
                }
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

// Inlined, the readout is a constant. That is smaller than one function that reads it.
#[inline(always)]
fn write_integer<G: Glyph>(
    readout: &Readout<'_, G>,
    out: &mut Rendered<'_, G>,
    is_negative: bool,
    mut rest: u32,
) -> Option<()> {
    // Zeros fill up to the one before the point, unless that would fall on a half digit.
    let least = usize::from(readout.whole_digits).min(usize::from(readout.decimals) + 1);
    let mut digit = 0;
    // With its test at the end, the loop is shorter and quicker than a `while`.
    if rest != 0 || least != 0 {
        loop {
            let numeral;
            (rest, numeral) = split(rest);
            // The mask spares a check of the index.
            out.set_numeral(readout, digit, numeral & 0xF)?;
            digit += 1;
            if rest == 0 && digit >= least {
                break;
            }
        }
    }
    if is_negative {
        out.set_minus(readout, digit)?;
    }
    if readout.decimals != 0 {
        out.set_point(readout.decimals.into());
    }
    Some(())
}
