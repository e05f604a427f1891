//! A standby in which the chip ignores writes. The driver holds them back, and sends everything
//! once the chip is awake.

use super::flags::Flags;
use super::{Bits, Layout, State};
use crate::Error;

impl<L: Layout> State<L> {
    const HAS_STANDBY: bool = L::SETTINGS.awake.is_some();

    /// Whether a frame must be held back. If so, it is noted as missed.
    pub(super) fn holds_back(&mut self) -> bool {
        let is_ignored = Self::HAS_STANDBY && self.flags.has(Flags::STANDBY);
        self.flags.raise(Flags::MISSED_IN_STANDBY.when(is_ignored));
        is_ignored
    }

    /// The same for a command, which may itself start or end the standby.
    pub(super) fn holds_back_command(&mut self, slot: Option<usize>, command: Bits) -> bool {
        let awake = L::SETTINGS.awake;
        let Some(awake) = awake.filter(|awake| slot == Some(awake.setting.slot)) else {
            return self.holds_back();
        };
        if !awake.is_on(command.value) {
            self.flags.raise(Flags::STANDBY);
            return false;
        }
        // After a failure, a raw write may have gone to a chip that was still in standby.
        if self.needs_settings() && self.is_dirty {
            self.flags.raise(Flags::RAM_STALE);
        }
        if self.flags.has(Flags::MISSED_IN_STANDBY) {
            // After `resume`, RAM is stale but must stay as it is until something is drawn.
            self.is_dirty |= !self.flags.has(Flags::RAM_STALE);
            let ram = (Flags::RAM_STALE | Flags::RAM_GARBAGE).when(self.is_dirty);
            self.flags.raise(ram | Flags::SETTINGS_STALE);
        }
        self.flags.lower(Flags::STANDBY | Flags::MISSED_IN_STANDBY);
        false
    }

    pub(super) fn check_awake<E>(&self) -> Result<(), Error<E>> {
        match Self::HAS_STANDBY && self.flags.has(Flags::STANDBY) {
            true => Err(Error::Asleep),
            false => Ok(()),
        }
    }
}
