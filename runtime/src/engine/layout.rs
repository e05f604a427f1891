//! How generated code describes a part to the engine.

use core::ops::RangeInclusive;

use super::{Array, Memory, Setting, Word};

/// A part's geometry at one duty. The types in a generated crate's `duty` module implement it.
pub trait Layout: Copy {
    /// The SEGs that the part drives, as ascending runs.
    const SEGS: &'static [RangeInclusive<u8>];
    /// How many COMs it drives, numbered from 0.
    const COMS: u8;

    #[doc(hidden)]
    const MAP: Map;
    #[doc(hidden)]
    const PROTOCOL: Protocol;
    /// Holds the addresses from `MAP.first` on.
    #[doc(hidden)]
    type Picture: Array<Item = u8>;
    /// Holds the longest transaction.
    #[doc(hidden)]
    type Frame: Array<Item = u8>;
    /// Holds the commands that the driver remembers.
    #[doc(hidden)]
    type Settings: Array;
}

#[derive(Debug, Clone, Copy)]
pub struct Map {
    /// How many bits an address holds: 4 or 8.
    pub word_bits: u8,
    /// Whether bit 0 of a word travels first.
    pub low_first: bool,
    /// How many addresses the smallest write covers: 1 or 2.
    pub words_per_write: usize,
    /// The first address of the picture.
    pub first: usize,
    /// How many addresses the picture has: a multiple of `words_per_write`.
    pub words: usize,
    /// One past the last address that is safe to write.
    pub end: usize,
    /// The number of SEG0's COM0 among the picture's bits, counted from bit 0 of its first word.
    pub origin: isize,
    pub bits_per_seg: isize,
}

impl Map {
    /// How many bits one element of a raw RAM access holds.
    pub(crate) const fn write_bits(self) -> u8 {
        self.word_bits * self.words_per_write as u8
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Protocol {
    /// `None` on three wires.
    pub i2c_address: Option<u8>,
    /// What goes before a command.
    pub command_id: Word,
    /// The width of each remembered command, or the one width of them all.
    pub setting_widths: &'static [u8],
    pub write: Header,
    pub read: Header,
    pub page: Option<Page>,
}

/// What goes before RAM data.
#[derive(Debug, Clone, Copy)]
pub struct Header {
    /// With the address as 0.
    pub word: Word,
    pub address_shift: u8,
    pub address_bits: u8,
}

impl Header {
    pub(crate) const fn at(self, address: usize) -> Word {
        let low_bits = address as u32 & ((1 << self.address_bits) - 1);
        Word::new(
            self.word.bits | low_bits << self.address_shift,
            self.word.width,
        )
    }
}

/// Address bits that sit in a remembered command, which goes before the header when needed.
#[derive(Debug, Clone, Copy)]
pub struct Page {
    pub slot: usize,
    pub shift: u8,
    pub width: u8,
}

/// A command that a driver with layout `L` may send.
#[diagnostic::on_unimplemented(
    message = "this driver cannot send `{Self}`",
    note = "a driver sends the commands of its own part, and only with the duty of its own type"
)]
pub trait Command<L: Layout>: Copy {
    /// The bits that the driver remembers.
    const KEPT: Option<Setting> = None;

    fn word(self) -> Word;

    /// Notes what else the command changes in the chip.
    fn side_effects(self, _memory: &mut Memory<L>) {}
}
