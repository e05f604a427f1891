//! How generated code describes a part's commands to the engine. All of it is constant, so the
//! compiler drops the code for whatever a part lacks.

use core::hash::Hash;

use super::standby::StandbyStore;
use super::{Array, Bits};

/// A part is commands, with or without a display.
pub trait Part: Copy {
    const COMMANDS: Commands;
    /// Holds the commands that the driver remembers, one in each slot.
    type Slots: Array;
    /// `FrameBuffer<Self>`, or `()`.
    type Display: Display;
    /// `Standby` if the part has an `awake` switch, or else `()`, which takes no RAM.
    type Standby: StandbyStore;
}

/// What a display means for the commands.
pub trait Display: Clone + Hash {
    const BLANK: Self;
    const SWITCH: Option<Switch> = None;
    /// Whether the switch's command also goes before the picture, when every setting is sent.
    const IS_SWITCHED_EARLY: bool = false;
    const PAGE_SLOT: Option<usize> = None;
    const WRITE_MODE_SLOT: Option<usize> = None;
    /// How many elements of RAM fit in the bus's longest frame.
    const MOST_ELEMENTS: u8 = 0;

    fn is_blank(&self) -> bool {
        true
    }
}

impl Display for () {
    const BLANK: Self = ();
}

/// How commands are sent and remembered.
#[derive(Debug, Clone, Copy)]
pub struct Commands {
    /// Whether every frame is whole bytes.
    pub whole_bytes: bool,
    /// What goes before a command.
    pub prefix: Bits,
    /// The width of each slot's command, or the one width of them all.
    pub widths: &'static [u8],
    /// While this is off, the chip ignores every other command, and RAM writes. Its slot is 0.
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

    pub(super) const fn overlaps(self, other: Self) -> bool {
        self.slot == other.slot && self.mask & other.mask != 0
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

    pub(super) const fn turn(self, command: u32, on: bool) -> u32 {
        self.setting
            .put(command, if on { !self.off } else { self.off })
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
