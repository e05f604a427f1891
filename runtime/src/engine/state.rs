//! All that a driver knows about its chip.

use core::hash::{Hash, Hasher};

use super::flags::Flags;
use super::part::Display;
use super::shadow::Shadow;
use super::standby::{Event, StandbyStore};
use super::{Part, Setting, Standby};
use crate::Error;

/// A procedure that `flush` cannot stand in for, because it waits or sends something that the
/// driver does not remember.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Procedure(u8);

impl Procedure {
    const NONE: Self = Self(0);
    const START_UP: Self = Self(1);
}

#[derive(Clone)]
pub struct State<P: Part> {
    pub(super) buffer: P::Display,
    pub(super) shadow: Shadow<P>,
    pub(super) flags: Flags,
    standby: P::Standby,
    unfinished: Procedure,
    // These two are the display's. Here they fill bytes that its alignment would waste.
    /// Whether the next flush must look at the picture. With stale RAM it is false only after
    /// `resume`, while nothing has been drawn and the glass must keep what it shows.
    pub(super) is_dirty: bool,
    /// How many elements a frame may have, on a bus with a limit.
    pub(super) most_elements: u8,
}

/// For the search in the tests, which merges equal states.
impl<P: Part> Hash for State<P> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Self {
            buffer,
            shadow,
            flags,
            standby,
            unfinished,
            is_dirty,
            most_elements,
        } = self;
        (
            buffer,
            shadow.0,
            flags,
            standby,
            unfinished,
            is_dirty,
            most_elements,
        )
            .hash(hasher);
    }
}

impl<P: Part> State<P> {
    const HAS_DISPLAY: bool = P::Display::SWITCH.is_some();
    /// What a driver cannot know of a chip that it takes over.
    const TAKEN_OVER: Flags = Flags::RAM_STALE.with(Self::ADDRESSING);
    /// The flags for what must go before RAM data, as far as the part has any.
    pub(super) const ADDRESSING: Flags = Flags::PAGE_STALE
        .when(P::Display::PAGE_SLOT.is_some())
        .with(Flags::WRITE_MODE_STALE.when(P::Display::WRITE_MODE_SLOT.is_some()));

    pub const fn new(slots: P::Slots) -> Self {
        Self {
            buffer: P::Display::BLANK,
            shadow: Shadow(slots),
            flags: Self::TAKEN_OVER.with(Flags::NEW).with(Flags::RAM_GARBAGE),
            standby: P::Standby::UNKNOWN,
            unfinished: Procedure::NONE,
            is_dirty: Self::HAS_DISPLAY,
            most_elements: P::Display::MOST_ELEMENTS,
        }
    }

    /// Makes the next flush send the whole picture, unless the glass must keep what it shows.
    pub fn forget_ram(&mut self) {
        self.is_dirty |= self.flags.raise(Flags::RAM_STALE) != Flags::NONE;
    }

    pub fn replace_settings(&mut self, slots: P::Slots) {
        self.shadow = Shadow(slots);
    }

    /// Changes a setting in memory. The caller sends its command next.
    pub fn remember(&mut self, setting: Setting, bits: u32) {
        let was_lit = self.shadow.is_on(P::Display::SWITCH);
        self.shadow.change(setting, bits);
        let display = P::Display::SWITCH.map(|switch| switch.setting);
        if display.is_some_and(|display| display.overlaps(setting)) {
            self.flags.lower(Flags::NEW);
        }
        // This cannot wait for `wake`, since a key may end the standby and so light the display.
        if self.standby() != Standby::Awake && was_lit && !self.shadow.is_on(P::Display::SWITCH) {
            self.forget_settings();
        }
    }

    /// Makes the next flush send every setting. A raw access that comes first sends those it needs.
    pub fn forget_settings(&mut self) {
        self.flags.raise(Flags::SETTINGS_STALE | Self::ADDRESSING);
    }

    pub(super) fn needs_settings(&self) -> bool {
        self.flags.has(Flags::SETTINGS_STALE)
    }

