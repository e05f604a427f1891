//! A row of digits. Each digit has cells, a cell lights one or more segments, and a digit shows the
//! glyphs that its cells can make.

use std::sync::Arc;

use super::{Cell, Shape};

#[derive(Debug, Clone, PartialEq)]
pub struct Readout {
    /// From the left: 1 to 32, and before them a leading 1 if there is one.
    pub digits: Vec<Digit>,
    /// The minus sign left of the digits; empty if there is none.
    pub sign: Vec<Cell>,
    /// Whether a minus takes a free digit, although there is a sign.
    pub floating_minus: bool,
    /// How many decimals a plain integer has.
    pub decimals: u8,
    /// The cells that only the readouts that it shares digits with use, and that would spoil its value.
    pub blanked: Vec<Cell>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Digit {
    /// As its labels spell it.
    pub name: String,
    pub shape: Arc<Shape>,
    /// The cell that lights each of the shape's segments, if any does. Tied segments have the same.
    pub segments: Vec<Option<Cell>>,
    /// What can stand after this digit. Their cells may overlap.
    pub separators: Vec<Separator>,
}

/// A point, a colon or another mark between digits.
#[derive(Debug, Clone, PartialEq)]
pub struct Separator {
    /// Below U+0100.
    pub character: char,
    pub cells: Vec<Cell>,
}

fn distinct(cells: impl IntoIterator<Item = Cell>) -> Vec<Cell> {
    let mut cells: Vec<Cell> = cells.into_iter().collect();
    cells.sort_unstable();
    cells.dedup();
    cells
}

impl Readout {
    /// Its own cells, in ascending order.
    pub fn cells(&self) -> Vec<Cell> {
        let segments = self.digits.iter().flat_map(Digit::cells);
        let separators = self.digits.iter().flat_map(|digit| &digit.separators);
        let marks = separators.flat_map(|separator| &separator.cells);
        distinct(segments.chain(marks.chain(&self.sign).copied()))
    }

    /// The characters that take no digit. A point and a colon never do, unless the glass has none and
    /// the font has them, as dot characters do.
    pub fn separator_characters(&self) -> Vec<char> {
        let separators = self.digits.iter().flat_map(|digit| &digit.separators);
        let separating: Vec<char> = separators.map(|separator| separator.character).collect();
        let is_in_font = |mark: char| {
            self.digits
                .iter()
                .all(|digit| digit.shape.glyph(mark).is_some())
        };
        let mut characters = vec!['.', ':'];
        characters.retain(|mark| separating.contains(mark) || !is_in_font(*mark));
        for character in separating {
            if !characters.contains(&character) {
                characters.push(character);
            }
        }
        characters
    }

    /// How many digits there are, not counting a half digit on the left, which has no 0.
    pub fn whole_digits(&self) -> usize {
        let is_half = |digit: &&Digit| !digit.numerals().contains(&'0');
        self.digits.len() - self.digits.iter().take(1).filter(is_half).count()
    }
}

impl Digit {
    /// The cells of its segments, in ascending order.
    pub fn cells(&self) -> Vec<Cell> {
        distinct(self.segments.iter().flatten().copied())
    }

    /// The cells that light exactly these segments of its shape, in ascending order, if any do.
    pub fn cells_for(&self, segments: u64) -> Option<Vec<Cell>> {
        let wanted = (0..).zip(&self.segments);
        let wanted = wanted.filter(|(bit, _)| segments >> bit & 1 == 1);
        let cells = distinct(wanted.map(|(_, cell)| *cell).collect::<Option<Vec<_>>>()?);
        (self.lit_segments(|cell| cells.contains(&cell)) == segments).then_some(cells)
    }

    /// The segments of its shape that show, as a glyph has them.
    pub fn lit_segments(&self, is_lit: impl Fn(Cell) -> bool) -> u64 {
        let segments = self.segments.iter().rev();
        segments.fold(0, |bits, cell| {
            bits << 1 | u64::from(cell.is_some_and(&is_lit))
        })
    }

    /// Each character that it can show, with the cells to light.
    pub fn glyphs(&self) -> impl Iterator<Item = (char, Vec<Cell>)> {
        let font = self.shape.font.iter();
        font.filter_map(|glyph| Some((glyph.character, self.cells_for(glyph.segments)?)))
    }

    /// Those of 0 to 9 that it can show.
    pub fn numerals(&self) -> Vec<char> {
        let characters = self.glyphs().map(|(character, _)| character);
        characters.filter(char::is_ascii_digit).collect()
    }

    pub fn separator(&self, character: char) -> Option<&Separator> {
        let mut separators = self.separators.iter();
        separators.find(|separator| separator.character == character)
    }
}
