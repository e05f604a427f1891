//! What the decoder found, and the ways to print it.

mod json;
mod listing;

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use vinka_model::chip::{Command, Field, Role, Word};
use vinka_sim::Screen;
use vinka_sim::engine::{Direction, Receiver, State};

pub use json::Json;
pub use listing::Listing;

/// Prints findings as they come. Only problems occur outside a frame.
pub trait Report {
    fn begin_frame(&mut self, place: Place) -> io::Result<()>;
    fn entry(&mut self, place: Place, entry: &Entry, receiver: &Receiver) -> io::Result<()>;
    /// `state` is the chip after the frame.
    fn end_frame(&mut self, state: &State) -> io::Result<()>;
    /// `skipped` counts the frames of other devices.
    fn finish(&mut self, state: &State, screen: Option<&Screen>, skipped: u64) -> io::Result<()>;
}

/// Where in the capture something is.
#[derive(Debug, Clone, Copy)]
pub struct Place {
    pub line: u64,
    pub seconds: Option<f64>,
}

pub enum Entry<'a> {
    Command {
        index: usize,
        word: Word,
    },
    Access(Access),
    /// The frame changed what the glass shows.
    Shown(&'a Screen),
    Problem {
        trouble: Trouble,
        message: &'a str,
        source: &'a Path,
    },
}

/// RAM words at consecutive addresses.
pub struct Access {
    pub direction: Direction,
    pub address: u32,
    pub words: Vec<Word>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trouble {
    Truncated,
    Unknown,
    PastRamEnd,
    Protocol,
    Nack,
    /// The capture does not say where its frames end.
    Ambiguous,
    /// The file is at fault, not the bus.
    Unreadable,
}

impl Place {
    pub fn line(line: u64) -> Self {
        Self {
            line,
            seconds: None,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.seconds {
            Some(seconds) => f.pad(&format!("line {} at {seconds:.6} s", self.line)),
            None => f.pad(&format!("line {}", self.line)),
        }
    }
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
        let digits = |word: &Word| format!("{:01$X}", word.bits, usize::from(word.width / 4));
        self.words.iter().map(digits).collect()
    }

    fn segs(&self, state: &State) -> Vec<u8> {
        state.segs_at(self.address, self.words.len())
    }
}

impl Trouble {
    fn severity(self) -> &'static str {
        if self == Self::Unreadable {
            "error"
        } else {
            "warning"
        }
    }

    fn diagnose(self, source: &Path, place: Place, message: &str) {
        diagnose(format_args!(
            "{}: {}, {place}: {message}",
            self.severity(),
            source.display()
        ));
    }
}

pub fn diagnose(line: fmt::Arguments<'_>) {
    // One write, as standard error has no buffer. Nowhere is left to say that it failed.
    _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Each field of a command that was sent as `word`, with its value as a user types it.
fn values(command: &Command, word: Word) -> impl Iterator<Item = (&Field, String)> {
    command.fields.iter().map(move |field| {
        let code = field.extract(word.bits);
        let named = field
            .describe(code)
            .filter(|_| field.role != Some(Role::RamPointer));
        (field, named.unwrap_or_else(|| format!("0x{code:02X}")))
    })
}

/// The datasheet's name for a command that was sent as `word`.
fn alias(command: &Command, word: Word) -> Option<&str> {
    let sent = |field: &Field| field.describe(field.extract(word.bits));
    let found = command.aliases.iter().find(|alias| {
        alias.assignments.iter().all(|assignment| {
            let field = &command.fields[assignment.field];
            sent(field) == field.describe(assignment.code)
        })
    });
    found.map(|alias| alias.name.as_str())
}
