//! Drawing by position: the generator has already turned labels into places in the picture.

use core::slice::Chunks;

use crate::ReadoutError;

/// A bit's position in the picture, in the smallest type that holds it.
pub trait Cell: Copy + PartialEq + Into<usize> + 'static {}

impl Cell for u8 {}
impl Cell for u16 {}

/// A position past the picture's end stands for a place where the glass has nothing.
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
    pub has_sign: bool,
}

/// What the two cells left of the digits stand for.
pub(super) const LEADING_ONE: u32 = 1;
pub(super) const SIGN: u32 = 2;

impl<C> Readout<'_, C> {
    pub(super) const fn point(&self) -> u32 {
        1 << self.segments
    }

    pub(super) const fn colon(&self) -> u32 {
        2 << self.segments
    }

    pub(super) fn numeral(&self, value: u32) -> u32 {
        let glyph = self.numerals.get(value as usize & 0xF);
        glyph.map_or(0, |glyph| (*glyph).into())
    }

    pub(super) const fn minus(&self) -> u32 {
        self.numerals[16] as u32
    }

    /// The cells of each digit from the right, then those that stand left of the digits.
    pub(super) fn places(&self) -> Chunks<'_, C> {
        self.cells.chunks(usize::from(self.segments) + 2)
    }
}

/// Draws into a driver's picture, whose size is in its type so that no call has to pass it.
#[doc(hidden)]
pub trait Pen: AsMut<[u8]> {
    /// Gives up to 32 cells the bits of `pattern`, lowest first. Returns the bits that had no cell.
    fn put<C: Cell>(&mut self, cells: &[C], mut pattern: u32) -> u32 {
        let mut missed = 0;
        for cell in cells {
            let position: usize = (*cell).into();
            if let Some(byte) = self.as_mut().get_mut(position / 8) {
                let mask = 0x80 >> (position % 8);
                *byte |= mask;
                if pattern & 1 == 0 {
                    *byte ^= mask;
                }
            } else {
                missed |= pattern & 1;
            }
            pattern >>= 1;
        }
        missed
    }

    /// Lights the first `level` of up to 32 bars. Past the last, it changes nothing.
    fn bars<C: Cell>(&mut self, cells: &[C], level: u8) -> Result<(), ReadoutError> {
        if usize::from(level) > cells.len() {
            return Err(ReadoutError::Overflow);
        }
        self.put(cells, !u32::MAX.unbounded_shl(level.into()));
        Ok(())
    }

    /// After an error, shows dashes: half a value, or the last one, would be a wrong number.
    fn or_dashes<C: Cell>(
        &mut self,
        readout: &Readout<'_, C>,
        outcome: Result<(), ReadoutError>,
    ) -> Result<(), ReadoutError> {
        if outcome.is_err() {
            for cells in readout.places() {
                self.put(cells, readout.minus() * u32::from(cells.len() > 2));
            }
        }
        outcome
    }
}

impl<P: AsMut<[u8]> + ?Sized> Pen for P {}
