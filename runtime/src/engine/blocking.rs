//! Passes the state's frames to a blocking bus. `asynch.rs` is the same with `.await`, and a test
//! keeps it so.

use core::ops::Range;

use super::command::Outgoing;
use super::frame::FrameSpace;
use super::ram_read::{ModifyRam, ReadRam};
use super::ram_write::{Source, WriteRam};
use super::{Bits, Command, Frame, Layout, Part, Request, Setting, State};
use crate::Error;

/// A bus that can carry frames over the link `K`, which says how the part is wired.
#[diagnostic::on_unimplemented(message = "this driver cannot use `{Self}` as its bus")]
pub trait Bus<K> {
    type Error;

    fn write(&mut self, link: &mut K, frame: Frame<'_>) -> Result<(), Error<Self::Error>>;
}

#[diagnostic::on_unimplemented(message = "`{Self}` is not wired for reading")]
pub trait ReadBus<K>: Bus<K> {
    fn read(
        &mut self,
        link: &mut K,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<Self::Error>>;
}

pub trait ModifyBus<K>: ReadBus<K> {
    /// Reads each of `words`, and writes back what `change` makes of it.
    fn modify(
        &mut self,
        link: &mut K,
        request: Request,
        words: usize,
        change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<Self::Error>>;
}

pub struct Driver<P: Part, K, B> {
    pub state: State<P>,
    pub link: K,
    pub bus: B,
}

impl<P: Part, K, B: Bus<K>> Driver<P, K, B> {
    fn write_command(&mut self, command: Bits) -> Result<(), Error<B::Error>> {
        let mut space = [0; 4];
        let frame = Frame::of_command::<P>(command, &mut space);
        self.bus.write(&mut self.link, frame)
    }

    #[inline(always)]
    fn transmit(&mut self, outgoing: Outgoing) -> Result<(), Error<B::Error>> {
        if !outgoing.is_held_back {
            self.write_command(outgoing.command)?;
        }
        self.state.end_command(&outgoing);
        Ok(())
    }

    /// Sends a command, and remembers the settings in it.
    pub fn send(&mut self, command: impl Command<P>) -> Result<(), Error<B::Error>> {
        let (slot, bits) = self.state.remember_command(command);
        let command = self.state.begin_command(slot, bits);
        self.transmit(command)
    }

    pub fn send_once(&mut self, command: impl Command<P>) -> Result<(), Error<B::Error>> {
        let command = self.state.begin_command(None, command.bits());
        self.transmit(command)
    }

    pub fn resend(&mut self, slot: usize) -> Result<(), Error<B::Error>> {
        let command = self.state.begin_resend(slot);
        self.transmit(command)
    }

    /// Sends a remembered command with some bits that are not to be remembered.
    pub fn resend_with(&mut self, passing: Setting, bits: u32) -> Result<(), Error<B::Error>> {
        let mut command = self.state.shadow.command(passing.slot);
        command.value = passing.put(command.value, bits);
        let command = self.state.begin_command(Some(passing.slot), command);
        self.transmit(command)
    }

    /// Changes a setting, and sends its command.
    pub fn change(&mut self, setting: Setting, bits: u32) -> Result<(), Error<B::Error>> {
        self.state.remember(setting, bits);
        let command = self.state.begin_resend(setting.slot);
        self.transmit(command)
    }

    /// Sends remembered commands, during a start-up or while the settings are stale.
    pub fn configure(&mut self, slots: Range<usize>) -> Result<(), Error<B::Error>> {
        for slot in slots {
            let command = self.state.begin_setting(slot);
            self.transmit(command)?;
        }
        Ok(())
    }

    pub fn end_settings(&mut self) -> Result<(), Error<B::Error>> {
        match self.state.end_settings() {
            Some(sleep) => self.transmit(sleep),
            None => Ok(()),
        }
    }
}

impl<P: Part<Display = ()>, K, B: Bus<K>> Driver<P, K, B> {
    /// The flush of a part that has no display.
    pub fn flush_settings(&mut self) -> Result<(), Error<B::Error>> {
        self.state.check_finished()?;
        if self.state.needs_settings() {
            self.configure(0..self.state.shadow.len())?;
            self.end_settings()?;
        }
        Ok(())
    }
}

impl<P: Part, K, B: ReadBus<K>> Driver<P, K, B> {
    fn wake_to_read(&mut self) -> Result<(), Error<B::Error>> {
        match self.state.slot_before_read()? {
            Some(awake) => self.configure(awake..awake + 1),
            None => Ok(()),
        }
    }

