//! The state of a part that has a display.

use super::flags::Flags;
use super::{Array, Layout, State};
use crate::OutOfRange;

impl<L: Layout> State<L> {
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

    /// Whether the copy of RAM is true, and a flush has nothing to see to but the picture.
    pub(super) fn is_in_order(&self) -> bool {
        self.is_finished() && !self.needs_settings() && !self.flags.has(Flags::RAM_STALE)
    }

    /// Keeps each frame to `bytes`, or to one element with its header.
    pub const fn limit_transfers(&mut self, bytes: usize) {
        self.most_elements = L::FRAMING.elements_in(bytes);
    }

    pub(super) fn words_per_frame(&self) -> usize {
        match L::FRAMING.most_bytes {
            Some(_) => usize::from(self.most_elements) * L::RAM.words_per_write,
            None => L::RAM.end,
        }
    }
}
