//! From lit cells back to values.

use vinka_model::glass::{Cell, Digit, Element, ElementKind, Readout, Separator};

use super::Screen;

pub(super) const UNREADABLE: char = char::REPLACEMENT_CHARACTER;

/// How other fonts draw numerals on seven segments.
const OTHER_NUMERALS: [(char, &str); 3] =
    [('6', "C D E F G"), ('7', "A B C F"), ('9', "A B C F G")];

impl Screen {
    pub(super) fn value(&self, element: &Element) -> String {
        let lit = self.lit_of(&element.cells());
        let value = match &element.kind {
            ElementKind::Readout(readout) => {
                let sign = if self.are_lit(&readout.sign) { "-" } else { "" };
                Some(format!("{sign}{}", self.digits(readout).trim()))
            }
            ElementKind::Icon(_) if lit.is_empty() => Some("off".into()),
            ElementKind::Icon(cells) => (lit == *cells).then(|| "on".into()),
            ElementKind::Choice(choice) => {
                let value = choice.values.iter().find(|value| value.lit == lit);
                let name = value.map(|value| value.name.clone());
                name.or_else(|| lit.is_empty().then(|| "none".into()))
            }
            ElementKind::Bars(bars) => {
                let level =
                    (0..=bars.steps.len()).find(|level| bars.lit(*level).as_ref() == Some(&lit));
                level.map(|level| level.to_string())
            }
            ElementKind::Matrix(matrix) => {
                let pixel = |cell: &Option<Cell>| if self.is_lit(*cell) { '#' } else { '.' };
                let rows = matrix.pixels.chunks(matrix.width);
                let rows: Vec<String> = rows.map(|row| row.iter().map(pixel).collect()).collect();
                Some(rows.join("/"))
            }
        };
        value.unwrap_or_else(|| UNREADABLE.into())
    }

    /// Whether `text` is what the readout reads as, but for characters that look the same on it.
    pub(super) fn looks_like(&self, readout: &Readout, text: &str) -> bool {
        let mut places = Vec::new();
        for (digit, character) in readout.digits.iter().zip(self.characters(readout)) {
            places.push((character, Some(digit)));
            let separators = self.separators(readout, digit);
            places.extend(separators.map(|separator| (separator.character, None)));
        }
        while places.pop_if(|(character, _)| *character == ' ').is_some() {}
        let places = places
            .into_iter()
            .skip_while(|(character, _)| *character == ' ');
        let sign = self.are_lit(&readout.sign).then_some(('-', None));
        let mut wanted = text.trim().chars();
        let is_alike = sign.into_iter().chain(places).all(|(read, digit)| {
            wanted.next().is_some_and(|wanted| {
                let is_drawn = |digit: &Digit| {
                    digit.shape.glyph(wanted) == Some(digit.lit_segments(|cell| self.is_lit(cell)))
                };
                wanted == read || digit.is_some_and(is_drawn)
            })
        });
        is_alike && wanted.next().is_none()
    }

    pub(super) fn lit_of(&self, cells: &[Cell]) -> Vec<Cell> {
        let cells = cells.iter().copied();
        cells.filter(|cell| self.is_lit(*cell)).collect()
    }

    /// A character for each digit, each followed by its separators.
    pub(super) fn digits(&self, readout: &Readout) -> String {
        let mut text = String::new();
        for (digit, character) in readout.digits.iter().zip(self.characters(readout)) {
            text.push(character);
            text.extend(
                self.separators(readout, digit)
                    .map(|separator| separator.character),
            );
        }
        text
    }

    /// Those after a digit that are lit, but not one that is only a part of another.
    pub(super) fn separators<'a>(
        &'a self,
        readout: &'a Readout,
        digit: &'a Digit,
    ) -> impl Iterator<Item = &'a Separator> {
        let lit = |digit: &'a Digit| {
            digit
                .separators
                .iter()
                .filter(|separator| self.are_lit(&separator.cells))
        };
        lit(digit).filter(move |separator| {
            let holds_it = |other: &Separator| {
                other.cells != separator.cells
                    && separator
                        .cells
                        .iter()
                        .all(|cell| other.cells.contains(cell))
            };
            !readout.digits.iter().flat_map(lit).any(holds_it)
        })
    }

    fn characters(&self, readout: &Readout) -> Vec<char> {
        let digits = || readout.digits.iter();
        let ours: Vec<char> = digits().map(|digit| self.character(digit)).collect();
        if !self.is_captured {
            return ours;
        }
        // A font that shows our 6 somewhere has no second one.
        let theirs = digits().zip(&ours).map(|(digit, &ours_here)| {
            let other = self
                .other_numeral(digit)
                .filter(|numeral| !ours.contains(numeral));
            other.unwrap_or(ours_here)
        });
        let theirs: Vec<char> = theirs.collect();
        let is_number = theirs
            .iter()
            .all(|c| c.is_ascii_digit() || " -".contains(*c));
        let choose = |(ours, theirs)| {
            if is_number || ours == UNREADABLE {
                theirs
            } else {
                ours
            }
        };
        ours.into_iter().zip(theirs).map(choose).collect()
    }

    fn character(&self, digit: &Digit) -> char {
        let lit = digit.lit_segments(|cell| self.is_lit(cell));
        match lit {
            0 => ' ',
            _ => digit.shape.character(lit).unwrap_or(UNREADABLE),
        }
    }

    fn other_numeral(&self, digit: &Digit) -> Option<char> {
        let (shape, lit) = (&digit.shape, digit.lit_segments(|cell| self.is_lit(cell)));
        let found = OTHER_NUMERALS.iter().find(|(_, names)| {
            let split = || shape.segments_named(&names.replace('G', "G1 G2"));
            shape.segments_named(names).or_else(split) == Some(lit)
        });
        found.map(|(numeral, _)| *numeral)
    }
}
