//! A standby in which the chip ignores all but the command that ends it.

use core::hash::Hash;

/// What the driver knows of that standby. It changes before the frame goes out, so a frame that
/// fails counts as sent; the failure marks the settings stale, and the next flush restores them.
///
/// | State       | `Write`             | `Wake`      | `Sleep`                    | `Restore`     | `Restored` |
/// |-------------|---------------------|-------------|----------------------------|---------------|------------|
/// | `Unknown`   | sent                | `Awake` (!) | `Asleep` (!)               | `Restoring` (!) |          |
/// | `Awake`     | sent                |             | `Asleep`                   | `Restoring`   |            |
/// | `Restoring` | sent                |             | sent as `Wake`             |               | `Awake`    |
/// | `Asleep`    | held back: `Behind` | `Awake`     |                            | `Restoring`   |            |
/// | `Behind`    | held back           | `Awake` (!) |                            | `Restoring` (!) |          |
///
/// Where a cell names no state, the state stays. At (!) the chip may have missed something, so
/// every setting and the picture are marked stale.
///
/// A new or resumed driver is `Unknown`, and a start-up begins as `Restoring`. A flush with stale
/// settings is `Restore`, all that the chip needs, `Restored`, and last `Sleep` if it is to sleep.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Standby {
    /// Another driver may have left the chip asleep.
    Unknown,
    Awake,
    /// It is kept awake until it has every setting.
    Restoring,
    Asleep,
    /// Asleep, and something waits for it to wake.
    Behind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Event {
    /// RAM data, or any command but that of the `awake` switch.
    Write,
    /// That command, with the switch on.
    Wake,
    /// That command, with the switch off.
    Sleep,
    /// That command as the first of all the settings, with the switch on in any case.
    Restore,
    /// The last of them is through.
    Restored,
}

impl Standby {
    pub(super) const fn after(self, event: Event) -> Self {
        match (self, event) {
            (Self::Restoring, Event::Restored) => Self::Awake,
            (Self::Restoring, _) | (_, Event::Restore) => Self::Restoring,
            (_, Event::Wake) => Self::Awake,
            (Self::Unknown | Self::Awake, Event::Sleep) => Self::Asleep,
            (Self::Asleep, Event::Write) => Self::Behind,
            _ => self,
        }
    }

    /// The (!) of the table.
    pub(super) const fn has_missed_at(self, event: Event) -> bool {
        matches!(
            (self, event),
            (Self::Unknown | Self::Behind, Event::Wake | Event::Restore)
                | (Self::Unknown, Event::Sleep)
        )
    }

    pub(super) const fn is_asleep(self) -> bool {
        matches!(self, Self::Asleep | Self::Behind)
    }
}

/// Where a driver keeps its [`Standby`]. With `()` the chip is always awake.
pub trait StandbyStore: Copy + Hash {
    const UNKNOWN: Self;

    fn get(self) -> Standby;

    fn set(&mut self, standby: Standby);
}

impl StandbyStore for Standby {
    const UNKNOWN: Self = Self::Unknown;

    fn get(self) -> Standby {
        self
    }

    fn set(&mut self, standby: Standby) {
        *self = standby;
    }
}

impl StandbyStore for () {
    const UNKNOWN: Self = ();

    fn get(self) -> Standby {
        Standby::Awake
    }

    fn set(&mut self, _: Standby) {}
}
