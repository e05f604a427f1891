//! From the bits of a frame to commands and RAM accesses.

use std::sync::Arc;

use vinka_model::chip::{Bus, Role, ThreeWire, Word};

use super::State;
use super::matching::{self, Match};
use crate::ViolationKind;

const EMPTY: Word = Word { bits: 0, width: 0 };

/// Which way data moves, as the host sees it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// To the chip.
    Write,
    /// From the chip.
    Read,
}

/// What the chip made of some bits.
#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    /// A command took effect.
    Command {
        /// Among the part's commands.
        index: usize,
        /// As it was sent.
        word: Word,
    },
    /// A word of RAM was written or read.
    Access {
        /// Which of the two.
        direction: Direction,
        /// Within RAM.
        address: u32,
        /// In wire order.
        word: Word,
    },
    /// The chip would not take them.
    Refused(ViolationKind, String),
}

/// What the next bits are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Between frames, or in one that the chip can no longer follow.
    Deaf,
    Id,
    Address(Direction),
    Command,
    Data(Direction),
}

/// A chip's serial interface, in front of its [`State`].
#[derive(Debug, Clone)]
pub struct Receiver {
    state: State,
    phase: Phase,
    /// The bits so far of the ID, address, command or RAM word that is being written.
    written: Word,
    /// The same of the RAM word that is being read.
    read: Word,
    /// Whether the frame has an ID, but no whole command or RAM word yet.
    awaits_content: bool,
    events: Vec<Event>,
}

impl Receiver {
    /// With no frame open.
    pub fn new(state: State) -> Self {
        Self {
            state,
            phase: Phase::Deaf,
            written: EMPTY,
            read: EMPTY,
            awaits_content: false,
            events: Vec::new(),
        }
    }

    /// The chip's memory, after the bits so far.
    pub fn state(&self) -> &State {
        &self.state
    }

