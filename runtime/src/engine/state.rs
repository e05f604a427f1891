//! All that a driver knows about its chip.

use super::flags::Flags;
use super::frame_buffer::FrameBuffer;
use super::shadow::Shadow;
use super::{Array, Layout, Setting};
use crate::{Error, OutOfRange};

/// A procedure that `flush` cannot stand in for, because it waits or sends something that the
/// driver does not remember.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Procedure(u8);

impl Procedure {
    const NONE: Self = Self(0);
    const START_UP: Self = Self(1);
}

pub struct State<L: Layout> {
    pub(super) buffer: FrameBuffer<L>,
    pub(super) shadow: Shadow<L>,
    pub(super) flags: Flags,
    /// Whether the next flush must look at the picture.
    pub(super) is_dirty: bool,
    unfinished: Procedure,
    /// How many elements a frame may have, on a bus with a limit.
    most_elements: u8,
}

impl<L: Layout> State<L> {
    /// What a driver cannot know of a chip that it takes over.
    const TAKEN_OVER: Flags = Flags::RAM_STALE.with(Self::ADDRESSING);
    /// The flags for what must go before RAM data, as far as the part has any.
    pub(super) const ADDRESSING: Flags = Flags::PAGE_STALE
        .when(L::FRAMING.page.is_some())
        .with(Flags::WRITE_MODE_STALE.when(L::FRAMING.write_mode.is_some()));

    pub const fn new(slots: L::Slots) -> Self {
        let may_be_in_standby = Flags::MISSED_IN_STANDBY.when(L::SETTINGS.awake.is_some());
        let new = Flags::NEW.with(Flags::RAM_GARBAGE).with(may_be_in_standby);
        Self {
            buffer: FrameBuffer::BLANK,
            shadow: Shadow(slots),
            flags: Self::TAKEN_OVER.with(new),
            is_dirty: true,
            unfinished: Procedure::NONE,
            most_elements: Self::elements_in(usize::MAX),
        }
    }

    pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
        self.buffer.set(seg, com, on)?;
        self.is_dirty = true;
        Ok(())
    }

    pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
        self.buffer.get(seg, com)
    }

    pub fn clear(&mut self) {
        *self.picture_mut() = L::Picture::ZERO;
    }

    pub fn picture(&self) -> &L::Picture {
        &self.buffer.picture.0
    }

    pub fn picture_mut(&mut self) -> &mut L::Picture {
        self.is_dirty = true;
        &mut self.buffer.picture.0
    }

    /// Makes the next flush send the whole picture.
    pub fn forget_ram(&mut self) {
        self.is_dirty = true;
        self.flags.raise(Flags::RAM_STALE);
    }

    pub fn replace_settings(&mut self, slots: L::Slots) {
        self.shadow = Shadow(slots);
    }

    /// Changes a setting in memory. The caller sends its command next.
    pub fn remember(&mut self, setting: Setting, bits: u32) {
        self.shadow.change(setting, bits);
        let display = L::SETTINGS.display.setting;
        if setting.slot == display.slot && setting.mask & display.mask != 0 {
            self.flags.lower(Flags::NEW);
        }
    }

    /// Makes the next flush send every setting. A raw access that comes first sends those it needs.
    pub fn forget_settings(&mut self) {
        self.flags.raise(Flags::SETTINGS_STALE | Self::ADDRESSING);
    }

    /// Every setting was sent, and the picture before the display's.
    pub fn settings_sent(&mut self) {
        self.flags.lower(Flags::SETTINGS_STALE);
    }

    /// Whether nobody has said yet if the display is to be on.
    pub fn is_new(&self) -> bool {
        self.flags.has(Flags::NEW)
    }

    /// Trusts that the chip runs with the remembered settings. Its RAM stays as it is until
    /// something is drawn.
    pub fn resume(&mut self) {
        self.flags = Self::TAKEN_OVER;
        self.is_dirty = self.picture().as_ref().iter().any(|byte| *byte != 0);
        self.unfinished = Procedure::NONE;
    }

    /// Trusts nothing, and refuses to flush until [`Self::end_start_up`].
    pub fn begin_start_up(&mut self) {
        self.flags = Self::TAKEN_OVER | Flags::RAM_GARBAGE | Flags::SETTINGS_STALE;
        self.is_dirty = true;
        self.unfinished = Procedure::START_UP;
    }

    /// From here on, a flush can do what is left of the start-up.
    pub fn end_start_up(&mut self) {
        self.unfinished = Procedure::NONE;
    }

    /// Refuses to flush until [`Self::end_sequence`] gets the result. Sequences that make up for
    /// each other share a `group`, which is at most 253.
    pub fn begin_sequence(&mut self, group: u8) -> Procedure {
        let own = Procedure(group.wrapping_add(2));
        if self.unfinished != Procedure::NONE {
            self.forget_settings();
        }
        if self.unfinished == Procedure::NONE || self.unfinished == own {
            self.unfinished = own;
            return Procedure::NONE;
        }
        // Should this one fail as well, only a new start makes up for both.
        core::mem::replace(&mut self.unfinished, Procedure::START_UP)
    }

    pub fn end_sequence(&mut self, still_unfinished: Procedure) {
        self.unfinished = still_unfinished;
    }

    pub(super) fn check_finished<E>(&self) -> Result<(), Error<E>> {
        match self.unfinished {
            Procedure::NONE => Ok(()),
            _ => Err(Error::Interrupted),
        }
    }

    /// Whether a flush has nothing to see to but the picture.
    pub(super) fn is_in_order(&self) -> bool {
        self.unfinished == Procedure::NONE && !self.needs_settings()
    }

    pub fn needs_settings(&self) -> bool {
        self.flags.has(Flags::SETTINGS_STALE)
    }

    /// Keeps each frame to `bytes`, or to one element with its header.
    pub const fn limit_transfers(&mut self, bytes: usize) {
        self.most_elements = Self::elements_in(bytes);
    }

    const fn elements_in(bytes: usize) -> u8 {
        let bytes = match L::FRAMING.most_bytes {
            Some(most) if bytes >= most as usize => most,
            _ => bytes as u8,
        };
        let page = match L::FRAMING.page {
            Some(page) => page.command_width,
            None => 0,
        };
        match bytes.saturating_sub((page + L::FRAMING.write.bits.width) / 8) {
            0 => 1,
            elements => elements,
        }
    }

    pub(super) fn words_per_frame(&self) -> usize {
        match L::FRAMING.most_bytes {
            Some(_) => usize::from(self.most_elements) * L::RAM.words_per_write,
            None => L::RAM.end,
        }
    }
}
