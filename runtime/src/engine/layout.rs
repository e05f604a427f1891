//! How generated code describes a part to the engine. All of it is constant, so the compiler drops
//! the code for whatever a part lacks.

use core::ops::RangeInclusive;

use super::{Array, Bits};

/// A part's geometry at one duty. The types in a generated crate's `duty` module implement it.
pub trait Layout: Copy {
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
    const SETTINGS: Settings;
    /// Holds the addresses from `RAM.first` on, in a multiple of four bytes.
    #[doc(hidden)]
    type Picture: Array<Item = u8>;
    /// Holds the longest frame.
    #[doc(hidden)]
    type Frame: Array<Item = u8>;
    /// Holds the commands that the driver remembers, one in each slot.
    #[doc(hidden)]
    type Slots: Array;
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

/// How frames are built.
#[derive(Debug, Clone, Copy)]
pub struct Framing {
    /// Whether every frame is whole bytes.
    pub whole_bytes: bool,
    /// What the bus itself adds to each frame.
    pub overhead_bits: u8,
    /// The longest frame, if the bus has a limit.
    pub most_bytes: Option<u8>,
    /// What goes before a command.
    pub command_prefix: Bits,
    pub write: Header,
    pub read: Header,
    pub page: Option<Page>,
    /// The slot of a command that sets the chip up for RAM writes.
    pub write_mode: Option<usize>,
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

/// What the engine must know of the remembered commands.
#[derive(Debug, Clone, Copy)]
pub struct Settings {
    /// The width of each slot's command, or the one width of them all.
    pub widths: &'static [u8],
    /// When every setting is sent, the slots below this go before the picture.
    pub before_picture: usize,
    /// The slots from this one on go after the picture. The display's is among them.
    pub after_picture: usize,
    pub display: Switch,
    /// While this is off, the chip ignores every other command, and RAM writes.
    pub awake: Option<Switch>,
    pub effects: &'static [Effect],
}

/// Some bits of a remembered command.
#[derive(Debug, Clone, Copy)]
pub struct Setting {
    pub slot: usize,
    pub mask: u32,
}

impl Setting {
    pub const fn new(slot: usize, mask: u32) -> Self {
        Self { slot, mask }
    }

    pub(super) const fn put(self, command: u32, bits: u32) -> u32 {
        command & !self.mask | bits & self.mask
    }
}

/// A setting of one bit.
#[derive(Debug, Clone, Copy)]
pub struct Switch {
    pub setting: Setting,
    /// The setting's bits while it is off.
    pub off: u32,
}

impl Switch {
    pub const fn new(setting: Setting, off: u32) -> Self {
        Self { setting, off }
    }

    pub(super) const fn is_on(self, command: u32) -> bool {
        command & self.setting.mask != self.off
    }
}

/// A switch that the chip turns off when it gets another command.
#[derive(Debug, Clone, Copy)]
pub struct Effect {
    pub trigger: Trigger,
    pub turns_off: Switch,
}

#[derive(Debug, Clone, Copy)]
pub enum Trigger {
    SentOn(Switch),
    Changed(Setting),
}
