//! An SPI peripheral on a three-wire chip's /CS, /WR and DATA. It moves those pins in mode 3, so the
//! chip checks its timing as it does any other.

use std::fmt;

use embedded_hal::spi::{self, ErrorKind, ErrorType, Operation};
use vinka_model::chip::{self, ThreeWireTiming};

use super::Signal::{Clock, Data, Select};
use super::three_wire::timing_at;
use crate::Sim;
use crate::pause::{finish, pause};

const HALF_SECOND_NS: u32 = 500_000_000;

/// An SPI device with 8-bit words, high bit first, at the fastest clock that the part allows.
/// Nothing is wired to MISO, so a read gives `0xFF` and sends zeros.
///
/// An async transfer is pending before each byte and before it ends. If it is dropped there, /CS
/// rises, and the bytes so far have taken effect.
#[derive(Debug, Clone)]
pub struct Spi {
    sim: Sim,
    bus: chip::ThreeWire,
    level_ns: Option<u32>,
}

/// The failure that [`Sim::fail_after`] injects. The bytes before it took effect, and /CS is high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpiError;

/// While /CS is low. Dropping it raises /CS.
struct Frame<'a> {
    spi: &'a Spi,
    timing: &'a ThreeWireTiming,
}

impl Spi {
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

    async fn send(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        pause().await;
        let frame = self.select();
        for operation in operations {
            let (sent, read): (Vec<u8>, &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes.to_vec(), &mut []),
                Operation::Read(read) => (Vec::new(), read),
                Operation::Transfer(read, bytes) => (bytes.to_vec(), read),
                Operation::TransferInPlace(both) => (both.to_vec(), both),
                Operation::DelayNs(ns) => {
                    self.sim.board().wait((*ns).into());
                    continue;
                }
            };
            for index in 0..sent.len().max(read.len()) {
                pause().await;
                frame.write(sent.get(index).copied().unwrap_or(0))?;
            }
            read.fill(0xFF);
        }
        pause().await;
        Ok(())
    }

    fn select(&self) -> Frame<'_> {
        let timing = timing_at(&self.bus, self.sim.with(|device| device.supply_mv));
        let mut board = self.sim.board();
        board.drive(self.sim.socket, Select, false);
        board.wait(timing.lead().into());
        Frame { spi: self, timing }
    }
}

impl Frame<'_> {
    fn write(&self, byte: u8) -> Result<(), SpiError> {
        let Spi { sim, level_ns, .. } = self.spi;
        let level_ns = level_ns.unwrap_or(self.timing.write_level()).into();
        let mut board = sim.board();
        if board.is_fault_due() {
            return Err(SpiError);
        }
        for bit in (0..8).rev() {
            board.drive(sim.socket, Clock, false);
            board.drive(sim.socket, Data, byte >> bit & 1 == 1);
            board.wait(level_ns);
            board.drive(sim.socket, Clock, true);
            board.wait(level_ns);
        }
        Ok(())
    }
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        let mut board = self.spi.sim.board();
        board.drive(self.spi.sim.socket, Select, true);
        board.wait(self.timing.idle().into());
    }
}

impl ErrorType for Spi {
    type Error = SpiError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        finish(self.send(operations))
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        self.send(operations).await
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
