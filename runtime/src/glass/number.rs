//! Numbers, drawn without `core::fmt`, floats or a division routine.

use super::pen::{LEADING_ONE, SIGN};
use super::{Align, Cell, Font, Pen, Readout, Value};
use crate::ReadoutError;

/// A number, with how to show it.
///
/// ```
/// use vinka_runtime::{Align, Number};
///
/// Number::new(-7).zero_padded();      // -007
/// Number::fixed(-5, 2);               // -0.05
/// Number::fixed(9995, 3).decimals(2); // 10.00
/// Number::fixed(99995, 2).fit();      // 1000 on four digits
/// Number::hex(0xAB).align(Align::Left);
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Number {
    magnitude: u32,
    is_negative: bool,
    is_hex: bool,
    /// How many of the value's digits are decimals, unless the readout says.
    scale: Option<u8>,
    decimals: Option<u8>,
    drops_decimals: bool,
    is_zero_padded: bool,
    align: Align,
}

impl Number {
    /// A count of the readout's smallest step, like a plain integer.
    pub const fn new(value: i32) -> Self {
        Self {
            is_negative: value < 0,
            ..Self::unsigned(value.unsigned_abs())
        }
    }

    const fn unsigned(magnitude: u32) -> Self {
        Self {
            magnitude,
            is_negative: false,
            is_hex: false,
            scale: None,
            decimals: None,
            drops_decimals: false,
            is_zero_padded: false,
            align: Align::Right,
        }
    }

    /// `value` with its last `decimals` digits after the point: `fixed(2340, 2)` is 23.40.
    pub const fn fixed(value: i32, decimals: u8) -> Self {
        Self {
            scale: Some(decimals),
            ..Self::new(value)
        }
    }

    /// `value` in hexadecimal. It never has decimals.
    pub const fn hex(value: u32) -> Self {
        Self {
            is_hex: true,
            ..Self::unsigned(value)
        }
    }

    /// Shows this many decimals. A half rounds away from zero, before the point is placed.
    #[must_use]
    pub const fn decimals(self, decimals: u8) -> Self {
        Self {
            decimals: Some(decimals),
            ..self
        }
    }

    /// Rounds off as few decimals as it takes for the number to fit.
    #[must_use]
    pub const fn fit(self) -> Self {
        Self {
            drops_decimals: true,
            ..self
        }
    }

    /// Fills the readout with zeros, which go after the sign.
    #[must_use]
    pub const fn zero_padded(self) -> Self {
        Self {
            is_zero_padded: true,
            ..self
        }
    }

    /// Keeps to this end of the readout.
    #[must_use]
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    fn draw_with<C: Cell>(
        self,
        pen: &mut (impl Pen + ?Sized),
        readout: &Readout<'_, C>,
        scale: u8,
        decimals: u8,
    ) -> Result<(), ReadoutError> {
        let magnitude = rescale(self.magnitude, scale, decimals)?;
        let is_negative = self.is_negative && magnitude != 0;
        let room = usize::from(readout.digits)
            .saturating_sub(usize::from(is_negative && !readout.has_sign));
        let least = (usize::from(decimals) + 1).max(if self.is_zero_padded { room } else { 0 });
        let (mut length, mut rest) = (0, magnitude);
        while rest != 0 || length < least {
            (rest, _) = split(rest, self.is_hex);
            length += 1;
        }
        let blanks = if self.align == Align::Left {
            room.saturating_sub(length)
        } else {
            0
        };
        let shape = Shape {
            is_hex: self.is_hex,
            decimals: decimals.into(),
            least,
            blanks,
        };
        place(pen, readout, is_negative, magnitude, shape)
    }
}

impl Value for Number {
    fn draw<C: Cell>(
        self,
        pen: &mut (impl Pen + ?Sized),
        readout: &Readout<'_, C>,
        _: &Font,
    ) -> Result<(), ReadoutError> {
        let scale = if self.is_hex {
            0
        } else {
            self.scale.unwrap_or(readout.decimals)
        };
        let mut decimals = self.decimals.filter(|_| !self.is_hex).unwrap_or(scale);
        loop {
            let outcome = self.draw_with(pen, readout, scale, decimals);
            if outcome.is_ok() || !self.drops_decimals || decimals == 0 {
                return pen.or_dashes(readout, outcome);
            }
            decimals -= 1;
        }
    }
}

