//! Text. A separator, such as a point or a colon, belongs to the character before it.

use core::fmt;
use core::marker::PhantomData;

use super::readout::{Fonts, Glyph, Readout, Rendered};
use super::{Align, Area, Value};
use crate::ReadoutError;

/// The longest readout, with its sign and its leading 1.
const MOST_CHARACTERS: usize = 34;

/// Text, with how to show it. A plain `&str` keeps to the right.
///
/// ```
/// use vinka_runtime::Text;
///
/// let address = Text::new("192.168.0.7");
/// assert_eq!(address.digits(), 8);
/// address.window(0); // 192.1 on four digits
/// address.window(4); // 68.0.7
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Text<'a> {
    text: &'a str,
    align: Align,
    /// The first digit to show, of text that may be too long.
    window: Option<usize>,
}

impl<'a> Text<'a> {
    /// Text that keeps to the right.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            align: Align::Right,
            window: None,
        }
    }

    /// Keeps to this end of the readout.
    #[must_use]
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Shows as much as fits, from the text's digit `first` on. Count that up to scroll.
    ///
    /// A point or colon takes no digit. Where the glass has none, it is left out before a blank and at
    /// the window's end. Before a character it is [`ReadoutError::NoSeparator`], since 1.5 must not read
    /// as 15. Past the end of the text the readout is blank.
    #[must_use]
    #[doc(alias = "scroll")]
    pub const fn window(self, first: usize) -> Self {
        Self {
            align: Align::Left,
            window: Some(first),
            ..self
        }
    }

    /// How many digits the text takes where points and colons take none.
    pub fn digits(&self) -> usize {
        digit_starts(self.text, |character| matches!(character, '.' | ':')).count()
    }
}

/// Where each digit's part of the text starts. A separator that has just stood takes a blank digit.
fn digit_starts(text: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = usize> {
    let mut start = 0;
    text.char_indices().filter_map(move |(offset, character)| {
        let mut so_far = text.get(start..offset)?.chars();
        if offset != 0 && is_separator(character) && so_far.all(|earlier| earlier != character) {
            return None;
        }
        start = offset;
        Some(offset)
    })
}

impl Value for Text<'_> {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let mut text = self.text;
        if let Some(first) = self.window {
            let is_separator = |character| fonts.separator(character).is_some();
            let mut starts = digit_starts(text, is_separator);
            let start = starts.nth(first).unwrap_or(text.len());
            let end = starts.nth(usize::from(readout.whole_digits).saturating_sub(1));
            text = text.get(start..end.unwrap_or(text.len())).unwrap_or("");
        }
        let mut line = Line::new(fonts, out, self.align);
        line.is_window = self.window.is_some();
        line.push_str(text);
        line.finish(readout)?;
        match lacks_inner_separator(fonts, out) {
            true => Err(ReadoutError::NoSeparator),
            false => Ok(()),
        }
    }
}

/// Whether the glass lacks a separator that stands right before a character.
fn lacks_inner_separator<G: Glyph>(fonts: &Fonts<'_, G>, out: &Rendered<'_, G>) -> bool {
    let separators = out.separators.iter().zip(fonts.separators);
    let missing = separators.fold(0, |missing, (lit, (_, present))| missing | lit & !present);
    // Digits count from the right, so the separator before a digit is that of the next one up.
    let mut digits = out.glyphs.iter().zip(1..);
    digits.any(|(glyph, next)| *glyph != G::default() && missing.unbounded_shr(next) & 1 == 1)
}

// Or the compiler would tell the owner of a `&u16` to implement `AsRef<str>`.
#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Value for &T {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let mut line = Line::new(fonts, out, Align::Right);
        line.push_str(self.as_ref());
        line.finish(readout)
    }
}

impl Value for char {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let mut line = Line::new(fonts, out, Align::Right);
        line.push(self)?;
        line.finish(readout)
    }
}

impl Value for fmt::Arguments<'_> {
    fn render<G: Glyph>(
        self,
        readout: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let mut line = Line::new(fonts, out, Align::Right);
        fmt::write(&mut line, self).map_err(|_| ReadoutError::Format)?;
        line.finish(readout)
    }
}

/// A character for one digit, counted from the left.
#[derive(Debug)]
pub struct OneDigit(usize, char);

impl Value for OneDigit {
    fn render<G: Glyph>(
        self,
        _: &Readout<'_, G>,
        fonts: &Fonts<'_, G>,
        out: &mut Rendered<'_, G>,
    ) -> Result<(), ReadoutError> {
        let mut digits = out.glyphs.iter_mut().zip(fonts.digits);
        let (glyph, font) = digits.nth_back(self.0).ok_or(ReadoutError::NoSuchArea)?;
        *glyph = font.find(self.1).ok_or(ReadoutError::NoGlyph)?;
        Ok(())
    }
}

/// Draws a whole readout on a copy of the picture, and takes one digit from that.
pub fn draw_digit<const N: usize>(
    picture: &mut [u8; N],
    readout: Area,
    digit: usize,
    character: char,
    draw: impl FnOnce(&mut [u8], OneDigit) -> Result<(), ReadoutError>,
) -> Result<(), ReadoutError> {
    let mut copy = *picture;
    let outcome = draw(&mut copy, OneDigit(digit, character));
    readout.digit(digit).copy(&copy, picture);
    outcome
}

