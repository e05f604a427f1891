//! Whose turn it is on pins that several chips share.

use core::cell::Cell;
use core::task::Waker;

/// How the last frame left the pins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Levels {
    Idle,
    /// No chip is selected, but the other lines may be at any level.
    Unknown,
    /// A pin or an SPI device failed, so a chip may still be selected.
    Selected,
}

pub struct Lock {
    /// `None` while a frame has the pins.
    levels: Cell<Option<Levels>>,
    waiter: Cell<Option<Waker>>,
}

impl Lock {
    pub(super) const fn new() -> Self {
        Self {
            levels: Cell::new(Some(Levels::Unknown)),
            waiter: Cell::new(None),
        }
    }

    /// Notes that a select line was raised outside a frame. It may be the one that had failed.
    pub(super) fn forget_levels(&self) {
        if self.levels.get().is_some() {
            self.give_back(Levels::Unknown);
        }
    }

    /// Takes the pins for a chip that last had them as `left_as`, and says how they are now.
    pub(super) fn take(&self, left_as: Levels) -> Option<Levels> {
        let levels = self.levels.get()?;
        // Another chip that is still selected would take this frame too.
        if levels == Levels::Selected && left_as != Levels::Selected {
            return None;
        }
        self.levels.set(None);
        Some(levels)
    }

    pub(super) fn give_back(&self, levels: Levels) {
        self.levels.set(Some(levels));
        if let Some(waiter) = self.waiter.take() {
            waiter.wake();
        }
    }

    /// If it is not, `waker` is woken once it may be.
    #[cfg(feature = "async")]
    pub(super) fn is_free(&self, waker: &Waker) -> bool {
        if self.levels.get().is_some() {
            return true;
        }
        // There is room for one waiter. Any other is woken, and so keeps asking.
        let earlier = self.waiter.replace(Some(waker.clone()));
        if let Some(other) = earlier.filter(|other| !other.will_wake(waker)) {
            other.wake();
        }
        false
    }
}
