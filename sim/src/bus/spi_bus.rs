//! A bare SPI peripheral on a three-wire chip's /WR and DATA. It moves those pins in mode 3, so the
//! chip checks its timing as it does any other.

use std::fmt;

use embedded_hal::spi::{self, ErrorKind, ErrorType};
use vinka_model::chip::{self, ThreeWireTiming};

use crate::Sim;
use crate::limits::timing_at;
use crate::pause::{finish, pause};

const HALF_SECOND_NS: u32 = 500_000_000;

/// An SPI bus with 8-bit words, high bit first, at the fastest clock that the part allows. Make a
/// device of it and [`Sim::cs`], as firmware does. Nothing is wired to MISO, so a read gives `0xFF`
/// and sends zeros.
///
/// It does no more than embedded-hal promises. A call returns with its last byte half out, and the
/// rest follows as time passes, or with the next call. `flush` returns at the last clock edge. An
/// async call is pending before each byte, and so is `flush`.
#[derive(Debug, Clone)]
pub struct SpiBus {
    pub(super) sim: Sim,
    bus: chip::ThreeWire,
    level_ns: Option<u32>,
}

/// The failure that [`Sim::fail_after`] injects. The bytes before it take effect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpiError;

impl SpiBus {
    pub(crate) fn new(sim: Sim, bus: chip::ThreeWire) -> Self {
        let level_ns = None;
        Self { sim, bus, level_ns }
    }

    /// Runs at this clock. One that is too fast or too slow for the part is a timing violation.
    ///
    /// # Panics
    ///
    /// If `hz` is 0.
    #[must_use]
    #[track_caller]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        assert!(hz > 0, "an SPI clock cannot be 0 Hz");
        self.level_ns = Some(HALF_SECOND_NS / hz);
        self
    }

    pub(super) fn timing(&self) -> &ThreeWireTiming {
        timing_at(&self.bus, self.sim.with(|device| device.supply_mv))
    }

    pub(super) fn level_ns(&self) -> u64 {
        self.level_ns.unwrap_or(self.timing().write_level()).into()
    }

    /// Returns with the byte half out.
    pub(super) async fn send(&self, byte: u8) -> Result<(), SpiError> {
        pause().await;
        let level_ns = self.level_ns();
        let mut board = self.sim.board();
        let sent = board.attempt(|board| board.start_spi_byte(byte, level_ns));
        sent.ok_or(SpiError)
    }

    async fn exchange(&self, read: &mut [u8], write: &[u8]) -> Result<(), SpiError> {
        for index in 0..write.len().max(read.len()) {
            self.send(write.get(index).copied().unwrap_or(0)).await?;
        }
        read.fill(0xFF);
        Ok(())
    }

    async fn drain(&self) -> Result<(), SpiError> {
        pause().await;
        let mut board = self.sim.board();
        board.finish_spi_byte();
        board.attempt(|_| ()).ok_or(SpiError)
    }
}

impl ErrorType for SpiBus {
    type Error = SpiError;
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), SpiError> {
        finish(self.exchange(words, &[]))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), SpiError> {
        finish(self.exchange(&mut [], words))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SpiError> {
        finish(self.exchange(read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SpiError> {
        let sent = words.to_vec();
        finish(self.exchange(words, &sent))
    }

    fn flush(&mut self) -> Result<(), SpiError> {
        finish(self.drain())
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), SpiError> {
        self.exchange(words, &[]).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), SpiError> {
        self.exchange(&mut [], words).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), SpiError> {
        self.exchange(read, write).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), SpiError> {
        let sent = words.to_vec();
        self.exchange(words, &sent).await
    }

    async fn flush(&mut self) -> Result<(), SpiError> {
        self.drain().await
    }
}

impl spi::Error for SpiError {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl fmt::Display for SpiError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an SPI transfer failed")
    }
}

impl std::error::Error for SpiError {}
