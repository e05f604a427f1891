//! Sending one command.

use super::flags::Flags;
use super::{Bits, Layout, Setting, State};

/// A command that a driver with layout `L` may send.
#[diagnostic::on_unimplemented(
    message = "this driver cannot send `{Self}`",
    note = "a driver sends the commands of its own part, and only with the duty of its own type"
)]
pub trait Command<L: Layout>: Copy {
    /// The bits that the driver remembers.
    const KEPT: Option<Setting> = None;

    fn bits(self) -> Bits;

    /// Notes a reset, if the command causes one.
    fn note_reset(self, _state: &mut State<L>) {}
}

/// A command on its way to the chip.
pub(super) struct Outgoing {
    pub command: Bits,
    pub is_held_back: bool,
    /// The flags that may be lowered once it is sent.
    settles: Flags,
}

impl<L: Layout> State<L> {
    /// A command that is sent while the settings are marked stale anyway. `slot` says which
    /// remembered command it is, if any.
    fn begin_while_stale(&mut self, slot: Option<usize>, command: Bits) -> Outgoing {
        let is_held_back = self.holds_back_command(slot, command);
        let is_as_remembered =
            slot.is_some_and(|slot| self.shadow.command(slot).value == command.value);
        let addressing = slot.map_or(Flags::NONE, Self::addressing_in);
        self.flags.raise(addressing);
        Outgoing {
            command,
            is_held_back,
            settles: addressing.when(is_as_remembered && !is_held_back),
        }
    }

    /// Any command. Should it fail, the next flush sends every setting.
    pub(super) fn begin_command(&mut self, slot: Option<usize>, command: Bits) -> Outgoing {
        let mut outgoing = self.begin_while_stale(slot, command);
        outgoing.command = slot.map_or(command, |slot| self.keep_dark(slot, command));
        outgoing.settles = outgoing.settles | self.flags.raise(Flags::SETTINGS_STALE);
        outgoing
    }

    /// One of the remembered commands, while all of them are being sent.
    pub(super) fn begin_setting(&mut self, slot: usize) -> Outgoing {
        let mut outgoing = self.begin_while_stale(Some(slot), self.shadow.command(slot));
        if L::SETTINGS.display.setting.slot < L::SETTINGS.before_picture {
            outgoing.command = self.keep_dark(slot, outgoing.command);
        }
        outgoing
    }

    pub(super) fn end_command(&mut self, outgoing: &Outgoing) {
        self.flags.lower(outgoing.settles);
    }

    /// While a start-up is under way or has failed, the display stays off until RAM is written.
    pub(super) fn keep_dark(&self, slot: usize, mut command: Bits) -> Bits {
        let display = L::SETTINGS.display;
        if slot == display.setting.slot
            && self.flags.has(Flags::RAM_GARBAGE | Flags::SETTINGS_STALE)
        {
            command.value = display.setting.put(command.value, display.off);
        }
        command
    }

    /// Remembers the settings in a command of the caller's.
    pub(super) fn remember_command<C: Command<L>>(&mut self, command: C) -> (Option<usize>, Bits) {
        if let Some(kept) = C::KEPT {
            self.remember(kept, command.bits().value);
        }
        command.note_reset(self);
        (C::KEPT.map(|kept| kept.slot), command.bits())
    }

    /// The flags for the addressing that a slot's command sets.
    pub(super) fn addressing_in(slot: usize) -> Flags {
        Flags::PAGE_STALE.when(L::FRAMING.page.is_some_and(|page| page.slot == slot))
            | Flags::WRITE_MODE_STALE.when(L::FRAMING.write_mode == Some(slot))
    }
}