    /// `slot` says which remembered command `select` is, if any.
    pub fn read_register<const N: usize>(
        &mut self,
        slot: Option<usize>,
        select: Bits,
        wait_ns: u32,
    ) -> Result<[u8; N], Error<B::Error>> {
        self.wake_to_read()?;
        let request = self.state.begin_register(slot, select, wait_ns);
        let mut bytes = [0; N];
        self.bus.read(&mut self.link, request, &mut bytes)?;
        Ok(bytes)
    }
}

impl<L: Layout, K, B: Bus<K>> Driver<L, K, B> {
    fn write(&mut self, job: &mut WriteRam<impl Source<L>>) -> Result<(), Error<B::Error>> {
        let mut space = FrameSpace::EMPTY;
        while let Some(frame) = job.next_frame(&mut self.state, &mut space) {
            self.bus.write(&mut self.link, frame)?;
        }
        job.finish(&mut self.state);
        Ok(())
    }

    pub fn write_picture(&mut self) -> Result<(), Error<B::Error>> {
        match &mut self.state.begin_picture(0..0) {
            Some(job) => self.write(job),
            None => Ok(()),
        }
    }

    /// Stale settings go in the order of the start-up, so the display comes on last.
    pub fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.state.check_finished()?;
        if L::DISPLAY.before_picture != 0 && self.state.needs_settings() {
            self.configure(0..L::DISPLAY.before_picture)?;
        }
        // `write_picture` and `end_settings` are spelt out: each level of `async fn` costs flash.
        if self.state.is_dirty
            && let Some(job) = &mut self.state.begin_picture(0..0)
        {
            self.write(job)?;
        }
        if self.state.needs_settings() {
            self.configure(L::DISPLAY.after_picture..self.state.shadow.len())?;
            if let Some(sleep) = self.state.end_settings() {
                self.transmit(sleep)?;
            }
        }
        Ok(())
    }

    /// Flushes, and sends these words of the picture whether they changed or not.
    pub fn redraw(&mut self, words: Range<usize>) -> Result<(), Error<B::Error>> {
        if !self.state.is_in_order() {
            self.state.forget_ram();
            return self.flush();
        }
        match &mut self.state.begin_picture(words) {
            Some(job) => self.write(job),
            None => Ok(()),
        }
    }

    pub fn write_ram(&mut self, address: u16, elements: &[u8]) -> Result<(), Error<B::Error>> {
        let job = &mut self.state.begin_raw_write(address, elements)?;
        self.write(job)
    }
}

impl<L: Layout, K, B: ReadBus<K>> Driver<L, K, B> {
    pub fn read_ram(&mut self, address: u16, elements: &mut [u8]) -> Result<(), Error<B::Error>> {
        self.wake_to_read()?;
        // A raw command may have stopped the pointer from stepping.
        if let Some(slot) = L::FRAMING.write_mode {
            self.resend(slot)?;
        }
        let mut job = ReadRam::begin(&mut self.state, address, elements)?;
        while let Some((request, answer)) = job.next_request(&mut self.state) {
            self.bus.read(&mut self.link, request, answer)?;
            for element in answer {
                *element = L::RAM.reorder(*element);
            }
        }
        Ok(())
    }
}

impl<L: Layout, K, B: ModifyBus<K>> Driver<L, K, B> {
    pub fn modify_ram(
        &mut self,
        address: u16,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<B::Error>> {
        self.wake_to_read()?;
        let mut job = ModifyRam::begin(&mut self.state, address, words)?;
        if words != 0 {
            let request = job.request;
            let change = |old| job.change(&mut self.state, old, &mut change);
            self.bus.modify(&mut self.link, request, words, change)?;
        }
        job.finish(&mut self.state);
        Ok(())
    }
}