    /// Whether nobody has said yet if the display is to be on.
    pub fn is_new(&self) -> bool {
        self.flags.has(Flags::NEW)
    }

    /// Trusts that the chip has the remembered settings, though it may be asleep. Its RAM stays as
    /// it is until something is drawn.
    pub fn resume(&mut self) {
        self.flags = Self::TAKEN_OVER;
        self.standby = P::Standby::UNKNOWN;
        self.is_dirty = !self.buffer.is_blank();
        self.unfinished = Procedure::NONE;
    }

    /// Trusts nothing, and refuses to flush until [`Self::end_start_up`].
    pub fn begin_start_up(&mut self) {
        self.flags = Self::TAKEN_OVER | Flags::RAM_GARBAGE | Flags::SETTINGS_STALE;
        self.standby.set(Standby::Restoring);
        self.is_dirty = Self::HAS_DISPLAY;
        self.unfinished = Procedure::START_UP;
    }

    /// From here on, a flush can do what is left of the start-up.
    pub fn end_start_up(&mut self) {
        self.unfinished = Procedure::NONE;
    }

    /// Refuses to flush until [`Self::end_sequence`] gets the result. Sequences that make up for
    /// each other share a `group`, which is at most 253.
    pub fn begin_sequence(&mut self, group: u8) -> Procedure {
        let begun = Procedure(group.wrapping_add(2));
        if self.unfinished != Procedure::NONE {
            self.forget_settings();
        }
        if self.unfinished == Procedure::NONE || self.unfinished == begun {
            self.unfinished = begun;
            return Procedure::NONE;
        }
        // Should this one fail as well, only a new start makes up for both.
        core::mem::replace(&mut self.unfinished, Procedure::START_UP)
    }

    pub fn end_sequence(&mut self, still_unfinished: Procedure) {
        self.unfinished = still_unfinished;
    }

    pub(super) fn is_finished(&self) -> bool {
        self.unfinished == Procedure::NONE
    }

    pub(super) fn check_finished<E>(&self) -> Result<(), Error<E>> {
        self.is_finished().then_some(()).ok_or(Error::Interrupted)
    }
}

/// The [`Standby`] at work.
impl<P: Part> State<P> {
    pub(super) fn standby(&self) -> Standby {
        self.standby.get()
    }

    pub(super) fn is_to_be_awake(&self) -> bool {
        self.shadow.is_on(P::COMMANDS.awake)
    }

    pub(super) fn note(&mut self, event: Event) {
        self.mark_missed(event);
        self.standby.set(self.standby().after(event));
    }

    fn mark_missed(&mut self, event: Event) {
        // Nor must a write that failed be left half done for the length of a standby.
        let is_half_written = self.is_dirty && self.flags.has(Flags::RAM_STALE);
        let falls_asleep = self.standby() == Standby::Awake && event == Event::Sleep;
        if self.standby().has_missed_at(event) || falls_asleep && is_half_written {
            self.forget_ram();
            self.forget_settings();
        }
    }

    /// Whether a sequence that starts or ends the standby must leave its work to a flush, since the
    /// chip lacks more than the sequence sends.
    pub fn must_catch_up(&mut self) -> bool {
        self.mark_missed(if self.is_to_be_awake() {
            Event::Wake
        } else {
            Event::Sleep
        });
        self.needs_settings()
    }

    /// Notes an event, and says whether to hold its frame back.
    pub(super) fn holds_back(&mut self, event: Event) -> bool {
        self.note(event);
        event == Event::Write && self.standby().is_asleep()
    }

    /// A chip in standby would answer nonsense. Gives the slot to send first if it may be.
    pub(super) fn slot_before_read<E>(&self) -> Result<Option<usize>, Error<E>> {
        let Some(awake) = P::COMMANDS.awake else {
            return Ok(None);
        };
        if self.standby().is_asleep() || self.needs_settings() && !self.is_to_be_awake() {
            return Err(Error::Asleep);
        }
        let is_in_doubt = self.needs_settings() || self.standby() == Standby::Unknown;
        Ok((is_in_doubt && self.is_to_be_awake()).then_some(awake.setting.slot))
    }
}
