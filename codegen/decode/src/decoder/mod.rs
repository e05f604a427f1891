//! From frames, whatever file they came from, to counts and to the entries of a report.

mod chips;
mod reporter;
mod target;

use std::io;

use vinka_model::chip::{Bus, Role};
use vinka_model::glass::Member;
use vinka_model::{Chip, Name};
use vinka_sim::engine::{Direction, Event, Receiver};

use crate::diagnosis::Ending;
use crate::place::Place;
use crate::report::{Entry, Trouble};
use crate::tally::Tally;
use crate::timing::{Edge, Timing};
use crate::{Options, Outcome};
use chips::Chips;
pub use reporter::Reporter;
pub use target::Target;

const SPARE_BYTE: &str =
    "a 00 after a command, as SMBus's `write_byte_data` sends it, is taken to be ignored";

pub struct Decoder<'a> {
    pub options: &'a Options,
    receiver: Receiver,
    /// The I2C addresses that the chip could have. The first that it answers settles that.
    addresses: Vec<u8>,
    chips: Chips,
    /// The open frame, if it is one for this chip.
    frame: Option<Frame>,
    tally: Tally,
    timing: Option<Timing>,
    was_on: bool,
    has_told_of_spare_byte: bool,
    /// `None` in a trial.
    reporter: Option<Reporter<'a>>,
}

struct Frame {
    place: Place,
    direction: Direction,
    bits: u64,
    has_content: bool,
    has_spare_byte: bool,
    is_bad: bool,
}

impl<'a> Decoder<'a> {
    pub fn new(target: &Target<'a>, reporter: Option<Reporter<'a>>) -> Self {
        Self {
            options: target.options,
            receiver: Receiver::new(target.state.clone()),
            addresses: target.addresses.clone(),
            chips: Chips::new(&target.chips, &target.state),
            frame: None,
            tally: Tally::default(),
            timing: None,
            was_on: false,
            has_told_of_spare_byte: false,
            reporter,
        }
    }

