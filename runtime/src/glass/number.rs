//! Numbers, drawn without `core::fmt`, float arithmetic or a division routine.

use super::digits::Digits;
use super::readout::{Fonts, Glyph, POINT, Readout, Rendered};
use super::{Align, Value};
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
/// Number::float(1.05).decimals(2);    // 1.05
/// Number::hex(0xAB).align(Align::Left);
///
/// let watt_hours: u32 = 1_234_565;
/// let total = Number::fixed64(watt_hours.into(), 3);
/// total.decimals(2).truncate();             // 1234.56
/// total.decimals(2).truncate().roll_over(); // 34.56 on four digits
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Number {
    digits: Digits,
    kind: Kind,
    is_negative: bool,
    decimals: Option<u8>,
    /// A bit for each [`Flag`], so that one more does not make a number larger.
    flags: u8,
    align: Align,
}

#[derive(Clone, Copy)]
enum Flag {
    Fit = 1,
    ZeroPadded = 2,
    Truncate = 4,
    RollOver = 8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Kind {
    /// A count of the readout's smallest step.
    Steps,
    /// So many of its digits are decimals.
    Fixed(u8),
    /// So many of its digits are decimals, but the readout says how many to show.
    Float(u8),
    Hex,
    Unshowable(ReadoutError),
}

impl Number {
    const fn of(kind: Kind, is_negative: bool, digits: Digits) -> Self {
        Self {
            digits,
            kind,
            is_negative,
            decimals: None,
            flags: 0,
            align: Align::Right,
        }
    }

    #[inline(always)]
    const fn with(self, flag: Flag) -> Self {
        Self {
            flags: self.flags | flag as u8,
            ..self
        }
    }

    const fn has(&self, flag: Flag) -> bool {
        self.flags & flag as u8 != 0
    }

    pub(super) const fn steps(is_negative: bool, magnitude: u64) -> Self {
        Self::of(Kind::Steps, is_negative, Digits::new(magnitude))
    }

    /// A count of the readout's smallest step, like a plain integer.
    pub const fn new(value: i32) -> Self {
        Self::steps(value < 0, value.unsigned_abs() as u64)
    }

    /// [`new`](Self::new) for 64 bits.
    pub const fn new64(value: i64) -> Self {
        Self::steps(value < 0, value.unsigned_abs())
    }

    /// `value` with its last `decimals` digits after the point: `fixed(2340, 2)` is 23.40.
    ///
    /// A `u32` may not fit an `i32`, so give it to [`fixed64`](Self::fixed64).
    pub const fn fixed(value: i32, decimals: u8) -> Self {
        Self {
            kind: Kind::Fixed(decimals),
            ..Self::new(value)
        }
    }

    /// [`fixed`](Self::fixed) for 64 bits, and for a `u32`, as in `fixed64(total.into(), 3)`.
    pub const fn fixed64(value: i64, decimals: u8) -> Self {
        Self {
            kind: Kind::Fixed(decimals),
            ..Self::new64(value)
        }
    }

    /// A float, rounded to the readout's decimals, or to those that [`decimals`](Self::decimals)
    /// gives. With [`fit`](Self::fit) alone it has as many as fit.
    ///
    /// What rounds to zero has no minus. NaN and the infinities are [`ReadoutError::NotFinite`].
    pub const fn float(value: f32) -> Self {
        Self::cut_float(value, u8::MAX)
    }

    const fn cut_float(value: f32, most_decimals: u8) -> Self {
        let (digits, kind) = match Digits::float(value, most_decimals) {
            Some((digits, decimals)) => (digits, Kind::Float(decimals)),
            None if value.to_bits() << 1 >> 24 == 0xFF => {
                (Digits::new(0), Kind::Unshowable(ReadoutError::NotFinite))
            }
            None => (Digits::new(0), Kind::Unshowable(ReadoutError::Overflow)),
        };
        Self::of(kind, value.is_sign_negative(), digits)
    }

    /// `value` in hexadecimal. It never has decimals.
    pub const fn hex(value: u32) -> Self {
        Self::hex64(value as u64)
    }

    /// [`hex`](Self::hex) for 64 bits.
    pub const fn hex64(value: u64) -> Self {
        Self::of(Kind::Hex, false, Digits::new(value))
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
        self.with(Flag::Fit)
    }

    /// Drops the decimals that are not shown, instead of rounding: 1.239 and -1.239 end in 1.23.
    ///
    /// A float is cut from its exact value, and `0.29_f32` is just below 0.29. So keep a total in
    /// an integer.
    #[must_use]
    pub const fn truncate(self) -> Self {
        self.with(Flag::Truncate)
    }

