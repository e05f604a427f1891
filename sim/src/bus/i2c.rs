//! The host's end of an I2C bus.

use std::fmt;

use embedded_hal::i2c::{self, ErrorKind, ErrorType, NoAcknowledgeSource, Operation};
use vinka_model::chip;

use super::i2c_of;
use crate::board::Socket;
use crate::device::Device;
use crate::engine::Direction;
use crate::pause::{finish, pause};
use crate::{Sim, ViolationKind};

/// Eight bits and the acknowledge.
const CLOCKS_PER_BYTE: u64 = 9;

/// An I2C bus, at the fastest clock that the part allows.
///
/// An async transfer is pending before each byte and before its STOP. If it is dropped there, the
/// bytes so far have taken effect.
#[derive(Debug, Clone)]
pub struct I2c {
    pub(crate) sim: Sim,
    pub(crate) bus: chip::I2c,
}

/// Why a transfer failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum I2cError {
    /// Nothing acknowledged the address.
    AddressNack,
    /// The chip did not acknowledge a byte. Those before it took effect.
    DataNack,
    /// An injected fault hit a byte that was being read, which the chip cannot refuse.
    Bus,
    /// The transfer is longer than [`Sim::set_transfer_limit`] allows. Nothing was sent.
    TooLong,
}

/// From a START to its STOP, which dropping it sends.
struct Frame<'a> {
    i2c: &'a I2c,
    socket: usize,
    number: u64,
}

impl I2c {
    async fn transfer(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        pause().await;
        // Adjacent operations of one direction share a frame, as embedded-hal requires.
        let is_same_way = |a: &Operation, b: &Operation| direction(a) == direction(b);
        let longest = operations
            .chunk_by(is_same_way)
            .map(|run| run.iter().map(length).sum())
            .max();
        if self
            .sim
            .board()
            .transfer_limit
            .is_some_and(|limit| longest > Some(limit))
        {
            return Err(I2cError::TooLong);
        }
        for (index, run) in operations.chunk_by_mut(is_same_way).enumerate() {
            let frame = self.start(address, direction(&run[0]))?;
            if index > 0 {
                frame.check_repeated_start();
            }
            for operation in run {
                match operation {
                    Operation::Write(bytes) => {
                        for byte in *bytes {
                            pause().await;
                            frame.write(*byte)?;
                        }
                    }
                    Operation::Read(bytes) => {
                        for byte in bytes.iter_mut() {
                            pause().await;
                            *byte = frame.read()?;
                        }
                    }
                }
            }
            pause().await;
            frame.stop();
        }
        Ok(())
    }

    fn start(&self, address: u8, direction: Direction) -> Result<Frame<'_>, I2cError> {
        let mut board = self.sim.board();
        let first_byte = address << 1 | u8::from(direction == Direction::Read);
        let answers = |socket: &Socket| {
            let chip = socket.device.chip();
            if chip.bus.command_is_address() {
                let mut commands = chip.commands.iter();
                return address < 0x80 && commands.any(|command| command.starts_with(first_byte));
            }
            let can_read = chip.bus.is_readable() || !chip.registers.is_empty();
            socket.address == Some(address) && (direction == Direction::Write || can_read)
        };
        let mut answering = (0..board.sockets.len()).filter(|index| {
            (!self.sim.is_alone || *index == self.sim.socket) && answers(&board.sockets[*index])
        });
        let (socket, is_contested) = (answering.next(), answering.next().is_some());
        let frame = socket.filter(|_| !board.is_fault_due()).map(|socket| {
            let device = &mut board.sockets[socket].device;
            if is_contested {
                let message = format!("another chip has the address 0x{address:02X} too");
                device.report(ViolationKind::Protocol, message);
            }
            if !device.chip().bus.command_is_address() {
                return (socket, device.begin_frame(direction));
            }
            let number = device.begin_frame(Direction::Write);
            device.write_byte(first_byte);
            (socket, number)
        });
        board.wait(u64::from(self.bus.timing.of_host().start_hold) + self.byte_ns());
        let Some((socket, number)) = frame else {
            board.wait(self.stop_ns());
            return Err(I2cError::AddressNack);
        };
        Ok(Frame {
            i2c: self,
            socket,
            number,
        })
    }

    fn byte_ns(&self) -> u64 {
        let timing = self.bus.timing.of_host();
        CLOCKS_PER_BYTE * u64::from(timing.period.max(timing.clock_low + timing.clock_high))
    }

    fn stop_ns(&self) -> u64 {
        let timing = self.bus.timing.of_host();
        u64::from(timing.clock_low + timing.stop_setup + timing.bus_free)
    }
}

impl Frame<'_> {
    fn check_repeated_start(&self) {
        let device = &mut self.i2c.sim.board().sockets[self.socket].device;
        if !i2c_of(device.chip()).is_some_and(|bus| bus.repeated_start) {
            let message = "a repeated START; the chip needs a STOP between a write and a read";
            device.report(ViolationKind::Protocol, message.into());
        }
    }

    fn write(&self, byte: u8) -> Result<(), I2cError> {
        self.exchange(I2cError::DataNack, |device| device.write_byte(byte))
    }

    fn read(&self) -> Result<u8, I2cError> {
        self.exchange(I2cError::Bus, Device::read_byte)
    }

    fn exchange<T>(
        &self,
        error: I2cError,
        shift: impl FnOnce(&mut Device) -> T,
    ) -> Result<T, I2cError> {
        let mut board = self.i2c.sim.board();
        board.wait(self.i2c.byte_ns());
        // A power cycle or another handle's transfer has made the chip forget this frame.
        if !board.sockets[self.socket].device.is_open(self.number) {
            return Err(error);
        }
        let outcome = board.attempt(|board| shift(&mut board.sockets[self.socket].device));
        if outcome.is_none() {
            let device = &mut board.sockets[self.socket].device;
            device.cut_frame(&error.to_string());
        }
        outcome.ok_or(error)
    }

    fn stop(self) {
        let device = &mut self.i2c.sim.board().sockets[self.socket].device;
        if device.is_open(self.number) {
            device.end_frame();
        }
    }
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        let mut board = self.i2c.sim.board();
        let device = &mut board.sockets[self.socket].device;
        if device.is_open(self.number) {
            device.cut_frame("the transfer was cancelled");
        }
        board.wait(self.i2c.stop_ns());
    }
}

fn direction(operation: &Operation<'_>) -> Direction {
    match operation {
        Operation::Write(_) => Direction::Write,
        Operation::Read(_) => Direction::Read,
    }
}

fn length(operation: &Operation<'_>) -> usize {
    match operation {
        Operation::Write(bytes) => bytes.len(),
        Operation::Read(bytes) => bytes.len(),
    }
}

impl ErrorType for I2c {
    type Error = I2cError;
}

impl i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        finish(self.transfer(address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), I2cError> {
        self.transfer(address, operations).await
    }
}

impl i2c::Error for I2cError {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::AddressNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DataNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::Bus => ErrorKind::Bus,
            Self::TooLong => ErrorKind::Other,
        }
    }
}

impl fmt::Display for I2cError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AddressNack => "the address was not acknowledged",
            Self::DataNack => "a byte was not acknowledged",
            Self::Bus => "a byte could not be read",
            Self::TooLong => "the transfer is longer than the bus allows",
        })
    }
}

impl std::error::Error for I2cError {}
