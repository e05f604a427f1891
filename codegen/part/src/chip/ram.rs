use std::ops::Range;

use vinka_read::notation::Fraction;
use vinka_read::vocabulary;

vocabulary! {
    pub enum BitOrder {
        /// Bit 0 of a word travels first.
        LowFirst,
        /// The highest bit of a word travels first.
        HighFirst,
    }

    pub enum AfterLast {
        /// No source says, so nothing may be sent past the last address.
        Unknown,
        /// The pointer goes on from address 0.
        Wrap,
        /// The chip drops the rest of the frame.
        Drop,
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Ram {
    /// One for each duty, fewest COMs first; never empty.
    pub maps: Vec<RamMap>,
    /// The index of [`Display::initial_map`](super::Display::initial_map).
    pub(crate) initial: usize,
}

/// Where the cells are at one duty.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RamMap {
    /// One over the number of COMs.
    pub duty: Fraction,
    /// The duty field's code for it, if the part has that field.
    pub duty_code: Option<u32>,
    /// How many bits one address holds: 4 or 8.
    pub word_bits: u8,
    /// On a bus of bytes this holds for bytes by their value, as if bit 7 travelled first.
    pub bit_order: BitOrder,
    /// How many addresses the smallest write covers: 2 where bytes fill nibbles, else 1.
    pub words_per_write: u8,
    /// The SEGs that the part drives, ascending; never empty.
    pub segs: Vec<u8>,
    /// SEGs that have RAM but no pin on the packaged part, ascending.
    pub unbonded: Vec<u8>,
    /// The addresses that a full redraw writes: those of `segs`, widened to whole writes.
    pub window: Range<u16>,
    /// One past the last address that is safe to write. Addresses below `window` are harmless.
    pub end: u16,
    /// What the pointer does when it steps to `end`.
    pub after_last: AfterLast,
    /// Whether the pointer steps. If not, a frame holds one word, which is a byte.
    pub auto_increment: bool,
    pub(crate) first_com: u8,
    /// By SEG from 0, then by COM: the number of the cell's bit, counted from bit 0 of address 0.
    /// No two cells share one.
    pub(crate) bits: Vec<u16>,
}

/// A bit of RAM.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    pub address: u16,
    /// The datasheet's bit number in the word: 0 is D0.
    pub bit: u8,
    /// How many of the word's bits travel before it.
    pub wire_index: u8,
}

impl RamMap {
    /// How many COMs there are.
    pub fn coms(&self) -> u8 {
        self.duty.0
    }

    /// Their numbers in the datasheet, which start at 0 or 1.
    pub fn com_numbers(&self) -> Range<u8> {
        self.first_com..self.first_com + self.coms()
    }

    /// How many bits a full redraw sends, and so a driver's picture holds.
    pub fn window_bits(&self) -> usize {
        self.window.len() * usize::from(self.word_bits)
    }

    /// Every cell that the part drives, as `(seg, com)` in ascending order.
    pub fn cells(&self) -> impl Iterator<Item = (u8, u8)> {
        self.segs
            .iter()
            .flat_map(|&seg| self.com_numbers().map(move |com| (seg, com)))
    }

    /// Where a cell is. `seg` must be one of `segs` or `unbonded`, and `com` one of
    /// `com_numbers()`.
    pub fn place(&self, seg: u8, com: u8) -> Place {
        let row = usize::from(seg) * usize::from(self.coms());
        let number = self.bits[row + usize::from(com - self.first_com)];
        let bit = (number % u16::from(self.word_bits)) as u8;
        Place {
            address: number / u16::from(self.word_bits),
            bit,
            wire_index: match self.bit_order {
                BitOrder::LowFirst => bit,
                BitOrder::HighFirst => self.word_bits - 1 - bit,
            },
        }
    }

    /// How many bits of a full redraw's data travel before this cell's.
    pub fn wire_position(&self, seg: u8, com: u8) -> u16 {
        let place = self.place(seg, com);
        (place.address - self.window.start) * u16::from(self.word_bits)
            + u16::from(place.wire_index)
    }
}
