//! Drawing by position: the generator has already turned labels into places in the picture.

use crate::ReadoutError;
use crate::engine::put_bit;

/// A bit's position in the picture, in the smallest type that holds it.
pub trait Cell: Copy + PartialEq + Into<usize> + 'static {
    /// A place where the glass has nothing. It lies past the picture's end.
    const NONE: Self;
}

impl Cell for u8 {
    const NONE: Self = Self::MAX;
}

impl Cell for u16 {
    const NONE: Self = Self::MAX;
}

#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Readout<'a, C> {
    /// From the right: each digit's segments, the point after it and the colon after it. Then the
    /// leading 1 and the sign.
    pub cells: &'a [C],
    /// The glyphs of 0 to F and of the minus, blank where the font has none.
    pub numerals: &'a [u16; 17],
    pub digits: u8,
    pub segments: u8,
    /// How many decimals a plain integer has.
    pub decimals: u8,
}

impl<C: Cell> Readout<'_, C> {
    pub(super) const fn point(&self) -> u32 {
        1 << self.segments
    }

    pub(super) const fn colon(&self) -> u32 {
        2 << self.segments
    }

    pub(super) const fn minus(&self) -> u32 {
        self.numerals[16] as u32
    }

    pub(super) fn has_sign(&self) -> bool {
        self.cells.last().is_some_and(|cell| *cell != C::NONE)
    }
}

#[doc(hidden)]
pub struct Pen<'a>(&'a mut [u8]);

impl<'a> Pen<'a> {
    pub const fn new(picture: &'a mut [u8]) -> Self {
        Self(picture)
    }

    pub(super) const fn reborrow(&mut self) -> Pen<'_> {
        Pen(self.0)
    }

    /// Gives the next `count` cells the bits of `pattern`, lowest first. Returns false if a bit that
    /// is set has no cell.
    fn put_next<C: Cell>(
        &mut self,
        cells: &mut core::slice::Iter<'_, C>,
        count: usize,
        mut pattern: u32,
    ) -> bool {
        let mut is_whole = true;
        for _ in 0..count {
            let on = pattern & 1 == 1;
            if let Some(cell) = cells.next() {
                is_whole &= put_bit(self.0, (*cell).into(), on) | !on;
            }
            pattern >>= 1;
        }
        is_whole
    }

    /// Gives up to 32 cells the bits of `pattern`, lowest first.
    pub fn put<C: Cell>(&mut self, cells: &[C], pattern: u32) {
        self.put_next(&mut cells.iter(), cells.len(), pattern);
    }

    /// Lights the first `level` of up to 32 bars. Past the last, it changes nothing.
    pub fn bars<C: Cell>(&mut self, cells: &[C], level: u8) -> Result<(), ReadoutError> {
        if usize::from(level) > cells.len() {
            return Err(ReadoutError::Overflow);
        }
        self.put(cells, !u32::MAX.unbounded_shl(level.into()));
        Ok(())
    }

    /// Starts on a readout's rightmost digit.
    pub(super) fn digits<'p, C: Cell>(
        &'p mut self,
        readout: &'p Readout<'p, C>,
    ) -> Digits<'p, 'a, C> {
        Digits {
            pen: self,
            cells: readout.cells.iter(),
            stride: usize::from(readout.segments) + 2,
        }
    }

    /// After an error, shows dashes: half a value, or the last one, would be a wrong number.
    pub(super) fn or_dashes<C: Cell>(
        &mut self,
        readout: &Readout<'_, C>,
        outcome: Result<(), ReadoutError>,
    ) -> Result<(), ReadoutError> {
        if outcome.is_err() {
            let mut digits = self.digits(readout);
            for place in 0..=usize::from(readout.digits) {
                let is_digit = place < usize::from(readout.digits);
                digits.put(if is_digit { readout.minus() } else { 0 });
            }
        }
        outcome
    }
}

pub(super) struct Digits<'p, 'a, C> {
    pen: &'p mut Pen<'a>,
    cells: core::slice::Iter<'p, C>,
    stride: usize,
}

impl<C: Cell> Digits<'_, '_, C> {
    /// Draws a digit and moves left. Returns false if the glass lacks part of the glyph.
    pub fn put(&mut self, glyph: u32) -> bool {
        self.pen.put_next(&mut self.cells, self.stride, glyph)
    }

    /// Draws what stands left of the digits.
    pub fn finish(&mut self, leading_one: bool, sign: bool) -> Result<(), ReadoutError> {
        let is_whole = self.put(u32::from(leading_one) | u32::from(sign) << 1);
        if is_whole {
            Ok(())
        } else {
            Err(ReadoutError::Overflow)
        }
    }
}
