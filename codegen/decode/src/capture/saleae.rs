//! The two CSV exports of Saleae's I2C analyzer.
//!
//! Logic 1, and the analyzer's own export in Logic 2, give a row to each data byte:
//! `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK`. Logic 2's data table gives one to each
//! start, address, data byte and stop: `name,type,start_time,duration,ack,address,read,data`.

mod packets;
mod row;
mod table;

use std::io;
use std::path::Path;

use super::addresses::Addresses;
use super::input::{Input, Lines};
use crate::decoder::Decoder;
use crate::{Error, Outcome};
use packets::Packets;
use row::{Columns, Row, RowError};
use table::Table;

/// What the rows of one kind of export mean.
trait Layout {
    fn take(
        &mut self,
        row: &Row,
        addresses: &mut Addresses,
        decoder: &mut Decoder,
    ) -> Result<(), RowError>;
    fn finish(&self, decoder: &mut Decoder) -> io::Result<()>;
}

pub struct Export {
    lines: Lines,
    header: String,
    columns: Columns,
    layout: Box<dyn Layout>,
}

pub fn is_header(line: &str) -> bool {
    layout(&Columns::new(line)).is_some()
}

fn layout(columns: &Columns) -> Option<Box<dyn Layout>> {
    let has = |names: &[&str]| names.iter().all(|name| columns.has(name));
    if has(&["address", "data", "read/write"]) {
        Some(Box::new(Packets::default()))
    } else if has(&["type", "address"]) {
        Some(Box::new(Table::default()))
    } else {
        None
    }
}

impl Export {
    pub fn open(input: Input, path: &Path) -> Outcome<Self> {
        let mut lines = Lines::new(input);
        while let Some(line) = lines.next() {
            let (_, header) = line.map_err(Error::reading(path))?;
            let columns = Columns::new(&header);
            if let Some(layout) = layout(&columns) {
                return Ok(Self {
                    lines,
                    header,
                    columns,
                    layout,
                });
            }
        }
        Err(Error::new(
            format!("{} lacks the header of a Saleae I2C export", path.display()),
            "it needs the columns `Address`, `Data` and `Read/Write`, or `type` and `address`",
        ))
    }

    pub fn feed(mut self, mut addresses: Addresses, decoder: &mut Decoder) -> io::Result<()> {
        for line in self.lines {
            let (number, line) = line?;
            let row = self.columns.row(number, &line);
            if row.is_blank() || line.starts_with('#') || line == self.header {
                continue;
            }
            match self.layout.take(&row, &mut addresses, decoder) {
                Ok(()) => {}
                Err(RowError::Unreadable(message)) => decoder.unreadable(number, &message)?,
                Err(RowError::Output(error)) => return Err(error),
            }
        }
        self.layout.finish(decoder)
    }
}
