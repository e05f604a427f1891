//! Sending one command.

use super::flags::Flags;
use super::{Bits, Frame, Job, Layout, Setting, State};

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

pub(super) struct SendCommand {
    bytes: [u8; 4],
    /// 0 once there is nothing left to send.
    width: u8,
    settles: Flags,
}

impl<L: Layout> State<L> {
    /// `slot` says which remembered command it is, if any.
    pub(super) fn begin_command(&mut self, slot: Option<usize>, command: Bits) -> SendCommand {
        let is_held_back = self.holds_back_command(slot, command);
        let command = slot.map_or(command, |slot| self.keep_dark(slot, command));
        let frame = L::FRAMING.command_prefix.then(command);
        let is_as_remembered = slot
            .is_some_and(|slot| !is_held_back && self.shadow.command(slot).value == command.value);
        let addressing = slot.map_or(Flags::NONE, Self::addressing_in);
        self.flags.raise(addressing);
        SendCommand {
            bytes: Self::padded(frame, command).to_bytes(),
            width: if is_held_back { 0 } else { frame.width },
            settles: self.flags.raise(Flags::SETTINGS_STALE) | addressing.when(is_as_remembered),
        }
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

    /// Zeros that fill the last byte could make up another command, if commands are that short.
    /// The same command again does no harm.
    fn padded(mut frame: Bits, command: Bits) -> Bits {
        while !L::FRAMING.whole_bytes
            && (1..=frame.width.wrapping_neg() % 8).contains(&command.width)
        {
            frame = frame.then(command);
        }
        frame
    }
}

impl<L: Layout> Job<L> for SendCommand {
    fn next_frame(&mut self, _: &mut State<L>) -> Option<Frame<'_>> {
        let width = core::mem::take(&mut self.width);
        (width != 0).then(|| Frame::new(&self.bytes, width.into()))
    }

    fn finish(&self, state: &mut State<L>) {
        state.flags.lower(self.settles);
    }
}
