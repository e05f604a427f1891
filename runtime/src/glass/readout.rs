//! A readout's tables, and what a value becomes on it. Digits count from the right.

use crate::ReadoutError;

/// The cells of one digit as bits, in an order that the generator chose. 0 is blank.
pub trait Glyph: Copy + Default + PartialEq {}

impl Glyph for u8 {}
impl Glyph for u16 {}
impl Glyph for u32 {}
impl Glyph for u64 {}

/// A digit's glyphs for 0 to F, the minus, the dash and the point; blank where it can make none.
pub type Numerals<G> = [G; 19];

const MINUS: u32 = 16;
const DASH: usize = 17;
pub(super) const POINT: u32 = 18;

/// What numbers need to know of a readout.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Readout<'a, G> {
    /// One for each digit.
    pub numerals: &'a [&'a Numerals<G>],
    /// Bit `n` says that digit `n` has a point after it.
    pub points: u32,
    /// How many digits there are without the half digit, which has no 0.
    pub whole_digits: u8,
    /// How many decimals a plain integer has.
    pub decimals: u8,
    pub has_sign: bool,
    /// Whether a minus takes a digit if one is free.
    pub minus_takes_digit: bool,
    /// Whether the point is a character of the font, as on dot characters.
    pub point_takes_digit: bool,
}

/// What text needs to know of it.
#[derive(Debug, Clone, Copy)]
pub struct Fonts<'a, G> {
    /// One for each digit.
    pub digits: &'a [&'a Font<'a, G>],
    /// The characters that take no digit, each with the digits that it can follow, as in `points`.
    /// The point is first, unless it takes a digit.
    pub separators: &'a [(char, u32)],
}

impl<G> Fonts<'_, G> {
    /// A separator's index, and the digits that it can follow.
    pub(super) fn separator(&self, character: char) -> Option<(usize, u32)> {
        let mut separators = self.separators.iter().enumerate();
        separators
            .find_map(|(kind, (mark, follows))| (*mark == character).then_some((kind, *follows)))
    }
}

/// The characters that a digit can make, and their glyphs.
#[derive(Debug, Clone, Copy)]
#[doc(hidden)]
pub struct Font<'a, G> {
    pub characters: &'a str,
    pub glyphs: &'a [G],
}

impl<G: Glyph> Font<'_, G> {
    /// Falls back to the other letter case.
    pub(super) fn find(&self, character: char) -> Option<G> {
        let mut found = (character == ' ').then(G::default);
        for (known, glyph) in self.characters.chars().zip(self.glyphs) {
            if known == character || found.is_none() && known.eq_ignore_ascii_case(&character) {
                found = Some(*glyph);
            }
        }
        found
    }
}

/// A value as the readout shows it. It starts blank.
#[derive(Debug)]
pub struct Rendered<'a, G> {
    pub(super) glyphs: &'a mut [G],
    pub(super) has_sign: bool,
    /// For each of the readout's separators, the digits that it follows.
    pub(super) separators: &'a mut [u32],
}

impl<G: Glyph> Rendered<'_, G> {
    /// Gives `None` if there is no such digit, or it cannot make that numeral.
    #[inline(always)]
    pub(super) fn set_numeral(
        &mut self,
        readout: &Readout<'_, G>,
        digit: usize,
        numeral: u32,
    ) -> Option<()> {
        let glyph = *readout.numerals.get(digit)?.get(numeral as usize)?;
        *self.glyphs.get_mut(digit)? = glyph;
        (glyph != G::default()).then_some(())
    }

    /// Puts a minus on the first free digit, or in the sign. Gives `None` if neither can take it.
    #[inline(always)]
    pub(super) fn set_minus(&mut self, readout: &Readout<'_, G>, free_digit: usize) -> Option<()> {
        self.has_sign =
            !readout.minus_takes_digit || self.set_numeral(readout, free_digit, MINUS).is_none();
        (readout.has_sign || !self.has_sign).then_some(())
    }

    #[inline(always)]
    pub(super) fn set_point(&mut self, after_digit: u32) {
        if let Some(points) = self.separators.first_mut() {
            *points = 1_u32.unbounded_shl(after_digit);
        }
    }

    #[inline(always)]
    pub(super) fn show_dashes(&mut self, readout: &Readout<'_, G>) {
        for (glyph, numerals) in self.glyphs.iter_mut().zip(readout.numerals) {
            *glyph = numerals[DASH];
        }
        self.has_sign = false;
        self.separators.fill(0);
    }
}

/// What a readout can show: an integer, an `f32`, a [`Number`](crate::Number), a `char`, a reference
/// to any string, a [`Text`](crate::Text), `format_args!`, or an `Option` of any of these.
///
/// A plain integer counts the readout's smallest step: with one decimal, 234 shows as `23.4`. An
/// `f32` is rounded to that step. `None` shows as dashes, and is no error.
#[diagnostic::on_unimplemented(
    message = "a readout cannot show `{Self}`",
    label = "not a value for a readout",
    note = "a readout takes an integer of up to 64 bits, an `f32`, a `Number`, a `char`, a reference to a string, a `Text`, `format_args!`, or an `Option` of any of these",
    note = "pass a number by value, as in `*reading`, and an `f64` as `reading as f32`"
)]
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

/// Fills `glyphs` and `separators`, which must be zero, and gives whether the sign is lit.
///
/// After an error they hold dashes: half a value, or the last one, would be a wrong number.
// Inlined, the readout is a constant, and what it does not need costs no flash.
#[inline(always)]
pub fn render<G: Glyph>(
    value: impl Value,
    readout: &Readout<'_, G>,
    fonts: &Fonts<'_, G>,
    glyphs: &mut [G],
    separators: &mut [u32],
) -> (bool, Result<(), ReadoutError>) {
    let mut out = Rendered {
        glyphs,
        has_sign: false,
        separators,
    };
    let outcome = value.render(readout, fonts, &mut out);
    if outcome.is_err() {
        out.show_dashes(readout);
    }
    (out.has_sign, outcome)
}
