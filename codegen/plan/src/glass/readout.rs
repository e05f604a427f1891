//! A readout's tables. Digits count from the right.

use vinka_model::Glass;
use vinka_model::glass::{Cell, Digit, ElementKind, Readout};

use super::position;
use super::writes::{Source, Wire, bit_order};

#[derive(Debug, Clone)]
pub struct ReadoutPlan {
    /// For each digit, the index of its kind's glyphs.
    pub digits: Vec<usize>,
    /// The characters that take no digit, each with a bit for each digit that it can follow. The point
    /// is first, unless it takes a digit.
    pub separators: Vec<(char, u32)>,
    /// How many digits there are without a half digit.
    pub whole_digits: u8,
    pub decimals: u8,
    pub has_sign: bool,
    pub minus_takes_digit: bool,
}

impl ReadoutPlan {
    /// The digits that a point can follow, or `None` if a point takes a digit.
    pub fn points(&self) -> Option<u32> {
        let first = self.separators.first();
        first.filter(|first| first.0 == '.').map(|first| first.1)
    }
}

/// What one kind of digit can show. A glyph has a bit for each of the digit's cells.
#[derive(Debug, Clone)]
pub struct Glyphs {
    /// 0 to F, the minus, the dash and the point; 0 for each that it cannot make.
    pub numerals: [u64; 19],
    pub font: Vec<(char, u64)>,
}

struct DigitKind<'a> {
    /// The first digit of this kind, whose wiring decides the order of the bits.
    first: &'a Digit,
    /// The bit of each segment's cell.
    bits: Vec<Option<u8>>,
}

pub(super) struct DigitKinds<'a> {
    glass: &'a Glass,
    pub glyph_bits: u8,
    kinds: Vec<DigitKind<'a>>,
}

/// For each segment, the first that has its cell.
fn ties(digit: &Digit) -> Vec<Option<usize>> {
    let cells = &digit.segments;
    let first = |cell: &Option<Cell>| cell.and(cells.iter().position(|other| other == cell));
    cells.iter().map(first).collect()
}

impl<'a> DigitKinds<'a> {
    pub fn new(glass: &'a Glass) -> Self {
        let digits = glass
            .elements
            .iter()
            .flat_map(|element| match &element.kind {
                ElementKind::Readout(readout) => &readout.digits[..],
                _ => &[],
            });
        let most_cells = digits.map(|digit| digit.cells().len()).max().unwrap_or(0);
        Self {
            glass,
            glyph_bits: most_cells.next_power_of_two().max(8) as u8,
            kinds: Vec::new(),
        }
    }

    fn kind_of(&mut self, digit: &'a Digit) -> usize {
        let is_alike = |kind: &DigitKind<'_>| {
            kind.first.shape == digit.shape && ties(kind.first) == ties(digit)
        };
        self.kinds.iter().position(is_alike).unwrap_or_else(|| {
            let cells = digit.cells();
            let positions: Vec<u16> = cells
                .iter()
                .map(|cell| position(self.glass, *cell))
                .collect();
            let order = bit_order(&positions, self.glyph_bits);
            let bit = |cell: &Option<Cell>| Some(order[cells.binary_search(&(*cell)?).ok()?]);
            let bits = digit.segments.iter().map(bit).collect();
            self.kinds.push(DigitKind { first: digit, bits });
            self.kinds.len() - 1
        })
    }

    pub fn plan(&mut self, readout: &'a Readout) -> (ReadoutPlan, Vec<Wire>) {
        let glass = self.glass;
        let wire = |cell: &Cell, source, bit| Wire::new(position(glass, *cell), source, bit);
        let mut separators: Vec<(char, u32)> = (readout.separator_characters().into_iter())
            .map(|character| (character, 0))
            .collect();
        let sign = readout.sign.iter().map(|cell| wire(cell, Source::Sign, 0));
        let blanked = readout.blanked.iter().map(|cell| Wire {
            position: position(glass, *cell),
            from: None,
        });
        let mut wires: Vec<Wire> = sign.chain(blanked).collect();
        let mut digits = Vec::new();
        for (index, digit) in readout.digits.iter().rev().enumerate() {
            let kind = self.kind_of(digit);
            digits.push(kind);
            for (cell, bit) in digit.segments.iter().zip(&self.kinds[kind].bits) {
                let segment = cell.zip(*bit);
                wires.extend(segment.map(|(cell, bit)| wire(&cell, Source::Glyph(index), bit)));
            }
            for (number, (character, follows)) in separators.iter_mut().enumerate() {
                for cell in digit
                    .separator(*character)
                    .iter()
                    .flat_map(|own| &own.cells)
                {
                    *follows |= 1 << index;
                    wires.push(wire(cell, Source::Separator(number), index as u8));
                }
            }
        }
        let plan = ReadoutPlan {
            digits,
            separators,
            whole_digits: readout.whole_digits() as u8,
            decimals: readout.decimals,
            has_sign: !readout.sign.is_empty(),
            minus_takes_digit: readout.sign.is_empty() || readout.floating_minus,
        };
        (plan, wires)
    }

    pub fn into_glyphs(self) -> Vec<Glyphs> {
        self.kinds.iter().map(DigitKind::glyphs).collect()
    }
}

impl DigitKind<'_> {
    fn glyph(&self, segments: u64) -> Option<u64> {
        self.first.cells_for(segments)?;
        let lit = (0..)
            .zip(&self.bits)
            .filter(|(index, _)| segments >> index & 1 == 1);
        Some(
            lit.filter_map(|(_, bit)| *bit)
                .fold(0, |glyph, bit| glyph | 1 << bit),
        )
    }

    fn glyphs(&self) -> Glyphs {
        let shape = &self.first.shape;
        let numerals = b"0123456789ABCDEF- .".map(|character| match character {
            b' ' => shape.dash(),
            _ => shape.glyph(character.into()),
        });
        let font = shape.font.iter();
        Glyphs {
            numerals: numerals
                .map(|segments| segments.and_then(|own| self.glyph(own)).unwrap_or(0)),
            font: font
                .filter_map(|own| Some((own.character, self.glyph(own.segments)?)))
                .collect(),
        }
    }
}
