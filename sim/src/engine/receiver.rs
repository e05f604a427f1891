//! From the bits of a frame to commands, RAM accesses and register reads.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use vinka_model::chip::{AfterLast, BitString, Bus, Role, ThreeWire};

use super::State;
use super::matching::{self, Match};
use super::state::Source;
use crate::ViolationKind;

const EMPTY: BitString = BitString { bits: 0, width: 0 };

/// Which way data moves, as the host sees it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    /// To the chip.
    Write,
    /// From the chip.
    Read,
}

/// What a three-wire chip does with the bits that fill a frame up to whole bytes, as an SPI
/// peripheral must. Those that make up a whole word inside RAM are always written.
///
/// The datasheets do not say, so a driver has to be right for each of these.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Padding {
    /// It drops the start of a word, and anything past the end of RAM.
    #[default]
    Dropped,
    /// It writes each bit as it comes, and goes on at address 0 after the end of RAM.
    Kept,
}

/// What the chip made of some bits.
#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    /// A command took effect.
    Command {
        /// Among the part's commands.
        index: usize,
        /// As it was sent.
        word: BitString,
    },
    /// A word of RAM was written or read.
    Access {
        /// Which of the two.
        direction: Direction,
        /// Within RAM.
        address: u32,
        /// In wire order.
        word: BitString,
    },
    /// A register, or some of it, was read.
    Register {
        /// Among the part's registers.
        index: usize,
        /// The number of the byte that came first.
        first: u8,
        /// By their values.
        bytes: Vec<u8>,
    },
    /// The chip would not take them.
    Refused(ViolationKind, String),
}

/// What the next bits are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// Between frames, or in one that the chip can no longer follow.
    Deaf,
    Id,
    Address(Direction),
    Command,
    Data(Direction),
    /// By index.
    Register(usize),
    /// After this command, on a bus whose frames hold only one.
    Over(usize),
    /// After the one byte of RAM that a frame holds, where the pointer does not step.
    Stored,
    /// After a numbered register. More bytes are for the one with this number.
    RunOn(u8),
}

/// A chip's serial interface, in front of its [`State`].
#[derive(Debug, Clone)]
pub struct Receiver {
    state: State,
    phase: Phase,
    /// The bits so far of the ID, address, command or RAM word that is being written.
    written: BitString,
    /// The same of the RAM word that is being read.
    read: BitString,
    /// Whether the frame has an ID, but no whole command or RAM word yet.
    awaits_content: bool,
    /// The bytes so far of the register that is being read.
    answer: Vec<u8>,
    /// How many bits the frame has had.
    bits: u64,
    /// What is wrong with the RAM word that began at this bit, unless it turns out to be padding.
    past_end: Option<(u64, String)>,
    pub(crate) padding: Padding,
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
            answer: Vec::new(),
            bits: 0,
            past_end: None,
            padding: Padding::default(),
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

    /// The pointer counts only in an open frame, since every access sets it anew.
    pub(crate) fn hash_frame(&self, hasher: &mut impl Hasher) {
        let is_in_data = matches!(self.phase, Phase::Data(_));
        let pointer = is_in_data.then(|| self.state.pointer());
        let words = [self.written, self.read].map(|word| (word.bits, word.width));
        (self.phase, pointer, words, self.answer.len()).hash(hasher);
    }

