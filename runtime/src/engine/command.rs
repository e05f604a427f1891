//! Sending one command, and reading a register.

use super::flags::Flags;
use super::part::Display;
use super::standby::Event;
use super::{Bits, Part, Request, Setting, Standby, State, Switch};

/// A command that a driver of part `P` may send.
#[diagnostic::on_unimplemented(
    message = "this driver cannot send `{Self}`",
    note = "a driver sends the commands of its own part, and only with the duty of its own type"
)]
pub trait Command<P: Part>: Copy {
    /// The bits that the driver remembers.
    const KEPT: Option<Setting> = None;

    fn bits(self) -> Bits;

    /// Notes a reset, if the command causes one.
    fn note_reset(self, _state: &mut State<P>) {}
}

/// A command on its way to the chip.
pub(super) struct Outgoing {
    pub command: Bits,
    pub is_held_back: bool,
    /// The flags that may be lowered once it is sent.
    settles: Flags,
}

impl<P: Part> State<P> {
    /// A command that is sent while the settings are marked stale anyway. `slot` says which
    /// remembered command it is, if any.
    // Inlined, the command keeps its constant width.
    #[inline(always)]
    fn begin_while_stale(&mut self, slot: Option<usize>, command: Bits, event: Event) -> Outgoing {
        let is_held_back = self.holds_back(event);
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
        let event = match slot.and_then(Self::awake_in) {
            Some(awake) if awake.is_on(command.value) => Event::Wake,
            Some(_) => Event::Sleep,
            None => Event::Write,
        };
        let mut outgoing = self.begin_while_stale(slot, command, event);
        outgoing.command = slot.map_or(command, |slot| self.made_safe(slot, command));
        outgoing.settles = outgoing.settles | self.flags.raise(Flags::SETTINGS_STALE);
        outgoing
    }

    pub(super) fn begin_resend(&mut self, slot: usize) -> Outgoing {
        self.begin_command(Some(slot), self.shadow.command(slot))
    }

    /// One of the remembered commands, while all of them are being sent.
    pub(super) fn begin_setting(&mut self, slot: usize) -> Outgoing {
        let event = Self::awake_in(slot).map_or(Event::Write, |_| Event::Restore);
        let mut outgoing = self.begin_while_stale(Some(slot), self.shadow.command(slot), event);
        if P::Display::IS_SWITCHED_EARLY || event == Event::Restore {
            outgoing.command = self.made_safe(slot, outgoing.command);
        }
        outgoing
    }

    /// Every setting was sent, and the picture before the display's. Gives the command for a
    /// standby, which begins only now, as it would shut the others out.
    pub(super) fn end_settings(&mut self) -> Option<Outgoing> {
        self.flags.lower(Flags::SETTINGS_STALE);
        self.note(Event::Restored);
        let awake = P::COMMANDS.awake.filter(|_| !self.is_to_be_awake())?;
        Some(self.begin_resend(awake.setting.slot))
    }

    pub(super) fn end_command(&mut self, outgoing: &Outgoing) {
        self.flags.lower(outgoing.settles);
    }

    /// While a start-up is under way or has failed, the display stays off until RAM is written. A
    /// chip that is being restored stays awake.
    pub(super) fn made_safe(&self, slot: usize, mut command: Bits) -> Bits {
        if let Some(display) = P::Display::SWITCH
            && slot == display.setting.slot
            && self.flags.has(Flags::RAM_GARBAGE | Flags::SETTINGS_STALE)
        {
            command.value = display.turn(command.value, false);
        }
        if let Some(awake) = Self::awake_in(slot)
            && self.standby() == Standby::Restoring
        {
            command.value = awake.turn(command.value, true);
        }
        command
    }

    fn awake_in(slot: usize) -> Option<Switch> {
        P::COMMANDS.awake.filter(|awake| awake.setting.slot == slot)
    }

    /// Remembers the settings in a command of the caller's.
    pub(super) fn remember_command<C: Command<P>>(&mut self, command: C) -> (Option<usize>, Bits) {
        if let Some(kept) = C::KEPT {
            self.remember(kept, command.bits().value);
        }
        command.note_reset(self);
        (C::KEPT.map(|kept| kept.slot), command.bits())
    }

    /// The request for a register. `slot` says which remembered command selects it, if any.
    pub(super) fn begin_register(
        &mut self,
        slot: Option<usize>,
        select: Bits,
        wait_ns: u32,
    ) -> Request {
        self.flags
            .raise(slot.map_or(Flags::NONE, Self::addressing_in));
        Request::new(P::COMMANDS.prefix.then(select), 8, wait_ns)
    }

    /// The flags for the addressing that a slot's command sets.
    fn addressing_in(slot: usize) -> Flags {
        Flags::PAGE_STALE.when(P::Display::PAGE_SLOT == Some(slot))
            | Flags::WRITE_MODE_STALE.when(P::Display::WRITE_MODE_SLOT == Some(slot))
    }
}
