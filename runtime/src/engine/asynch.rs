//! Passes the state's frames to an async bus. It is `blocking.rs` with `.await`.

// As in embedded-hal-async: firmware's futures need not be `Send`.
#![allow(async_fn_in_trait)]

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

    async fn write(&mut self, link: &mut K, frame: Frame<'_>) -> Result<(), Error<Self::Error>>;
}

#[diagnostic::on_unimplemented(message = "`{Self}` is not wired for reading")]
pub trait ReadBus<K>: Bus<K> {
    async fn read(
        &mut self,
        link: &mut K,
        request: Request,
        answer: &mut [u8],
    ) -> Result<(), Error<Self::Error>>;
}

pub trait ModifyBus<K>: ReadBus<K> {
    /// Reads each of `words`, and writes back what `change` makes of it.
    async fn modify(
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
    async fn write_command(&mut self, command: Bits) -> Result<(), Error<B::Error>> {
        let mut space = [0; 4];
        let frame = Frame::of_command::<P>(command, &mut space);
        self.bus.write(&mut self.link, frame).await
    }

    #[inline(always)]
    async fn transmit(&mut self, outgoing: Outgoing) -> Result<(), Error<B::Error>> {
        if !outgoing.is_held_back {
            self.write_command(outgoing.command).await?;
        }
        self.state.end_command(&outgoing);
        Ok(())
    }

    /// Sends a command, and remembers the settings in it.
    pub async fn send(&mut self, command: impl Command<P>) -> Result<(), Error<B::Error>> {
        let (slot, bits) = self.state.remember_command(command);
        let command = self.state.begin_command(slot, bits);
        self.transmit(command).await
    }

    pub async fn send_once(&mut self, command: impl Command<P>) -> Result<(), Error<B::Error>> {
        let command = self.state.begin_command(None, command.bits());
        self.transmit(command).await
    }

    pub async fn resend(&mut self, slot: usize) -> Result<(), Error<B::Error>> {
        let command = self.state.begin_resend(slot);
        self.transmit(command).await
    }

    /// Sends a remembered command with some bits that are not to be remembered.
    pub async fn resend_with(
        &mut self,
        passing: Setting,
        bits: u32,
    ) -> Result<(), Error<B::Error>> {
        let mut command = self.state.shadow.command(passing.slot);
        command.value = passing.put(command.value, bits);
        let command = self.state.begin_command(Some(passing.slot), command);
        self.transmit(command).await
    }

    /// Changes a setting, and sends its command.
    pub async fn change(&mut self, setting: Setting, bits: u32) -> Result<(), Error<B::Error>> {
        self.state.remember(setting, bits);
        let command = self.state.begin_resend(setting.slot);
        self.transmit(command).await
    }

    /// Sends remembered commands, during a start-up or while the settings are stale.
    pub async fn configure(&mut self, slots: Range<usize>) -> Result<(), Error<B::Error>> {
        for slot in slots {
            let command = self.state.begin_setting(slot);
            self.transmit(command).await?;
        }
        Ok(())
    }

    pub async fn end_settings(&mut self) -> Result<(), Error<B::Error>> {
        match self.state.end_settings() {
            Some(sleep) => self.transmit(sleep).await,
            None => Ok(()),
        }
    }
}

impl<P: Part<Display = ()>, K, B: Bus<K>> Driver<P, K, B> {
    /// The flush of a part that has no display.
    pub async fn flush_settings(&mut self) -> Result<(), Error<B::Error>> {
        self.state.check_finished()?;
        if self.state.needs_settings() {
            self.configure(0..self.state.shadow.len()).await?;
            self.end_settings().await?;
        }
        Ok(())
    }
}

impl<P: Part, K, B: ReadBus<K>> Driver<P, K, B> {
    async fn wake_to_read(&mut self) -> Result<(), Error<B::Error>> {
        match self.state.slot_before_read()? {
            Some(awake) => self.configure(awake..awake + 1).await,
            None => Ok(()),
        }
    }

