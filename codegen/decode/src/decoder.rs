//! From frames, whatever file they came from, to the entries of a report.

use std::collections::BTreeSet;
use std::io;
use std::path::Path;
use std::sync::Arc;

use vinka_model::chip::Bus;
use vinka_model::{Chip, Glass};
use vinka_sim::engine::{Direction, Event, Receiver, State};
use vinka_sim::{Screen, ViolationKind};

use super::report::{Access, Entry, Place, Report, Trouble};
use crate::{Error, Outcome};

pub struct Decoder<'a> {
    receiver: Receiver,
    /// The glass, if one was given, and what it last showed.
    glass: Option<(Arc<Glass>, Screen)>,
    source: &'a Path,
    report: &'a mut dyn Report,
    /// Where the open frame began, if it is one for this chip.
    frame: Option<Place>,
    direction: Direction,
    /// RAM words that make one entry once their run ends. The size of RAM bounds them.
    accesses: Vec<Access>,
    frames: u64,
    skipped: u64,
    other_addresses: BTreeSet<u8>,
    unreadable: u64,
}

impl<'a> Decoder<'a> {
    pub fn new(
        state: State,
        glass: Option<Arc<Glass>>,
        source: &'a Path,
        report: &'a mut dyn Report,
    ) -> Self {
        Self {
            receiver: Receiver::new(state),
            glass: glass.map(|glass| (Arc::clone(&glass), Screen::new(glass, []))),
            source,
            report,
            frame: None,
            direction: Direction::Write,
            accesses: Vec::new(),
            frames: 0,
            skipped: 0,
            other_addresses: BTreeSet::new(),
            unreadable: 0,
        }
    }

    pub fn chip(&self) -> &Chip {
        self.receiver.state().chip()
    }

    /// Whether a frame for this chip has begun and not ended.
    pub fn is_open(&self) -> bool {
        self.frame.is_some()
    }

    /// Whether a three-wire frame's ID says that the chip sends the next bit.
    pub fn is_answering(&self) -> bool {
        self.receiver.is_answering()
    }

    /// Opens a frame that is known to be for this chip.
    pub fn begin(&mut self, place: Place, direction: Direction) -> io::Result<()> {
        self.end()?;
        (self.frame, self.direction) = (Some(place), direction);
        self.frames += 1;
        self.receiver.begin(direction);
        self.report.begin_frame(place)
    }

    /// Opens a write frame, unless one is open.
    pub fn open(&mut self, place: Place) -> io::Result<()> {
        if self.is_open() {
            Ok(())
        } else {
            self.begin(place, Direction::Write)
        }
    }

    /// Opens an I2C frame, or skips it if its 7-bit address is another device's.
    pub fn address(
        &mut self,
        place: Place,
        address: u8,
        direction: Direction,
        is_acked: bool,
    ) -> io::Result<()> {
        if !matches!(&self.chip().bus, Bus::I2c(bus) if bus.address == address) {
            self.skipped += 1;
            self.other_addresses.insert(address);
            return self.end();
        }
        self.begin(place, direction)?;
        if !is_acked {
            self.break_off(Trouble::Nack, "the chip did not acknowledge its address")?;
        }
        Ok(())
    }

    /// An I2C byte. In a read it is the host that acknowledges, and a NACK is the normal end.
    pub fn byte(&mut self, byte: u8, is_acked: bool) -> io::Result<()> {
        match self.direction {
            Direction::Read => _ = self.receiver.read_byte(Some(byte)),
            Direction::Write if is_acked => self.receiver.write_byte(byte),
            Direction::Write => {
                let message =
                    format!("the chip did not acknowledge {byte:02X}; the frame ends there");
                self.break_off(Trouble::Nack, &message)?;
            }
        }
        self.pass_on()
    }

    /// A three-wire bit.
    pub fn bit(&mut self, direction: Direction, level: bool) -> io::Result<()> {
        match direction {
            Direction::Read => _ = self.receiver.read_bit(Some(level)),
            Direction::Write => self.receiver.write_bit(level),
        }
        self.pass_on()
    }