/// Plain integers skip rounding and alignment, so firmware that shows nothing else links neither.
fn draw_plain<C: Cell>(
    pen: &mut (impl Pen + ?Sized),
    readout: &Readout<'_, C>,
    is_negative: bool,
    magnitude: u32,
) -> Result<(), ReadoutError> {
    let decimals = usize::from(readout.decimals);
    let shape = Shape {
        is_hex: false,
        decimals,
        least: decimals + 1,
        blanks: 0,
    };
    let outcome = place(pen, readout, is_negative, magnitude, shape);
    pen.or_dashes(readout, outcome)
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Value for $integer {
            fn draw<C: Cell>(self, pen: &mut (impl Pen + ?Sized), readout: &Readout<'_, C>, _: &Font) -> Result<(), ReadoutError> {
                match u32::try_from(self.abs_diff(0)).ok() {
                    Some(magnitude) => draw_plain(pen, readout, self.cmp(&0).is_lt(), magnitude),
                    None => pen.or_dashes(readout, Err(ReadoutError::Overflow)),
                }
            }
        }
    )*};
}
integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

#[derive(Clone, Copy)]
struct Shape {
    is_hex: bool,
    decimals: usize,
    /// How many digits show, even if they are leading zeros.
    least: usize,
    /// How many digits stay blank on the right.
    blanks: usize,
}

fn place<C: Cell>(
    pen: &mut (impl Pen + ?Sized),
    readout: &Readout<'_, C>,
    is_negative: bool,
    mut rest: u32,
    shape: Shape,
) -> Result<(), ReadoutError> {
    let mut owes_minus = is_negative;
    for (index, cells) in readout.places().enumerate() {
        let place = index.wrapping_sub(shape.blanks);
        let is_needed = rest != 0 || place < shape.least;
        let (mut glyph, mut failure) = (0, ReadoutError::NoSeparator);
        if index < shape.blanks {
        } else if index == usize::from(readout.digits) {
            if rest > 1 || place < shape.least {
                return Err(ReadoutError::Overflow);
            }
            glyph = rest * LEADING_ONE + u32::from(owes_minus) * SIGN;
            failure = ReadoutError::Overflow;
        } else if is_needed {
            let numeral;
            (rest, numeral) = split(rest, shape.is_hex);
            glyph = readout.numeral(numeral);
            // Only a custom font can lack a hex digit: the generator insists on 0 to 9.
            if shape.is_hex && glyph == 0 {
                return Err(ReadoutError::NoGlyph);
            }
            if place == shape.decimals {
                glyph |= u32::from(place != 0) << readout.segments;
            }
        } else if owes_minus && !readout.has_sign {
            glyph = readout.minus();
            owes_minus = glyph == 0;
        }
        if pen.put(cells, glyph) != 0 {
            return Err(failure);
        }
    }
    Ok(())
}

/// Splits off the last digit. Small cores cannot divide, so a tenth is built from shifts.
fn split(number: u32, is_hex: bool) -> (u32, u32) {
    if is_hex {
        return (number >> 4, number & 0xF);
    }
    // In binary, 0.8 is 0.1100 repeating. Truncation may leave the quotient 1 too low, and then
    // the remainder reaches 10, which 6 more carry into bit 4.
    let mut quotient = (number >> 1) + (number >> 2);
    quotient += quotient >> 4;
    quotient += quotient >> 8;
    quotient += quotient >> 16;
    quotient >>= 3;
    quotient += (number - quotient * 10 + 6) >> 4;
    (quotient, number - quotient * 10)
}

fn rescale(mut magnitude: u32, from: u8, to: u8) -> Result<u32, ReadoutError> {
    let mut first_dropped = 0;
    for _ in to..from {
        (magnitude, first_dropped) = split(magnitude, false);
    }
    for _ in from..to {
        if magnitude > u32::MAX / 10 {
            return Err(ReadoutError::Overflow);
        }
        magnitude *= 10;
    }
    Ok(magnitude + u32::from(first_dropped >= 5))
}
