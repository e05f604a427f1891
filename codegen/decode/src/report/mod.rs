//! What the decoder found, and the ways to print it.

mod json;
mod listing;
mod picture;

use std::io;

use vinka_model::chip::{BitString, Command, Field, Register, RegisterField, Role};
use vinka_model::glass::Member;
use vinka_sim::engine::{Direction, Receiver, State};
use vinka_sim::{Screen, ViolationKind};

use crate::place::Place;
use crate::tally::Tally;
use crate::timing::{Limit, Timing, Violation};
pub use json::Json;
pub use listing::Listing;
pub use picture::Picture;

/// Prints entries as they come.
pub trait Report {
    fn assume(&mut self, assumption: &str) -> io::Result<()>;
    /// Frames count from 1. Only problems occur outside one.
    fn entry(
        &mut self,
        place: Place,
        frame: Option<u64>,
        entry: &Entry,
        receiver: &Receiver,
    ) -> io::Result<()>;
    fn finish(&mut self, summary: &Summary) -> io::Result<()>;
}

pub enum Entry<'a> {
    Command {
        index: usize,
        word: BitString,
    },
    Access(Access),
    /// A register was read, or its first bytes.
    Register {
        index: usize,
        /// The number of the first of `bytes`.
        first: u8,
        bytes: &'a [u8],
    },
    /// The frames from here on are for this one of several chips.
    Chip(&'a Member),
    /// The frame changed RAM, which now has these cells set.
    Cells(&'a [(u8, u8)]),
    /// The frame changed what the glass shows.
    Shown(&'a Screen),
    Problem {
        trouble: Trouble,
        message: &'a str,
        /// For a problem of timing.
        times: Option<(&'a Limit, Violation)>,
    },
}

/// What the capture leaves.
pub struct Summary<'a> {
    pub state: &'a State,
    pub tally: &'a Tally,
    /// `None` if it could not be checked.
    pub timing: Option<&'a Timing>,
    /// Whether the display is taken to have been switched on before the capture.
    pub is_presumed_on: bool,
    pub visible: Vec<(u8, u8)>,
    pub screen: Option<&'a Screen>,
    /// Why the display may be blank.
    pub diagnosis: Option<String>,
    /// Each of several chips. The rest is then of the first, but for `tally` and `screen`.
    pub chips: Vec<(&'a Member, Self)>,
}

/// RAM words at consecutive addresses.
pub struct Access {
    pub direction: Direction,
    pub address: u32,
    pub words: Vec<BitString>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trouble {
    Truncated,
    Unknown,
    PastRamEnd,
    Protocol,
    Asleep,
    Nack,
    Timing,
    /// The capture can be read in another way too.
    Ambiguous,
    /// The file is at fault, not the bus.
    Unreadable,
}

impl Access {
    /// As `vinka encode` names it.
    fn name(&self) -> &'static str {
        match self.direction {
            Direction::Write => "ram_write",
            Direction::Read => "ram_read",
        }
    }

    /// In wire order, as `vinka encode` takes it.
    fn hex(&self) -> String {
        let digits = |word: &BitString| format!("{:01$X}", word.bits, usize::from(word.width / 4));
        self.words.iter().map(digits).collect()
    }

    fn segs(&self, state: &State) -> Vec<u8> {
        state.segs_at(self.address, self.words.len())
    }
}

impl Trouble {
    pub fn severity(self) -> &'static str {
        if self == Self::Unreadable {
            "error"
        } else {
            "warning"
        }
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::Truncated => "truncated",
            Self::Unknown => "unknown",
            Self::PastRamEnd => "past_ram_end",
            Self::Protocol => "protocol",
            Self::Asleep => "asleep",
            Self::Nack => "nack",
            Self::Timing => "timing",
            Self::Ambiguous => "ambiguous",
            Self::Unreadable => "unreadable",
        }
    }
}

impl From<ViolationKind> for Trouble {
    fn from(kind: ViolationKind) -> Self {
        match kind {
            ViolationKind::CutShort => Self::Truncated,
            ViolationKind::UnknownCommand => Self::Unknown,
            ViolationKind::PastRamEnd => Self::PastRamEnd,
            ViolationKind::Asleep => Self::Asleep,
            _ => Self::Protocol,
        }
    }
}

/// Each field of a command that was sent as `word`, with its value as a user types it.
fn values(command: &Command, word: BitString) -> impl Iterator<Item = (&Field, String)> {
    command.fields.iter().map(move |field| {
        let code = field.extract(word.bits);
        let named = field
            .describe(code)
            .filter(|_| field.role != Some(Role::RamPointer));
        (field, named.unwrap_or_else(|| format!("0x{code:02X}")))
    })
}

/// Each field of a register that is among the bytes that were read, with its value.
fn register_values<'a>(
    register: &'a Register,
    first: u8,
    bytes: &'a [u8],
) -> impl Iterator<Item = (&'a Field, String)> {
    let value = move |placed: &'a RegisterField| {
        let byte = register.byte_among(first, bytes, placed.byte)?;
        let code = match placed.is_key_flag {
            true => (byte & placed.mask != 0).into(),
            false => placed.field.extract(byte.into()),
        };
        let named = placed.field.describe(code);
        Some((
            &placed.field,
            named.unwrap_or_else(|| format!("0x{code:02X}")),
        ))
    };
    register.fields.iter().filter_map(value)
}

/// The names of the keys that those bytes show as pressed.
fn pressed<'a>(register: &'a Register, first: u8, bytes: &[u8]) -> Vec<&'a str> {
    let keys = register.pressed(first, bytes).into_iter();
    keys.map(|key| key.name.as_str()).collect()
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// The datasheet's name for a command that was sent as `word`.
fn alias(command: &Command, word: BitString) -> Option<&str> {
    let sent = |field: &Field| field.describe(field.extract(word.bits));
    let found = command.aliases.iter().find(|alias| {
        alias.assignments.iter().all(|assignment| {
            let field = &command.fields[assignment.field];
            sent(field) == field.describe(assignment.code)
        })
    });
    found.map(|alias| alias.name.as_str())
}