    /// What has happened since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// Opens a frame. On three wires its ID tells the direction, and `direction` is not used.
    pub fn begin(&mut self, direction: Direction) {
        self.abandon();
        self.bits = 0;
        self.phase = match (direction, self.state.source) {
            _ if !self.carries_bytes() => Phase::Id,
            (Direction::Write, _) => Phase::Command,
            (Direction::Read, _) if self.state.is_asleep() => self.ignore("a read"),
            (Direction::Read, Source::Ram) => Phase::Data(Direction::Read),
            (Direction::Read, Source::Register(index)) => Phase::Register(index),
            (Direction::Read, Source::Unknown) => {
                let message = "a read follows a command that selects none of the part's registers";
                self.refuse(ViolationKind::Protocol, message.into());
                Phase::Deaf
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
            Phase::Deaf | Phase::Register(_) | Phase::Over(_) | Phase::Stored | Phase::RunOn(_) => {
                None
            }
            Phase::Id => Some("an ID"),
            Phase::Address(_) => Some("an address"),
            Phase::Command => Some("a command"),
            Phase::Data(_) => Some("a RAM word"),
        };
        // A whole word that was read and not written back is no loss.
        let is_whole = self.written.width == 0 && self.read.width == self.state.word_bits();
        if self.phase == Phase::Data(Direction::Write) && self.keeps_stray_bits() {
            self.state.store(self.written);
        }
        let bits = self.bits;
        let may_be_padded = self.may_be_padded() && bits.is_multiple_of(8);
        let is_padding = |count: u64| may_be_padded && count < 8;
        self.past_end
            .take_if(|(start, _)| is_padding(bits - *start));
        match unfinished {
            Some(_) if is_padding(rest.width.into()) => {}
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

    /// Closes the frame, and says nothing of what it leaves unfinished: the caller knows why.
    pub fn abandon(&mut self) {
        if let Some((_, message)) = self.past_end.take() {
            self.refuse(ViolationKind::PastRamEnd, message);
        }
        if let (Phase::Register(index), false) = (self.phase, self.answer.is_empty()) {
            let bytes = std::mem::take(&mut self.answer);
            let first = self.state.first_byte;
            self.events.push(Event::Register {
                index,
                first,
                bytes,
            });
        }
        self.enter(Phase::Deaf);
        self.awaits_content = false;
    }

    /// Whether the frame has had the one command that it can hold.
    pub fn is_over(&self) -> bool {
        matches!(self.phase, Phase::Over(_))
    }

    /// Takes a byte from the host, by its value.
    pub fn write_byte(&mut self, byte: u8) {
        (0..8)
            .rev()
            .for_each(|bit| self.write_bit(byte >> bit & 1 == 1));
    }

    /// Takes a bit from the host.
    pub fn write_bit(&mut self, level: bool) {
        self.bits += 1;
        if let Some(number) = self.next_register() {
            self.phase = Phase::Command;
            self.written = BitString {
                bits: number.into(),
                width: 8,
            };
            self.take_command();
        }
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
            (Phase::Command, bus) if bus.carries_bytes() && !self.bits.is_multiple_of(8) => {}
            (Phase::Command, _) => self.take_command(),
            (Phase::Data(Direction::Write), _) => self.take_word(),
            (Phase::Data(Direction::Read) | Phase::Register(_), _) => {
                self.break_off("a bit is written in a read frame".into());
            }
            (Phase::Over(index), _) => self.break_off(format!(
                "more bytes follow `{}`, but a frame holds one command, and only the address has data",
                chip.commands[index].name
            )),
            (Phase::Stored, _) => self.break_off("more bytes follow, but a frame holds one byte of RAM".into()),
            _ => {}
        }
    }

    /// The numbered register that a longer write runs on into, from another or from the end of RAM.
    fn next_register(&self) -> Option<u8> {
        let chip = self.state.chip();
        match self.phase {
            Phase::RunOn(number) => Some(number),
            Phase::Data(Direction::Write)
                if chip.bus.has_numbered_registers() && self.state.is_past_end() =>
            {
                let id = chip.role(Role::RamPointer)?;
                let first = chip.commands[id.command].fixed_bits;
                let number = u8::try_from(first + self.state.pointer()).ok()?;
                let mut registers = chip.commands.iter().filter(|command| command.width() > 8);
                registers
                    .any(|command| command.starts_with(number))
                    .then_some(number)
            }
            _ => None,
        }
    }

    /// Whether the frame's own bits say that the chip sends the next one.
    pub fn is_answering(&self) -> bool {
        matches!(
            self.phase,
            Phase::Data(Direction::Read) | Phase::Register(_)
        )
    }

    /// Whether the next bit starts an ID, an address, a command or a RAM word.
    pub(crate) fn is_between_words(&self) -> bool {
        let is_read_whole = self.read.width.is_multiple_of(self.state.word_bits());
        self.phase != Phase::Deaf && self.written.width == 0 && is_read_whole
    }

    /// What the chip would send next. Where it has nothing to send, the pull-up answers.
    pub(crate) fn next_register_byte(&self) -> u8 {
        let Phase::Register(index) = self.phase else {
            return u8::MAX;
        };
        let register = &self.state.chip().registers[index];
        let (length, place) = (
            usize::from(register.bytes),
            usize::from(self.state.first_byte) + self.answer.len(),
        );
        match place < length || register.pointer.is_some() {
            true => self.state.register_byte(index, (place % length) as u8),
            false => u8::MAX,
        }
    }

    /// Clocks a byte out of the chip. A capture gives the byte that it has `seen`.
    pub fn read_byte(&mut self, seen: Option<u8>) -> u8 {
        if let Phase::Register(index) = self.phase {
            let byte = seen.unwrap_or_else(|| self.next_register_byte());
            self.take_register_byte(index, byte);
            return byte;
        }
        (0..8).rev().fold(0, |byte, bit| {
            byte << 1 | u8::from(self.read_bit(seen.map(|seen| seen >> bit & 1 == 1)))
        })
    }

    /// Clocks a bit out of the chip. A capture gives the level that it has `seen`.
    pub fn read_bit(&mut self, seen: Option<bool>) -> bool {
        self.bits += 1;
        let word_bits = self.state.word_bits();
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
            self.break_off("a bit is read where the chip has none to send".into());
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

    fn take_register_byte(&mut self, index: usize, byte: u8) {
        let register = &self.state.chip().registers[index];
        let length = usize::from(register.bytes);
        if self.answer.len() == length && register.pointer.is_none() {
            let name = &register.name;
            return self.break_off(format!("the read goes on past the end of `{name}`"));
        }
        self.answer.push(byte);
        if self.answer.len().is_multiple_of(length) {
            self.state.register_was_read(index);
        }
    }

    fn take_id(&mut self, wires: &ThreeWire) {
        let next = match self.written {
            id if id.width < wires.command_id.width => return,
            id if id == wires.command_id => Phase::Command,
            _ if self.state.is_asleep() => self.ignore("a RAM access"),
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
            Match::Command(index)
                if self.state.is_asleep() && !chip.commands[index].has_role(Role::OscillatorOn) =>
            {
                let name = &chip.commands[index].name;
                self.ignore(&format!("{} (`{name}`)", self.show(word)))
            }
            Match::Command(index) => {
                self.state.execute(index, word.bits);
                self.events.push(Event::Command { index, word });
                let command = &chip.commands[index];
                match (chip.bus.answers_in_same_frame(), self.state.source) {
                    (true, Source::Register(register))
                        if chip.registers[register].is_selected_by(index) =>
                    {
                        Phase::Register(register)
                    }
                    _ if command.continuation != 0 => after(command.continuation),
                    _ if command.has_role(Role::RamPointer) => Phase::Data(Direction::Write),
                    _ if chip.bus.has_numbered_registers() && word.width > 8 => {
                        let number = (word.bits >> (word.width - 8)) as u8;
                        Phase::RunOn(number.wrapping_add(word.width / 8 - 1))
                    }
                    _ if chip.bus.has_single_commands() => Phase::Over(index),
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
        if self.written.width < self.state.word_bits() {
            return;
        }
        if let Some(field) = self.state.write_barrier() {
            let (name, needed) = (&field.name, field.describe(field.initial));
            let needed = needed.unwrap_or_default();
            self.break_off(format!(
                "RAM data is ignored until `{name}` is {needed} again"
            ));
        } else if self.access(Direction::Write, self.written) {
            self.state.store(self.written);
            self.state.step();
            self.enter(if self.state.auto_increments() {
                self.phase
            } else {
                Phase::Stored
            });
        }
    }

    /// Reports the access. Past the end of RAM it returns false, and drops the rest of the frame.
    fn access(&mut self, direction: Direction, word: BitString) -> bool {
        if self.state.is_past_end() {
            let message = self.explain_past_end(direction);
            if !self.may_be_padded() {
                self.refuse(ViolationKind::PastRamEnd, message);
                self.abandon();
                return false;
            }
            let start = self.bits - u64::from(word.width);
            self.past_end.get_or_insert((start, message));
            if !self.keeps_stray_bits() {
                self.enter(Phase::Deaf);
                return false;
            }
        }
        self.awaits_content = false;
        self.events.push(Event::Access {
            direction,
            address: self.state.pointer(),
            word,
        });
        true
    }

    fn explain_past_end(&self, direction: Direction) -> String {
        let address = self.state.pointer();
        let verb = match direction {
            Direction::Write => "write",
            Direction::Read => "read",
        };
        let Some(map) = self.state.map() else {
            return format!("a {verb} of RAM, but the part has none");
        };
        format!(
            "a {verb} at 0x{address:02X} is past the end of RAM, which is 0x{:02X} at {} duty",
            map.end - 1,
            map.duty
        )
    }

    /// Whether the next bits may only be there to make whole bytes of a frame that has its content.
    fn may_be_padded(&self) -> bool {
        !self.carries_bytes() && !self.awaits_content && self.phase != Phase::Id
    }

    /// Whether bits that may be padding go into RAM. If so, the pointer is left within it.
    fn keeps_stray_bits(&mut self) -> bool {
        if self.padding != Padding::Kept || !self.may_be_padded() {
            return false;
        }
        if self.state.is_past_end() && self.state.after_last() != Some(AfterLast::Drop) {
            self.state.point_at(0);
        }
        !self.state.is_past_end()
    }

    /// Whether whole bytes have come that start no command.
    fn is_hopeless(&self) -> bool {
        self.carries_bytes()
            && self.written.width > 0
            && matches!(
                matching::find(self.state.chip(), self.written),
                Match::Unknown
            )
    }

    fn carries_bytes(&self) -> bool {
        self.state.chip().bus.carries_bytes()
    }

    /// Reports what a chip in standby ignores, and gives the phase that follows.
    fn ignore(&mut self, what: &str) -> Phase {
        let message = format!("the chip is in standby, and ignores {what}");
        self.refuse(ViolationKind::Asleep, message);
        Phase::Deaf
    }

    fn break_off(&mut self, message: String) {
        self.abandon();
        self.refuse(ViolationKind::Protocol, message);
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

    /// A command's bits as the text form has them: hex on a bus of bytes, else binary.
    pub fn show(&self, word: BitString) -> String {
        if !self.carries_bytes() {
            return word.to_string();
        }
        let bytes = &word.bits.to_be_bytes()[4 - usize::from(word.width.div_ceil(8))..];
        let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        bytes.join(" ")
    }
}

fn push(word: &mut BitString, level: bool) {
    word.bits = word.bits << 1 | u32::from(level);
    word.width += 1;
}