    pub(crate) fn state_mut(&mut self) -> &mut State {
        &mut self.state
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// Opens a frame. On three wires its ID tells the direction, and `direction` is not used.
    pub fn begin(&mut self, direction: Direction) {
        self.abandon();
        self.phase = match (&self.state.chip().bus, direction) {
            (Bus::ThreeWire(_), _) => Phase::Id,
            (Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_), Direction::Write) => Phase::Command,
            (Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_), Direction::Read) => {
                Phase::Data(Direction::Read)
            }
        };
    }

    /// Closes the frame, and reports what it leaves unfinished.
    pub fn end(&mut self) {
        let rest = if self.written.width > 0 {
            self.written
        } else {
            self.read
        };
        let unfinished = match self.phase {
            Phase::Deaf => None,
            Phase::Id => Some("an ID"),
            Phase::Address(_) => Some("an address"),
            Phase::Command => Some("a command"),
            Phase::Data(_) => Some("a RAM word"),
        };
        // A whole word that was read and not written back is no loss.
        let is_whole = self.written.width == 0 && self.read.width == self.state.map().word_bits;
        match unfinished {
            Some(_) if self.phase == Phase::Command && self.is_hopeless() => self.refuse_command(),
            Some(what) if rest.width > 0 && !is_whole => self.refuse(
                ViolationKind::CutShort,
                format!(
                    "truncated frame: it ends inside {what}, after {}",
                    self.show(rest)
                ),
            ),
            Some(what) if self.awaits_content => self.refuse(
                ViolationKind::CutShort,
                format!("truncated frame: it ends before {what}"),
            ),
            _ => {}
        }
        self.abandon();
    }

    /// Closes the frame without a report, for a caller that knows why it broke off.
    pub fn abandon(&mut self) {
        self.phase = Phase::Deaf;
        (self.written, self.read) = (EMPTY, EMPTY);
        self.awaits_content = false;
    }

    /// Takes an I2C byte from the host.
    pub fn write_byte(&mut self, byte: u8) {
        (0..8)
            .rev()
            .for_each(|bit| self.write_bit(byte >> bit & 1 == 1));
    }

    /// Takes a bit from the host.
    pub fn write_bit(&mut self, level: bool) {
        if self.phase == Phase::Deaf {
            return;
        }
        push(&mut self.written, level);
        let chip = Arc::clone(self.state.chip());
        match (self.phase, &chip.bus) {
            (Phase::Id, Bus::ThreeWire(wires)) => self.take_id(wires),
            (Phase::Address(direction), Bus::ThreeWire(wires))
                if self.written.width == wires.address_bits =>
            {
                self.state.point_at(self.written.bits);
                self.enter(Phase::Data(direction));
            }
            (Phase::Command, Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_))
                if !self.written.width.is_multiple_of(8) => {}
            (Phase::Command, _) => self.take_command(),
            (Phase::Data(Direction::Write), _) => self.take_word(),
            (Phase::Data(Direction::Read), _) => {
                self.refuse(
                    ViolationKind::Protocol,
                    "a bit is written in a read frame".into(),
                );
                self.abandon();
            }
            _ => {}
        }
    }

    /// Whether the frame's own bits say that the chip sends the next one.
    pub fn is_answering(&self) -> bool {
        self.phase == Phase::Data(Direction::Read)
    }

    /// Whether the next bit starts an ID, an address, a command or a RAM word.
    pub(crate) fn is_between_words(&self) -> bool {
        let is_read_whole = self.read.width.is_multiple_of(self.state.map().word_bits);
        self.phase != Phase::Deaf && self.written.width == 0 && is_read_whole
    }

    /// Clocks an I2C byte out of the chip. A capture gives the byte that it has `seen`.
    pub fn read_byte(&mut self, seen: Option<u8>) -> u8 {
        (0..8).rev().fold(0, |byte, bit| {
            byte << 1 | u8::from(self.read_bit(seen.map(|seen| seen >> bit & 1 == 1)))
        })
    }

    /// Clocks a bit out of the chip. A capture gives the level that it has `seen`.
    pub fn read_bit(&mut self, seen: Option<bool>) -> bool {
        let word_bits = self.state.map().word_bits;
        let modifies = self.state.chip().bus.has_read_modify_write();
        let may_read = match self.phase {
            Phase::Deaf => return true,
            Phase::Data(Direction::Read) => true,
            Phase::Data(Direction::Write) => {
                modifies && self.written.width == 0 && self.read.width < word_bits
            }
            _ => false,
        };
        if !may_read {
            let message = "a bit is read where the chip has none to send";
            self.refuse(ViolationKind::Protocol, message.into());
            self.abandon();
            return true;
        }
        let level = seen.unwrap_or_else(|| self.state.load(self.read.width));
        push(&mut self.read, level);
        // In a read-modify-write it is the write that steps the pointer.
        if self.read.width == word_bits
            && self.access(Direction::Read, self.read)
            && self.is_answering()
        {
            self.state.step();
            self.read = EMPTY;
        }
        level
    }

    fn take_id(&mut self, wires: &ThreeWire) {
        let next = match self.written {
            id if id.width < wires.command_id.width => return,
            id if id == wires.command_id => Phase::Command,
            id if id == wires.write_id => Phase::Address(Direction::Write),
            id if Some(id) == wires.read_id => Phase::Address(Direction::Read),
            id => {
                self.refuse(
                    ViolationKind::UnknownCommand,
                    format!("unknown frame ID {id}"),
                );
                Phase::Deaf
            }
        };
        self.awaits_content = true;
        self.enter(next);
    }

    fn take_command(&mut self) {
        let (chip, word) = (Arc::clone(self.state.chip()), self.written);
        let after = |continuation: u32| match word.bits & continuation {
            0 => Phase::Data(Direction::Write),
            _ => Phase::Command,
        };
        let next = match matching::find(&chip, word) {
            Match::Unfinished => return,
            Match::Command(index) => {
                self.state.execute(index, word.bits);
                self.events.push(Event::Command { index, word });
                match &chip.commands[index] {
                    command if command.continuation != 0 => after(command.continuation),
                    command if command.has_role(Role::RamPointer) => Phase::Data(Direction::Write),
                    _ => Phase::Command,
                }
            }
            Match::Unknown => {
                let width = matching::common_width(&chip);
                if width.is_some_and(|width| word.width < width) {
                    return;
                }
                self.refuse_command();
                // Go on only where it is certain what the next bit is.
                match (width.and(matching::common_continuation(&chip)), &chip.bus) {
                    (Some(_), Bus::ThreeWire(_)) => Phase::Command,
                    (None | Some(0), _) => Phase::Deaf,
                    (Some(continuation), _) => after(continuation),
                }
            }
        };
        self.awaits_content = false;
        self.enter(next);
    }

    fn take_word(&mut self) {
        if self.written.width == self.state.map().word_bits
            && self.access(Direction::Write, self.written)
        {
            self.state.store(self.written);
            self.state.step();
            self.enter(self.phase);
        }
    }

    /// Reports the access. Past the end of RAM it returns false, and drops the rest of the frame.
    fn access(&mut self, direction: Direction, word: Word) -> bool {
        let address = self.state.pointer();
        self.awaits_content = false;
        if !self.state.is_past_end() {
            self.events.push(Event::Access {
                direction,
                address,
                word,
            });
            return true;
        }
        let map = self.state.map();
        let verb = match direction {
            Direction::Write => "write",
            Direction::Read => "read",
        };
        let message = format!(
            "a {verb} at 0x{address:02X} is past the end of RAM, which is 0x{:02X} at {} duty",
            map.end - 1,
            map.duty
        );
        self.refuse(ViolationKind::PastRamEnd, message);
        self.abandon();
        false
    }

    /// Whether whole I2C bytes have come that start no command.
    fn is_hopeless(&self) -> bool {
        let chip = self.state.chip();
        matches!(chip.bus, Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_))
            && self.written.width > 0
            && matches!(matching::find(chip, self.written), Match::Unknown)
    }

    fn enter(&mut self, phase: Phase) {
        self.phase = phase;
        (self.written, self.read) = (EMPTY, EMPTY);
    }

    fn refuse_command(&mut self) {
        let message = matching::explain(self.state.chip(), self.written, &self.show(self.written));
        self.refuse(ViolationKind::UnknownCommand, message);
    }

    fn refuse(&mut self, kind: ViolationKind, message: String) {
        self.events.push(Event::Refused(kind, message));
    }

    /// A command's bits as the text form has them: hex bytes on I2C, else binary.
    pub fn show(&self, word: Word) -> String {
        match self.state.chip().bus {
            Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_) => {
                let bytes = &word.bits.to_be_bytes()[4 - usize::from(word.width.div_ceil(8))..];
                let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
                bytes.join(" ")
            }
            Bus::ThreeWire(_) => word.to_string(),
        }
    }
}

fn push(word: &mut Word, level: bool) {
    word.bits = word.bits << 1 | u32::from(level);
    word.width += 1;
}