    /// Keeps the low digits of a number that is too large, as an odometer does: on four digits,
    /// 10005 is 0005. A half digit is then blank. With [`fit`](Self::fit), the decimals go first.
    #[must_use]
    #[doc(alias = "wrap")]
    pub const fn roll_over(self) -> Self {
        self.with(Flag::RollOver)
    }

    /// Fills the readout with zeros, which go after the sign.
    #[must_use]
    pub const fn zero_padded(self) -> Self {
        self.with(Flag::ZeroPadded)
    }

    /// Keeps to this end of the readout. It goes only as far left as the glass has a point for it.
    #[must_use]
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// How many of the digits are decimals, and how many decimals to show.
    fn decimals_on<G>(&self, readout: &Readout<'_, G>) -> Result<(u8, u8), ReadoutError> {
        let (scale, usual) = match self.kind {
            Kind::Steps => (readout.decimals, readout.decimals),
            Kind::Fixed(scale) => (scale, scale),
            Kind::Float(scale) if self.has(Flag::Fit) => (scale, readout.whole_digits),
            Kind::Float(scale) => (scale, readout.decimals),
            Kind::Hex => return Ok((0, 0)),
            Kind::Unshowable(error) => return Err(error),
        };
        Ok((scale, self.decimals.unwrap_or(usual)))
    }

    fn write<G: Glyph>(
        &self,
        readout: &Readout<'_, G>,
        out: &mut Rendered<'_, G>,
        scale: u8,
        decimals: u8,
        most_digits: usize,
    ) -> Result<(), ReadoutError> {
        let (mut digits, is_hex) = (self.digits, self.kind == Kind::Hex);
        digits.drop_last(scale.saturating_sub(decimals), !self.has(Flag::Truncate));
        let added_zeros = usize::from(decimals.saturating_sub(scale));
        let (whole, decimals) = (usize::from(readout.whole_digits), usize::from(decimals));
        let is_negative = self.is_negative && !digits.is_zero() && most_digits != 0;
        let has_point_digit = readout.point_takes_digit && decimals != 0;
        let room = whole.saturating_sub(usize::from(is_negative && readout.minus_takes_digit));

        // Zeros fill up to the one before the point, unless that would fall on a half digit.
        let mut least = whole.min(decimals + 1).max(decimals) + usize::from(has_point_digit);
        if self.has(Flag::ZeroPadded) {
            least = least.max(room);
        }
        let most = most_digits.saturating_add(has_point_digit.into());
        let mut first = 0;
        let mut failure = ReadoutError::Overflow;
        // Counting the digits takes time, and only these two need it.
        if self.align == Align::Left || is_hex {
            let length = digits.count(is_hex) + added_zeros + usize::from(has_point_digit);
            let length = length.min(most).max(least);
            if self.align == Align::Left {
                first = room.saturating_sub(length);
            }
            // A font may lack the letters of hexadecimal.
            if is_hex && length <= whole {
                failure = ReadoutError::NoGlyph;
            }
        }
        let has_point_mark = decimals != 0 && !readout.point_takes_digit;
        while has_point_mark && readout.points.unbounded_shr((first + decimals) as u32) & 1 == 0 {
            first = first.checked_sub(1).ok_or(match decimals < whole {
                true => ReadoutError::NoSeparator,
                false => ReadoutError::Overflow,
            })?;
        }

        out.glyphs.fill(G::default());
        out.has_sign = false;
        let mut length = 0;
        while length < least || !digits.is_zero() && length < most {
            let numeral = if has_point_digit && length == decimals {
                POINT
            } else if length < added_zeros {
                0
            } else {
                // The mask spares a check of the index.
                digits.pop(is_hex) & 0xF
            };
            out.set_numeral(readout, first + length, numeral)
                .ok_or(failure)?;
            length += 1;
        }
        if is_negative {
            out.set_minus(readout, first + length).ok_or(failure)?;
        }
        if has_point_mark {
            out.set_point((first + decimals) as u32);
        }
        Ok(())
    }
}

impl Value for Number {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        _: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let (scale, wanted) = self.decimals_on(readout)?;
        let (mut dropped, mut most_digits) = (0, usize::MAX);
        loop {
            let decimals = wanted.saturating_sub(dropped);
            match self.write(readout, out, scale, decimals, most_digits) {
                Err(_) if self.has(Flag::Fit) && decimals != 0 => dropped += 1,
                // A minus or a point may take some of the whole digits, so this can repeat.
                Err(ReadoutError::Overflow) if self.has(Flag::RollOver) && most_digits > 1 => {
                    most_digits = (most_digits - 1).min(readout.whole_digits.into());
                }
                outcome => return outcome,
            }
        }
    }
}

impl Value for f32 {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        // Each decimal takes time, and one more than is shown is enough to round.
        Number::cut_float(self, readout.decimals.saturating_add(1)).render(readout, fonts, out)
    }
}