    /// Decodes in silence.
    pub fn trial(
        target: &Target<'a>,
        feed: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> Outcome<Tally> {
        let mut decoder = Self::new(target, None);
        feed(&mut decoder)?;
        decoder.end()?;
        Ok(decoder.tally)
    }

    /// Whether the frame that `feed` sends would be a good one now.
    pub fn would_take(
        &self,
        feed: impl FnOnce(&mut Decoder) -> io::Result<()>,
    ) -> io::Result<bool> {
        let now = Target {
            state: self.receiver.state().clone(),
            addresses: self.addresses.clone(),
            chips: Vec::new(),
            options: self.options,
        };
        let mut decoder = Self::new(&now, None);
        feed(&mut decoder)?;
        Ok(decoder.tally.good == 1)
    }

    pub fn chip(&self) -> &Chip {
        self.receiver.state().chip()
    }

    pub fn tally(&self) -> &Tally {
        &self.tally
    }

    pub fn addresses(&self) -> &[u8] {
        &self.addresses
    }

    pub fn is_own(&self, address: u8) -> bool {
        self.addresses.contains(&address)
    }

    /// Whether a frame for this chip has begun and not ended.
    pub fn is_open(&self) -> bool {
        self.frame.is_some()
    }

    /// Whether the frame's own bits say that the chip sends the next one.
    pub fn is_answering(&self) -> bool {
        self.receiver.is_answering()
    }

    pub fn check_timing(&mut self, timing: Timing) {
        self.timing = Some(timing);
    }

    /// Times those of the edges that happened.
    pub fn edges<const N: usize>(&mut self, place: Place, edges: [(bool, Edge); N]) {
        if let Some(timing) = &mut self.timing {
            let happened = edges.into_iter().filter(|(has_happened, _)| *has_happened);
            happened.for_each(|(_, edge)| timing.edge(edge, place));
        }
    }

    /// Opens a frame that is known to be for this chip.
    pub fn begin(&mut self, place: Place, direction: Direction) -> io::Result<()> {
        self.end()?;
        self.frame = Some(Frame {
            place,
            direction,
            bits: 0,
            has_content: false,
            has_spare_byte: false,
            is_bad: false,
        });
        self.tally.frames += 1;
        self.timing.iter_mut().for_each(Timing::claim_frame);
        self.receiver.begin(direction);
        match self.chips.count_frame() {
            Some(chip) => self.report(place, Entry::Chip(&chip)),
            None => Ok(()),
        }
    }

    /// Gives the frames from here on to the chip that a comment such as `left, at 0x70` names, if any.
    pub fn select_titled(&mut self, title: &str) -> io::Result<()> {
        let name = title.split(',').next().unwrap_or_default().trim();
        let found = self.chips.find(|chip| chip.name.matches(name));
        let found = found.or_else(|| self.chips.add(member(self.receiver.state().chip(), title)?));
        found.map_or(Ok(()), |index| self.select(index))
    }

    fn select(&mut self, index: usize) -> io::Result<()> {
        self.end()?;
        self.chips
            .select(index, &mut self.receiver, &mut self.was_on);
        Ok(())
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
        if let Some(index) = self.chips.find(|chip| chip.address == Some(address)) {
            self.select(index)?;
            self.tally.addressed += 1;
            self.begin(place, direction)?;
            return if is_acked { Ok(()) } else { self.unanswered() };
        }
        let is_command = self.chip().bus.command_is_address();
        // Firmware may probe each address that straps can give.
        if !self.is_own(address) || (!is_acked && !is_command && address != self.addresses[0]) {
            self.skip(address);
            return self.end();
        }
        self.tally.addressed += 1;
        self.begin(
            place,
            if is_command {
                Direction::Write
            } else {
                direction
            },
        )?;
        if is_acked && is_command {
            return self.byte(address << 1 | u8::from(direction == Direction::Read), true);
        }
        if is_acked {
            self.addresses.retain(|possible| *possible == address);
            self.tally.address = Some(address);
            return Ok(());
        }
        self.unanswered()
    }

    fn unanswered(&mut self) -> io::Result<()> {
        self.tally.unanswered += 1;
        self.chips.count_unanswered();
        self.break_off(Trouble::Nack, "the chip did not acknowledge its address")
    }

    pub fn note_c(&mut self) {
        self.tally.is_c = true;
    }

    pub fn count_shorthand(&mut self) {
        self.tally.shorthand += 1;
    }

    /// Counts a frame for another I2C device.
    pub fn skip(&mut self, address: u8) {
        self.tally.addressed += 1;
        self.tally.skipped += 1;
        self.tally.other_addresses.insert(address);
        self.tally.digest(address);
    }

    /// A byte, by its value. In an I2C read it is the host that acknowledges, and a NACK is the
    /// normal end.
    pub fn byte(&mut self, byte: u8, is_acked: bool) -> io::Result<()> {
        let Some(frame) = &mut self.frame else {
            return Ok(());
        };
        frame.bits += 8;
        self.tally.digest(byte);
        if frame.direction == Direction::Read || self.receiver.is_answering() {
            self.receiver.read_byte(Some(byte));
        } else if is_acked
            && byte == 0
            && self.receiver.is_over()
            && matches!(self.receiver.state().chip().bus, Bus::I2c(_))
            && !std::mem::replace(&mut frame.has_spare_byte, true)
        {
            if !std::mem::replace(&mut self.has_told_of_spare_byte, true) {
                self.assume(SPARE_BYTE)?;
            }
        } else if is_acked {
            self.receiver.write_byte(byte);
        } else {
            let message = format!("the chip did not acknowledge {byte:02X}; the frame ends there");
            return self.break_off(Trouble::Nack, &message);
        }
        self.pass_on()
    }

    /// A bit, on a bus whose frames are not made of bytes.
    pub fn bit(&mut self, direction: Direction, level: bool) -> io::Result<()> {
        let Some(frame) = &mut self.frame else {
            return Ok(());
        };
        frame.bits += 1;
        self.tally.digest(level.into());
        match direction {
            Direction::Read => _ = self.receiver.read_bit(Some(level)),
            Direction::Write => self.receiver.write_bit(level),
        }
        self.pass_on()
    }

    /// Closes the open frame, if there is one.
    pub fn end(&mut self) -> io::Result<()> {
        let Some(Frame { place, bits, .. }) = self.frame else {
            return Ok(());
        };
        self.receiver.end();
        self.pass_on()?;
        match self.frame.take() {
            Some(Frame { is_bad: true, .. }) => self.tally.bad += 1,
            Some(Frame {
                has_content: true, ..
            }) => {
                self.tally.good += 1;
                self.tally.good_bits += bits;
            }
            _ => {}
        }
        self.tally.bits += bits;
        self.tally.digest(bits as u8);
        let Some(reporter) = &mut self.reporter else {
            return Ok(());
        };
        self.was_on = self.was_on || self.receiver.state().display_on();
        reporter.end_frame(
            place,
            self.tally.frames,
            self.chips.selected(),
            &self.receiver,
        )
    }

    /// Closes the open frame, if there is one, for a reason that its bits do not show.
    pub fn break_off(&mut self, trouble: Trouble, message: &str) -> io::Result<()> {
        if let Some(frame) = &self.frame {
            self.warn(frame.place, trouble, message)?;
            self.receiver.abandon();
        }
        self.end()
    }

    /// The same for a frame that ends inside a byte, which counts even if it is another device's.
    pub fn cut_short(&mut self, message: &str) -> io::Result<()> {
        self.tally.truncated += u64::from(!self.is_open());
        self.break_off(Trouble::Truncated, message)
    }

    /// Closes the open frame, which has nine clocks for each byte where the chip takes eight.
    pub fn refuse_acknowledge_clock(&mut self) -> io::Result<()> {
        self.tally.acknowledged += 1;
        let name = &self.chip().name;
        let message =
            format!("the frame has an acknowledge clock after each byte, which the {name} lacks");
        self.break_off(Trouble::Protocol, &message)
    }

    pub fn warn(&mut self, place: Place, trouble: Trouble, message: &str) -> io::Result<()> {
        self.tally.truncated += u64::from(trouble == Trouble::Truncated);
        self.tally
            .first_problem
            .get_or_insert_with(|| message.into());
        if let Some(frame) = &mut self.frame {
            let is_understood = matches!(
                trouble,
                Trouble::Nack | Trouble::Ambiguous | Trouble::Asleep
            );
            frame.is_bad |= !is_understood;
        }
        self.report(
            place,
            Entry::Problem {
                trouble,
                message,
                times: None,
            },
        )
    }

    /// Reports a line that is not in the capture's format, and drops the rest of the open frame.
    pub fn unreadable(&mut self, place: Place, message: &str) -> io::Result<()> {
        self.tally.unreadable += 1;
        self.tally.partly_read += u64::from(
            self.frame
                .as_ref()
                .is_some_and(|frame| frame.has_content && !frame.is_bad),
        );
        self.tally
            .first_unreadable
            .get_or_insert_with(|| format!("{place}: {message}"));
        self.warn(place, Trouble::Unreadable, message)?;
        self.receiver.abandon();
        self.end()
    }

    /// Tells of a guess that is no problem.
    pub fn assume(&mut self, assumption: &str) -> io::Result<()> {
        self.reporter
            .iter_mut()
            .try_for_each(|reporter| reporter.assume(assumption))
    }

    /// Prints the final state. It fails only if some of the capture could not be read.
    pub fn finish(mut self) -> Outcome {
        self.end()?;
        self.timing.iter_mut().for_each(Timing::close_frame);
        // The whole is told by its first chip. A copy of that one waits with the rest.
        self.select(0)?;
        self.chips
            .trade(&mut self.receiver.clone(), &mut { self.was_on });
        let ending = Ending {
            state: self.receiver.state(),
            tally: &self.tally,
            timing: self.timing.as_ref(),
            addresses: &self.addresses,
            was_on: self.was_on,
        };
        let tallies = Vec::from_iter(self.chips.all().iter().map(|chip| chip.tally(&self.tally)));
        let chips = self.chips.all().iter().zip(&tallies).map(|(chip, tally)| {
            (
                &chip.member,
                Ending {
                    state: chip.receiver.state(),
                    tally,
                    addresses: chip.member.address.as_slice(),
                    was_on: chip.was_on,
                    ..ending
                },
            )
        });
        let chips: Vec<_> = chips.collect();
        self.reporter.map_or(Ok(()), |reporter| {
            reporter.finish(&ending, &chips, &self.receiver)
        })
    }

    fn pass_on(&mut self) -> io::Result<()> {
        for event in self.receiver.take_events() {
            let Some(frame) = &mut self.frame else {
                break;
            };
            let place = frame.place;
            match event {
                Event::Register {
                    index,
                    first,
                    bytes,
                } => {
                    frame.has_content = true;
                    let bytes = &bytes;
                    self.report(
                        place,
                        Entry::Register {
                            index,
                            first,
                            bytes,
                        },
                    )?;
                }
                Event::Refused(kind, message) => self.warn(place, kind.into(), &message)?,
                Event::Command { index, word } => {
                    frame.has_content = true;
                    let mut fields = self.chip().commands[index].fields.iter();
                    self.tally.has_ram_address |=
                        fields.any(|field| field.role == Some(Role::RamPointer));
                    self.report(place, Entry::Command { index, word })?;
                }
                Event::Access {
                    direction,
                    address,
                    word,
                } => {
                    frame.has_content = true;
                    if let Some(reporter) = &mut self.reporter {
                        reporter.access(
                            place,
                            self.tally.frames,
                            (direction, address, word),
                            &self.receiver,
                        )?;
                    }
                }
            }
        }
        Ok(())
    }

    fn report(&mut self, place: Place, entry: Entry) -> io::Result<()> {
        let frame = self.frame.as_ref().map(|_| self.tally.frames);
        match &mut self.reporter {
            Some(reporter) => reporter.entry(place, frame, &entry, &self.receiver),
            None => Ok(()),
        }
    }
}

/// The chip of a title such as `left, at 0x70`, if the part can have that address.
fn member(chip: &Chip, title: &str) -> Option<Member> {
    let (name, address) = title.split_once(", at 0x")?;
    let address = u8::from_str_radix(address, 16).ok()?;
    let is_possible = matches!(&chip.bus, Bus::I2c(bus) if bus.addresses.contains(&address));
    Some(Member {
        name: is_possible.then(|| Name::new(name))?.ok()?,
        address: Some(address),
        wiring: Vec::new(),
    })
}