    /// `slot` says which remembered command `select` is, if any.
    pub async fn read_register<const N: usize>(
        &mut self,
        slot: Option<usize>,
        select: Bits,
        wait_ns: u32,
    ) -> Result<[u8; N], Error<B::Error>> {
        self.wake_to_read().await?;
        let request = self.state.begin_register(slot, select, wait_ns);
        let mut bytes = [0; N];
        self.bus.read(&mut self.link, request, &mut bytes).await?;
        Ok(bytes)
    }
}

impl<L: Layout, K, B: Bus<K>> Driver<L, K, B> {
    async fn write(&mut self, job: &mut WriteRam<impl Source<L>>) -> Result<(), Error<B::Error>> {
        let mut space = FrameSpace::EMPTY;
        while let Some(frame) = job.next_frame(&mut self.state, &mut space) {
            self.bus.write(&mut self.link, frame).await?;
        }
        job.finish(&mut self.state);
        Ok(())
    }

    pub async fn write_picture(&mut self) -> Result<(), Error<B::Error>> {
        match &mut self.state.begin_picture(0..0) {
            Some(job) => self.write(job).await,
            None => Ok(()),
        }
    }

    /// Stale settings go in the order of the start-up, so the display comes on last.
    pub async fn flush(&mut self) -> Result<(), Error<B::Error>> {
        self.state.check_finished()?;
        if L::DISPLAY.before_picture != 0 && self.state.needs_settings() {
            self.configure(0..L::DISPLAY.before_picture).await?;
        }
        // `write_picture` and `end_settings` are spelt out: each level of `async fn` costs flash.
        if self.state.is_dirty
            && let Some(job) = &mut self.state.begin_picture(0..0)
        {
            self.write(job).await?;
        }
        if self.state.needs_settings() {
            self.configure(L::DISPLAY.after_picture..self.state.shadow.len())
                .await?;
            if let Some(sleep) = self.state.end_settings() {
                self.transmit(sleep).await?;
            }
        }
        Ok(())
    }

    /// Flushes, and sends these words of the picture whether they changed or not.
    pub async fn redraw(&mut self, words: Range<usize>) -> Result<(), Error<B::Error>> {
        if !self.state.is_in_order() {
            self.state.forget_ram();
            return self.flush().await;
        }
        match &mut self.state.begin_picture(words) {
            Some(job) => self.write(job).await,
            None => Ok(()),
        }
    }

    pub async fn write_ram(
        &mut self,
        address: u16,
        elements: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let job = &mut self.state.begin_raw_write(address, elements)?;
        self.write(job).await
    }
}

impl<L: Layout, K, B: ReadBus<K>> Driver<L, K, B> {
    pub async fn read_ram(
        &mut self,
        address: u16,
        elements: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        self.wake_to_read().await?;
        // A raw command may have stopped the pointer from stepping.
        if let Some(slot) = L::FRAMING.write_mode {
            self.resend(slot).await?;
        }
        let mut job = ReadRam::begin(&mut self.state, address, elements)?;
        while let Some((request, answer)) = job.next_request(&mut self.state) {
            self.bus.read(&mut self.link, request, answer).await?;
            for element in answer {
                *element = L::RAM.reorder(*element);
            }
        }
        Ok(())
    }
}

impl<L: Layout, K, B: ModifyBus<K>> Driver<L, K, B> {
    pub async fn modify_ram(
        &mut self,
        address: u16,
        words: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<B::Error>> {
        self.wake_to_read().await?;
        let mut job = ModifyRam::begin(&mut self.state, address, words)?;
        if words != 0 {
            let request = job.request;
            let change = |old| job.change(&mut self.state, old, &mut change);
            self.bus
                .modify(&mut self.link, request, words, change)
                .await?;
        }
        job.finish(&mut self.state);
        Ok(())
    }
}
