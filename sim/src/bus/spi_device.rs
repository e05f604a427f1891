//! A ready-made SPI device: the bare bus, and a /CS that is timed for the chip.

use embedded_hal::spi::{self, ErrorType, Operation};

use super::Signal::Select;
use super::{SpiBus, SpiError};
use crate::ViolationKind;
use crate::pause::{finish, pause};

/// An SPI device with 8-bit words, high bit first, that has been set up for the part: it runs at the
/// fastest clock, and keeps the times of /CS. To test your own set-up, use [`SpiBus`]. Nothing is
/// wired to MISO, so a read gives `0xFF` and sends zeros.
///
/// An async transfer is pending before each byte and before it ends. If it is dropped there, /CS
/// rises, and the bytes so far have taken effect. Other devices leave /CS low, so it is a violation
/// unless the next transaction is an empty one.
#[derive(Debug, Clone)]
pub struct Spi {
    bus: SpiBus,
}

/// While /CS is low. Dropping it raises /CS.
struct Frame<'a>(&'a SpiBus);

impl Spi {
    pub(crate) fn new(bus: SpiBus) -> Self {
        let spi = Self { bus };
        spi.set_unfinished(false);
        spi
    }

    /// Runs at this clock. One that is too fast or too slow for the part is a timing violation.
    ///
    /// # Panics
    ///
    /// If `hz` is 0.
    #[must_use]
    #[track_caller]
    pub fn with_clock_hz(mut self, hz: u32) -> Self {
        self.bus = self.bus.with_clock_hz(hz);
        self
    }

    async fn transact(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        pause().await;
        let follows_a_drop = self.set_unfinished(true);
        let outcome = Frame::begin(&self.bus)
            .run(operations, follows_a_drop)
            .await;
        self.set_unfinished(false);
        outcome
    }

    /// Returns what it was before.
    fn set_unfinished(&self, is_unfinished: bool) -> bool {
        let sim = &self.bus.sim;
        let socket = &mut sim.board().sockets[sim.socket];
        std::mem::replace(&mut socket.is_spi_unfinished, is_unfinished)
    }
}

impl<'a> Frame<'a> {
    fn begin(bus: &'a SpiBus) -> Self {
        let setup_ns = bus.timing().lead().into();
        let mut board = bus.sim.board();
        board.drive(bus.sim.socket, Select, false);
        board.wait(setup_ns);
        Self(bus)
    }

    async fn run(
        self,
        operations: &mut [Operation<'_, u8>],
        mut follows_a_drop: bool,
    ) -> Result<(), SpiError> {
        for operation in operations {
            let (sent, read): (Vec<u8>, &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes.to_vec(), &mut []),
                Operation::Read(read) => (Vec::new(), read),
                Operation::Transfer(read, bytes) => (bytes.to_vec(), read),
                Operation::TransferInPlace(both) => (both.to_vec(), both),
                Operation::DelayNs(ns) => {
                    self.0.sim.board().wait((*ns).into());
                    continue;
                }
            };
            for index in 0..sent.len().max(read.len()) {
                if std::mem::take(&mut follows_a_drop) {
                    self.report_dropped_frame();
                }
                let outcome = self.0.send(sent.get(index).copied().unwrap_or(0)).await;
                self.finish_byte();
                outcome?;
            }
            read.fill(0xFF);
        }
        pause().await;
        Ok(())
    }

    fn finish_byte(&self) {
        let level_ns = self.0.level_ns();
        let mut board = self.0.sim.board();
        if board.finish_spi_byte() {
            board.wait(level_ns);
        }
    }

    fn report_dropped_frame(&self) {
        let message = "a frame follows a dropped one, after which an SPI device may leave /CS low";
        let sim = &self.0.sim;
        sim.with(|device| device.report(ViolationKind::Protocol, message.into()));
    }
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        let (sim, high_ns) = (&self.0.sim, self.0.timing().idle().into());
        let mut board = sim.board();
        board.drive(sim.socket, Select, true);
        board.wait(high_ns);
    }
}

impl ErrorType for Spi {
    type Error = SpiError;
}

impl spi::SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        finish(self.transact(operations))
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), SpiError> {
        self.transact(operations).await
    }
}
