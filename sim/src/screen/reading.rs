//! From lit cells back to values.

use vinka_model::glass::{Cell, Digit, Element, ElementKind, Readout, Shape};

use super::Screen;

const UNREADABLE: char = char::REPLACEMENT_CHARACTER;

impl Screen {
    pub(super) fn value(&self, element: &Element) -> String {
        let value = match &element.kind {
            ElementKind::Readout(readout) => Some(self.text(readout)),
            ElementKind::Icon(cells) => match self.pattern(cells).count_ones() as usize {
                0 => Some("off".into()),
                count => (count == cells.len()).then(|| "on".into()),
            },
            ElementKind::Choice(choice) => {
                let pattern = self.pattern(&choice.cells);
                let value = choice.values.iter().find(|value| value.pattern == pattern);
                let name = value.map(|value| value.name.clone());
                name.or_else(|| (pattern == 0).then(|| "none".into()))
            }
            ElementKind::Bars(cells) => {
                let pattern = self.pattern(cells);
                let level = pattern.trailing_ones();
                (level == pattern.count_ones()).then(|| level.to_string())
            }
        };
        value.unwrap_or_else(|| UNREADABLE.into())
    }

    pub(super) fn character(&self, shape: &Shape, digit: &Digit) -> char {
        let pattern = self.pattern(&digit.segments);
        let mut glyphs = shape.font.iter();
        match glyphs.find(|glyph| u32::from(glyph.segments) == pattern) {
            _ if pattern == 0 => ' ',
            Some(glyph) => glyph.character,
            None => UNREADABLE,
        }
    }

    fn text(&self, readout: &Readout) -> String {
        let mut text = String::new();
        text.extend(self.is_lit(readout.leading_one).then_some('1'));
        for digit in &readout.digits {
            text.push(self.character(&readout.shape, digit));
            text.extend(self.is_lit(digit.point).then_some('.'));
            text.extend(self.is_lit(digit.colon).then_some(':'));
        }
        let sign = if self.is_lit(readout.sign) { "-" } else { "" };
        format!("{sign}{}", text.trim())
    }

    /// Bit `n` says whether the `n`th cell is lit.
    fn pattern(&self, cells: &[Cell]) -> u32 {
        let cells = cells.iter().rev();
        cells.fold(0, |bits, cell| bits << 1 | u32::from(self.is_lit(*cell)))
    }
}