/// A readout as the target of `write!`. Each `write!` replaces all that the readout shows.
///
/// `C` tells only the size of the chip's RAM: it is `u8` below 32 bytes, and else `u16`.
pub struct ReadoutWriter<'a, C> {
    picture: &'a mut [u8],
    draw: fn(&mut [u8], fmt::Arguments<'_>) -> Result<(), ReadoutError>,
    size: PhantomData<C>,
}

impl<'a, C> ReadoutWriter<'a, C> {
    #[doc(hidden)]
    pub const fn new(
        picture: &'a mut [u8],
        draw: fn(&mut [u8], fmt::Arguments<'_>) -> Result<(), ReadoutError>,
    ) -> Self {
        Self {
            picture,
            draw,
            size: PhantomData,
        }
    }

    /// What `write!` calls.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), ReadoutError> {
        (self.draw)(self.picture, arguments)
    }
}

/// Collects the characters first, because their digits depend on how many there are.
struct Line<'a, 'b, G> {
    fonts: &'a Fonts<'a, G>,
    /// Until the end, bit 0 of its separators is for the last character.
    out: &'a mut Rendered<'b, G>,
    align: Align,
    is_window: bool,
    characters: [char; MOST_CHARACTERS],
    length: usize,
    outcome: Result<(), ReadoutError>,
}

impl<'a, 'b, G: Glyph> Line<'a, 'b, G> {
    fn new(fonts: &'a Fonts<'a, G>, out: &'a mut Rendered<'b, G>, align: Align) -> Self {
        Self {
            fonts,
            out,
            align,
            is_window: false,
            characters: ['\0'; MOST_CHARACTERS],
            length: 0,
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
        let kind = match self.fonts.separator(character) {
            _ if self.length == 0 && character == ' ' && self.align == Align::Right => {
                return Ok(());
            }
            Some((kind, _)) if self.length != 0 || character != '-' => kind,
            _ => return self.take_digit(character),
        };
        if self.length == 0
            || self
                .out
                .separators
                .get(kind)
                .is_some_and(|lit| lit & 1 == 1)
        {
            self.take_digit(' ')?;
        }
        if let Some(lit) = self.out.separators.get_mut(kind) {
            *lit |= 1;
        }
        Ok(())
    }

    fn take_digit(&mut self, character: char) -> Result<(), ReadoutError> {
        let free = self.characters.get_mut(self.length);
        *free.ok_or(ReadoutError::Overflow)? = character;
        self.length += 1;
        for lit in self.out.separators.iter_mut() {
            *lit = lit.checked_mul(2).ok_or(ReadoutError::Overflow)?;
        }
        Ok(())
    }

    fn finish(&mut self, readout: &Readout<'_, G>) -> Result<(), ReadoutError> {
        self.outcome?;
        self.out.has_sign = self.starts_with_sign(readout);
        let mut start = usize::from(self.out.has_sign);
        let whole = usize::from(readout.whole_digits);
        let has_point_after_half = (self.out.separators.first())
            .is_some_and(|points| points.unbounded_shr(whole as u32) != 0);
        // On a half digit, the 0 of -0.5 gives way to the minus.
        let has_zero_on_half = self.characters[1] == '0' && self.length == whole + 2;
        if start == 0 && has_zero_on_half && has_point_after_half && self.starts_with_bare_minus() {
            (start, self.characters[1]) = (1, '-');
        }
        let characters = self.characters.get(start..self.length).unwrap_or_default();
        let first = match self.align {
            Align::Left => whole.saturating_sub(characters.len()),
            Align::Right => 0,
        };
        if characters.len() > self.out.glyphs.len() {
            return Err(ReadoutError::Overflow);
        }
        let digits = self
            .out
            .glyphs
            .iter_mut()
            .zip(self.fonts.digits)
            .enumerate();
        for ((index, (glyph, font)), character) in digits.skip(first).zip(characters.iter().rev()) {
            *glyph = match font.find(*character) {
                Some(glyph) => glyph,
                None if index < whole => return Err(ReadoutError::NoGlyph),
                // As on any meter, the 0 of 0.5 is left out on a half digit.
                None if *character == '0' && has_point_after_half => G::default(),
                // The minus of -.5 has fallen on it.
                None if *character == '-' && readout.has_sign => {
                    self.out.has_sign = true;
                    G::default()
                }
                None => return Err(ReadoutError::Overflow),
            };
        }
        for (lit, (_, present)) in self.out.separators.iter_mut().zip(self.fonts.separators) {
            *lit = lit.unbounded_shl(first as u32);
            if *lit & !present != 0 && !self.is_window {
                return Err(ReadoutError::NoSeparator);
            }
        }
        Ok(())
    }

    /// Whether the first character is the minus of a number, and belongs in the glass's sign.
    fn starts_with_sign(&self, readout: &Readout<'_, G>) -> bool {
        if !readout.has_sign || self.is_window || !self.starts_with_bare_minus() {
            return false;
        }
        let (second, last) = (self.characters[1], self.length.wrapping_sub(1));
        let floats = readout.minus_takes_digit
            && self.length <= readout.whole_digits.into()
            && (self.fonts.digits.get(last)).is_some_and(|font| font.find('-').is_some());
        (second == ' ' || second.is_ascii_digit()) && !floats
    }

    /// Whether the first character is a minus with no separator after it.
    fn starts_with_bare_minus(&self) -> bool {
        let first = self.length.wrapping_sub(1) as u32;
        self.characters[0] == '-'
            && (self.out.separators.iter()).all(|lit| lit.unbounded_shr(first) == 0)
    }
}

impl<G: Glyph> fmt::Write for Line<'_, '_, G> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
