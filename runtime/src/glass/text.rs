//! Text. A point or a colon belongs to the character before it.

use core::fmt;

use super::{Align, Cell, Font, Pen, Readout, Value};
use crate::ReadoutError;

/// The longest readout, with its sign and its leading 1.
const MOST_SLOTS: usize = 34;

/// Text, with its alignment. A plain `&str` keeps to the right.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Text<'a> {
    text: &'a str,
    align: Align,
}

impl<'a> Text<'a> {
    /// Text that keeps to the right.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            align: Align::Right,
        }
    }

    /// Keeps to this end of the readout.
    #[must_use]
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }
}

impl Value for Text<'_> {
    fn draw<C: Cell>(
        self,
        pen: Pen<'_>,
        readout: &Readout<'_, C>,
        font: &Font,
    ) -> Result<(), ReadoutError> {
        let mut line = Line::new(readout, font, self.align);
        line.push_str(self.text);
        line.draw(pen)
    }
}

impl Value for &str {
    fn draw<C: Cell>(
        self,
        pen: Pen<'_>,
        readout: &Readout<'_, C>,
        font: &Font,
    ) -> Result<(), ReadoutError> {
        Text::new(self).draw(pen, readout, font)
    }
}

impl Value for fmt::Arguments<'_> {
    fn draw<C: Cell>(
        self,
        pen: Pen<'_>,
        readout: &Readout<'_, C>,
        font: &Font,
    ) -> Result<(), ReadoutError> {
        let mut line = Line::new(readout, font, Align::Right);
        if fmt::write(&mut line, self).is_err() {
            line.outcome = Err(ReadoutError::Format);
        }
        line.draw(pen)
    }
}

/// A readout as the target of `write!`. Each `write!` replaces all that the readout shows.
pub struct ReadoutWriter<'a, C> {
    picture: Pen<'a>,
    readout: &'a Readout<'a, C>,
    font: &'a Font,
}

impl<'a, C: Cell> ReadoutWriter<'a, C> {
    #[doc(hidden)]
    pub const fn new(picture: Pen<'a>, readout: &'a Readout<'a, C>, font: &'a Font) -> Self {
        Self {
            picture,
            readout,
            font,
        }
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), ReadoutError> {
        arguments.draw(self.picture.reborrow(), self.readout, self.font)
    }
}

/// Collects glyphs first, because their places depend on how many there are.
struct Line<'a, C> {
    readout: &'a Readout<'a, C>,
    font: &'a Font,
    align: Align,
    glyphs: [u32; MOST_SLOTS],
    length: usize,
    /// The first two characters, which may go to the sign and the leading 1.
    start: [char; 2],
    outcome: Result<(), ReadoutError>,
}

impl<'a, C: Cell> Line<'a, C> {
    fn new(readout: &'a Readout<'a, C>, font: &'a Font, align: Align) -> Self {
        Self {
            readout,
            font,
            align,
            glyphs: [0; MOST_SLOTS],
            length: 0,
            start: [' '; 2],
            outcome: Ok(()),
        }
    }

    fn push_str(&mut self, text: &str) {
        for character in text.chars() {
            self.outcome = self.outcome.and_then(|()| self.push(character));
        }
    }

    fn push(&mut self, character: char) -> Result<(), ReadoutError> {
        let character = if character == '−' { '-' } else { character };
        let glyph = match character {
            ' ' if self.length == 0 && self.align == Align::Right => return Ok(()),
            ' ' => 0,
            '.' => self.readout.point(),
            ':' => self.readout.colon(),
            // The glass's own sign serves even if the font has no minus.
            '-' if self.length == 0 => self.readout.minus(),
            _ => super::font::find(self.font, character)
                .ok_or(ReadoutError::NoGlyph)?
                .into(),
        };
        let last = self.glyphs.get_mut(self.length.wrapping_sub(1));
        if let Some(last) =
            last.filter(|last| matches!(character, '.' | ':') && **last & glyph == 0)
        {
            *last |= glyph;
            return Ok(());
        }
        *self
            .glyphs
            .get_mut(self.length)
            .ok_or(ReadoutError::Overflow)? = glyph;
        if let Some(start) = self.start.get_mut(self.length) {
            *start = character;
        }
        self.length += 1;
        Ok(())
    }

    fn draw(self, mut pen: Pen<'_>) -> Result<(), ReadoutError> {
        let outcome = self.outcome.and_then(|()| self.place(&mut pen));
        pen.or_dashes(self.readout, outcome)
    }

    fn place(&self, pen: &mut Pen<'_>) -> Result<(), ReadoutError> {
        let room = usize::from(self.readout.digits);
        let is_bare = |index: usize| {
            self.glyphs
                .get(index)
                .is_some_and(|glyph| *glyph < self.readout.point())
        };
        let [first, second] = self.start;
        let sign = first == '-' && second.is_ascii_digit() && is_bare(0) && self.readout.has_sign();
        if first == '-' && !sign && self.readout.minus() == 0 {
            return Err(ReadoutError::NoGlyph);
        }
        let mut skipped = usize::from(sign);
        let leading_one = self.length == skipped + room + 1
            && if sign { second } else { first } == '1'
            && is_bare(skipped);
        skipped += usize::from(leading_one);
        let glyphs = self.glyphs.get(skipped..self.length).unwrap_or_default();
        let spare = room
            .checked_sub(glyphs.len())
            .ok_or(ReadoutError::Overflow)?;
        let blanks = if self.align == Align::Left { spare } else { 0 };
        let from_the_right = core::iter::repeat_n(0, blanks).chain(glyphs.iter().rev().copied());
        let mut digits = pen.digits(self.readout);
        for glyph in from_the_right.chain(core::iter::repeat_n(0, spare - blanks)) {
            if !digits.put(glyph) {
                return Err(ReadoutError::NoSeparator);
            }
        }
        digits.finish(leading_one, sign)
    }
}

impl<C: Cell> fmt::Write for Line<'_, C> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
