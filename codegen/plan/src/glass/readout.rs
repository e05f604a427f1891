//! A readout's tables. Digits count from the right.

use vinka_model::Glass;
use vinka_model::glass::{Cell, Digit, ElementKind, Readout};

use super::place::{Place, Places};
use super::writes::{Source, Wire, bit_order};

#[derive(Debug, Clone, Copy)]
pub struct DigitPlan<'a> {
    pub name: &'a str,
    /// The index of its kind's glyphs.
    pub kind: usize,
}

#[derive(Debug, Clone)]
pub struct ReadoutPlan<'a> {
    pub digits: Vec<DigitPlan<'a>>,
    /// The characters that take no digit, each with a bit for each digit that it can follow. The point
    /// is first, unless it takes a digit.
    pub separators: Vec<(char, u32)>,
    /// How many digits there are without a half digit.
    pub whole_digits: u8,
    pub decimals: u8,
    pub has_sign: bool,
    pub minus_takes_digit: bool,
}

impl ReadoutPlan<'_> {
    /// The digits that a point can follow, or `None` if a point takes a digit.
    pub fn points(&self) -> Option<u32> {
        let first = self.separators.first();
        first.filter(|first| first.0 == '.').map(|first| first.1)
    }
}

/// What one kind of digit can show. A glyph has a bit for each of the digit's cells.
#[derive(Debug, Clone)]
pub struct Glyphs<'a> {
    /// The names of the digits of this kind, each readout's from the left.
    pub digits: Vec<&'a str>,
    /// Each segment that has a cell, with the cell's bit, in the order of their names.
    pub segments: Vec<(&'a str, u8)>,
    /// 0 to F, the minus, the dash and the point, each with its name; 0 for each that it cannot make.
    pub numerals: [(&'static str, u64); 19],
    pub font: Vec<(char, u64)>,
}

impl Glyphs<'_> {
    /// The segments that a glyph lights, such as `B C`, or `none`.
    pub fn lit(&self, glyph: u64) -> String {
        let lit = (self.segments.iter()).filter(|(_, bit)| glyph >> bit & 1 == 1);
        match glyph {
            0 => "none".into(),
            _ => lit.map(|(name, _)| *name).collect::<Vec<_>>().join(" "),
        }
    }
}

struct DigitKind<'a> {
    /// The first digit of this kind, whose wiring decides the order of the bits.
    first: &'a Digit,
    /// The bit of each segment's cell.
    bits: Vec<Option<u8>>,
    names: Vec<&'a str>,
}

pub(super) struct DigitKinds<'a, 'p> {
    places: &'p Places<'a>,
    pub glyph_bits: u8,
    kinds: Vec<DigitKind<'a>>,
}

/// For each segment, the first that has its cell.
fn ties(digit: &Digit) -> Vec<Option<usize>> {
    let cells = &digit.segments;
    let first = |cell: &Option<Cell>| cell.and(cells.iter().position(|other| other == cell));
    cells.iter().map(first).collect()
}

impl<'a, 'p> DigitKinds<'a, 'p> {
    pub fn new(glass: &'a Glass, places: &'p Places<'a>) -> Self {
        let digits = glass
            .elements
            .iter()
            .flat_map(|element| match &element.kind {
                ElementKind::Readout(readout) => &readout.digits[..],
                _ => &[],
            });
        let most_cells = digits.map(|digit| digit.cells().len()).max().unwrap_or(0);
        Self {
            places,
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
            let places: Vec<Place<'_>> = cells.iter().map(|cell| self.places[cell]).collect();
            let order = bit_order(&places, self.glyph_bits);
            let bit = |cell: &Option<Cell>| Some(order[cells.binary_search(&(*cell)?).ok()?]);
            let bits = digit.segments.iter().map(bit).collect();
            self.kinds.push(DigitKind {
                first: digit,
                bits,
                names: Vec::new(),
            });
            self.kinds.len() - 1
        })
    }

    pub fn plan(&mut self, readout: &'a Readout) -> (ReadoutPlan<'a>, Vec<Wire<'a>>) {
        let places = self.places;
        let wire = |cell: &Cell, source, bit| Wire::new(places[cell], source, bit);
        let mut separators: Vec<(char, u32)> = (readout.separator_characters().into_iter())
            .map(|character| (character, 0))
            .collect();
        let sign = readout.sign.iter().map(|cell| wire(cell, Source::Sign, 0));
        let blanked = readout.blanked.iter().map(|cell| Wire {
            place: places[cell],
            from: None,
        });
        let mut wires: Vec<Wire<'_>> = sign.chain(blanked).collect();
        let mut digits = Vec::new();
        for (index, digit) in readout.digits.iter().rev().enumerate() {
            let kind = self.kind_of(digit);
            let name = &digit.name;
            digits.push(DigitPlan { name, kind });
            for (cell, bit) in digit.segments.iter().zip(&self.kinds[kind].bits) {
                let segment = cell.zip(*bit);
                wires.extend(segment.map(|(cell, bit)| wire(&cell, Source::Glyph(index), bit)));
            }
            for (number, (character, follows)) in separators.iter_mut().enumerate() {
                for cell in digit
                    .separator(*character)
                    .iter()
                    .flat_map(|separator| &separator.cells)
                {
                    *follows |= 1 << index;
                    wires.push(wire(cell, Source::Separator(number), index as u8));
                }
            }
        }
        for DigitPlan { name, kind } in digits.iter().rev() {
            let names = &mut self.kinds[*kind].names;
            if !names.contains(name) {
                names.push(name);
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

    pub fn into_glyphs(self) -> Vec<Glyphs<'a>> {
        self.kinds.iter().map(DigitKind::glyphs).collect()
    }
}

impl<'a> DigitKind<'a> {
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

    fn glyphs(&self) -> Glyphs<'a> {
        #[rustfmt::skip]
        const NUMERALS: [&str; 19] = [
            "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "A", "B", "C", "D", "E", "F", "minus",
            "dash", "point",
        ];
        let shape = &self.first.shape;
        let numerals = NUMERALS.map(|name| {
            let segments = match name {
                "minus" => shape.glyph('-'),
                "dash" => shape.dash(),
                "point" => shape.glyph('.'),
                numeral => shape.glyph(numeral.as_bytes()[0].into()),
            };
            let glyph = segments.and_then(|segments| self.glyph(segments));
            (name, glyph.unwrap_or(0))
        });
        let mut segments: Vec<_> = (shape.segments.iter().zip(&self.bits))
            .filter_map(|(segment, bit)| Some((segment.letter.as_str(), (*bit)?)))
            .collect();
        segments.sort_unstable();
        Glyphs {
            digits: self.names.clone(),
            segments,
            numerals,
            font: (shape.font.iter())
                .filter_map(|glyph| Some((glyph.character, self.glyph(glyph.segments)?)))
                .collect(),
        }
    }
}