    /// Closes the open frame, if there is one.
    pub fn end(&mut self) -> io::Result<()> {
        let Some(place) = self.frame else {
            return Ok(());
        };
        self.receiver.end();
        self.pass_on()?;
        self.flush_accesses()?;
        if let Some((glass, shown)) = &mut self.glass {
            let screen = Screen::new(Arc::clone(glass), self.receiver.state().presumably_lit());
            if screen != *shown {
                *shown = screen;
                self.report
                    .entry(place, &Entry::Shown(shown), &self.receiver)?;
            }
        }
        self.frame = None;
        self.report.end_frame(self.receiver.state())
    }

    /// Closes the open frame, if there is one, for a reason that its bits do not show.
    pub fn break_off(&mut self, trouble: Trouble, message: &str) -> io::Result<()> {
        if let Some(place) = self.frame {
            self.warn(place, trouble, message)?;
            self.receiver.abandon();
        }
        self.end()
    }

    pub fn warn(&mut self, place: Place, trouble: Trouble, message: &str) -> io::Result<()> {
        self.flush_accesses()?;
        let entry = Entry::Problem {
            trouble,
            message,
            source: self.source,
        };
        self.report.entry(place, &entry, &self.receiver)
    }

    /// Reports a line that is not in the capture's format, and drops the rest of the open frame.
    pub fn unreadable(&mut self, line: u64, message: &str) -> io::Result<()> {
        self.unreadable += 1;
        self.warn(Place::line(line), Trouble::Unreadable, message)?;
        self.receiver.abandon();
        self.end()
    }

    /// Prints the final state. It fails only if some of the capture could not be read.
    pub fn finish(mut self) -> Outcome {
        self.end()?;
        self.report.finish(
            self.receiver.state(),
            self.glass.as_ref().map(|(_, screen)| screen),
            self.skipped,
        )?;
        let source = self.source.display();
        if self.unreadable > 0 {
            let lines = if self.unreadable == 1 {
                "line"
            } else {
                "lines"
            };
            return Err(Error::new(
                format!("{} {lines} of {source} could not be read", self.unreadable),
                "the final state lacks that traffic; if the format was guessed wrong, give `--format`",
            ));
        }
        if self.frames == 0 {
            let (name, hint) = (&self.chip().name, self.hint());
            super::report::diagnose(format_args!(
                "warning: {source} has no frame for the {name}{hint}"
            ));
        }
        Ok(())
    }

    fn hint(&self) -> String {
        match &self.chip().bus {
            Bus::I2c(bus) if self.skipped > 0 => {
                let others = self.other_addresses.iter();
                let others: Vec<_> = others.map(|address| format!("0x{address:02X}")).collect();
                let width_hint = match self.other_addresses.contains(&(bus.address << 1)) {
                    true => "; if those include the read/write bit, give `--address-bits 8`",
                    false => "",
                };
                format!(
                    " at 0x{:02X}, only for {}{width_hint}",
                    bus.address,
                    others.join(", ")
                )
            }
            _ => String::new(),
        }
    }

    fn pass_on(&mut self) -> io::Result<()> {
        let Some(place) = self.frame else {
            return Ok(());
        };
        for event in self.receiver.take_events() {
            match event {
                Event::Command { index, word } => {
                    self.report
                        .entry(place, &Entry::Command { index, word }, &self.receiver)?;
                }
                Event::Access {
                    direction,
                    address,
                    word,
                } => {
                    let continues = |run: &&mut Access| {
                        run.direction == direction
                            && run.address as usize + run.words.len() == address as usize
                    };
                    match self.accesses.iter_mut().find(continues) {
                        Some(run) => run.words.push(word),
                        None => self.accesses.push(Access {
                            direction,
                            address,
                            words: vec![word],
                        }),
                    }
                }
                Event::Refused(kind, message) => {
                    let trouble = match kind {
                        ViolationKind::CutShort => Trouble::Truncated,
                        ViolationKind::UnknownCommand => Trouble::Unknown,
                        ViolationKind::PastRamEnd => Trouble::PastRamEnd,
                        _ => Trouble::Protocol,
                    };
                    self.warn(place, trouble, &message)?;
                }
            }
        }
        Ok(())
    }

    fn flush_accesses(&mut self) -> io::Result<()> {
        let Some(place) = self.frame else {
            return Ok(());
        };
        let mut entries = self.accesses.drain(..).map(Entry::Access);
        entries.try_for_each(|entry| self.report.entry(place, &entry, &self.receiver))
    }
}
