//! How generated code describes a display to the engine.

use core::ops::RangeInclusive;

use super::bits::Aligned;
use super::{Array, Bits, Part, Switch};

/// A part's geometry at one duty. The types in a generated crate's `duty` module implement it.
pub trait Layout: Part<Display = FrameBuffer<Self>> {
    /// The SEGs that the part drives, as ascending runs.
    const SEGS: &'static [RangeInclusive<u8>];
    /// How many COMs it drives.
    const COMS: u8;
    /// The number of the first COM, which is 1 where the datasheet counts from 1.
    const FIRST_COM: u8 = 0;

    #[doc(hidden)]
    const RAM: Ram;
    #[doc(hidden)]
    const FRAMING: Framing;
    #[doc(hidden)]
    const DISPLAY: DisplaySettings;
    /// Holds the addresses from `RAM.first` on, in a multiple of four bytes.
    #[doc(hidden)]
    type Picture: Array<Item = u8>;
    /// Holds the longest frame.
    #[doc(hidden)]
    type Frame: Array<Item = u8>;
}

/// The picture, and a copy of what the chip's RAM holds of it.
#[derive(Clone)]
pub struct FrameBuffer<L: Layout> {
    pub(super) picture: Aligned<L::Picture>,
    /// A copy, not dirty bits: clearing and drawing the same again must send nothing.
    pub(super) sent: Aligned<L::Picture>,
}

/// The chip's display RAM. A word is what one address holds.
#[derive(Debug, Clone, Copy)]
pub struct Ram {
    /// 4 or 8.
    pub word_bits: u8,
    /// How many words the smallest write covers: 1 or 2. Raw access calls that an element.
    pub words_per_write: usize,
    /// The first address of the picture.
    pub first: usize,
    /// How many words the picture has: a multiple of `words_per_write`.
    pub words: usize,
    /// One past the last address that is safe to write.
    pub end: usize,
    /// Whether the caller's elements have their first bit lowest, and so must be reversed.
    pub reverses_elements: bool,
    pub positions: Positions,
}

impl Ram {
    pub(super) const fn element_bits(self) -> u8 {
        self.word_bits * self.words_per_write as u8
    }

    /// Converts between an element of a raw access and the order in a frame, either way.
    pub(super) const fn reorder(self, element: u8) -> u8 {
        if self.reverses_elements {
            element.reverse_bits() >> (8 - self.element_bits())
        } else {
            element
        }
    }
}

/// Where each cell is among the picture's bits.
#[derive(Debug, Clone, Copy)]
pub enum Positions {
    /// At `(origin + seg × per_seg + com × per_com) ^ flip`.
    Formula {
        origin: isize,
        per_seg: isize,
        per_com: isize,
        flip: usize,
    },
    /// By SEG from `first_seg` on, then by COM.
    Table {
        first_seg: u8,
        positions: &'static [u16],
    },
}

/// How the frames of a RAM access are built.
#[derive(Debug, Clone, Copy)]
pub struct Framing {
    /// What the bus itself adds to each frame.
    pub overhead_bits: u8,
    /// The longest frame, if the bus has a limit.
    pub most_bytes: Option<u8>,
    pub write: Header,
    pub read: Header,
    pub page: Option<Page>,
    /// The slot of a command that sets the chip up for RAM writes.
    pub write_mode: Option<usize>,
}

impl Framing {
    /// How many elements fit in a frame of `bytes`. It is one at least.
    pub(super) const fn elements_in(self, bytes: usize) -> u8 {
        let bytes = match self.most_bytes {
            Some(most) if bytes >= most as usize => most,
            _ => bytes as u8,
        };
        let page = match self.page {
            Some(page) => page.command_width,
            None => 0,
        };
        match bytes.saturating_sub((page + self.write.bits.width) / 8) {
            0 => 1,
            elements => elements,
        }
    }
}

/// What goes before RAM data.
#[derive(Debug, Clone, Copy)]
pub struct Header {
    /// With the address as 0.
    pub bits: Bits,
    pub address_shift: u8,
    pub address_bits: u8,
}

/// Address bits that sit in a remembered command, which goes before the header when needed.
#[derive(Debug, Clone, Copy)]
pub struct Page {
    pub slot: usize,
    pub shift: u8,
    pub command_width: u8,
}

/// Where the display comes among the remembered commands.
#[derive(Debug, Clone, Copy)]
pub struct DisplaySettings {
    pub switch: Switch,
    /// When every setting is sent, the slots below this go before the picture.
    pub before_picture: usize,
    /// The slots from this one on go after the picture. The switch's is among them.
    pub after_picture: usize,
}
