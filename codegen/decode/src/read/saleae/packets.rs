//! One analyzer's own export: a row for each word, where the rows of a frame share a packet ID.
//!
//! Logic 2 writes it too, but may give every row the same ID.

use vinka_sim::engine::Direction;

use super::{Layout, Row, Symbols, has};
use crate::read::{I2cSymbol, SpiSymbol, Symbol};

/// `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK`
#[derive(Default)]
pub struct I2c {
    packet: Packet,
    /// Of the frame that the next row may continue.
    address: Option<I2cSymbol>,
}

/// `Time [s],Packet ID,MOSI,MISO`
#[derive(Default)]
pub struct Spi {
    packet: Packet,
}

#[derive(Default)]
struct Packet(Option<String>);

impl Packet {
    fn changes(&mut self, row: &Row) -> bool {
        let id = row.cell("packet id");
        self.0.replace(id.into()).is_some_and(|last| last != id)
    }
}

impl Layout for I2c {
    fn fits(headings: &[String]) -> bool {
        has(headings, &["address", "data", "read/write"])
    }

    fn symbols(&mut self, row: &Row) -> Symbols {
        let direction = match row.flag("read/write", &["read"], &["write"])? {
            true => Direction::Read,
            false => Direction::Write,
        };
        let is_acked = row.flag("ack", &["ack", "missing ack/nak", ""], &["nak", "nack"])?;
        let address = I2cSymbol::Address(row.byte("address")?, direction);
        let data = row.cell("data");
        // Only an address that no data follows has a row of its own.
        let mut symbols = if data.is_empty() {
            self.address = None;
            vec![address]
        } else {
            let start = self.packet.changes(row).then_some(I2cSymbol::Start);
            match self.address.replace(address) == Some(address) && start.is_none() {
                true => vec![I2cSymbol::MaybeStart],
                false => Vec::from_iter(
                    start
                        .into_iter()
                        .chain([address, I2cSymbol::Acknowledge(true)]),
                ),
            }
        };
        // KingstVIS has the same columns, and all the bytes of a frame in one cell.
        let bytes = match data.matches("0x").count() {
            0 | 1 => Vec::from_iter(Some(data).filter(|data| !data.is_empty())),
            _ => data.split_whitespace().collect(),
        };
        for byte in bytes {
            symbols.push(I2cSymbol::Data(row.radix.byte(byte)?));
        }
        symbols.push(I2cSymbol::Acknowledge(is_acked));
        Ok(symbols.into_iter().map(Symbol::I2c).collect())
    }
}

impl Layout for Spi {
    fn fits(headings: &[String]) -> bool {
        has(headings, &["packet id", "mosi"])
    }

    fn symbols(&mut self, row: &Row) -> Symbols {
        let word = SpiSymbol::Word(row.words()?);
        let boundary = self.packet.changes(row).then_some(SpiSymbol::Boundary);
        Ok(boundary
            .into_iter()
            .chain([word])
            .map(Symbol::Spi)
            .collect())
    }
}
