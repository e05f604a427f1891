//! What a real chip would not take.

use std::fmt;

/// Something on the bus that the part's description does not allow.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// Which rule was broken.
    pub kind: ViolationKind,
    /// When, on the virtual clock.
    pub at_ns: u64,
    /// For people to read. The wording may change from release to release.
    pub message: String,
}

/// The rules that the simulator checks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// A pulse, a clock period, or a setup or hold time was too short, or a pulse too long. The bit is still taken.
    Timing,
    /// A frame began during the wait after power-on. It is still taken.
    PowerOnWait,
    /// The bits match no command or frame ID, or give a field a code that it lacks.
    UnknownCommand,
    /// A write or a read went past the last RAM address, on a part whose pointer is not known to
    /// wrap. Nothing is written there.
    PastRamEnd,
    /// A frame ended early. Its whole commands and RAM words took effect, and the rest is dropped.
    CutShort,
    /// A clock pulse or a byte that the frame has no place for, the data line held low during a
    /// read, a repeated START that the part does not take, or two chips with one address.
    Protocol,
    /// The chip is in a standby in which it ignores this frame.
    Asleep,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {} ns: {}", self.at_ns, self.message)
    }
}
