//! Logic 2's data table: a row for each start, address, data byte and stop.

use std::io;

use vinka_sim::engine::Direction;

use super::{Addresses, Layout, Row, RowError};
use crate::capture::{ENDS_IN_FRAME, STARTS_IN_FRAME};
use crate::decoder::Decoder;
use crate::report::Trouble;

#[derive(Default)]
pub struct Table {
    /// The analyzer that gave the last address. The table interleaves the rows of all of them.
    analyzer: Option<String>,
    has_stops: bool,
}

impl Layout for Table {
    fn take(
        &mut self,
        row: &Row,
        addresses: &mut Addresses,
        decoder: &mut Decoder,
    ) -> Result<(), RowError> {
        let (place, name) = (row.place("start_time"), row.cell("name"));
        let is_same_analyzer = self.analyzer.as_deref() == Some(name);
        if decoder.is_open() && !is_same_analyzer {
            return Ok(());
        }
        // A byte whose acknowledge was not captured has an `error` instead.
        let is_acked = || match row.has("ack") && row.cell("error").is_empty() {
            true => row.flag("ack", &["true", "1"], &["false", "0"]),
            false => Ok(true),
        };
        match row.cell("type") {
            "start" => decoder.end()?,
            "stop" => {
                self.has_stops = true;
                decoder.end()?;
            }
            "address" => {
                self.analyzer = Some(name.into());
                let is_read = row.flag("read", &["true", "1"], &["false", "0"])?;
                let direction = if is_read {
                    Direction::Read
                } else {
                    Direction::Write
                };
                let address = addresses.seven_bit(row.byte("address")?);
                decoder.address(place, address, direction, is_acked()?)?;
            }
            "data" if decoder.is_open() => decoder.byte(row.byte("data")?, is_acked()?)?,
            "data" if self.analyzer.is_none() && !row.cell("ack").is_empty() => {
                self.analyzer = Some(name.into());
                decoder.warn(place, Trouble::Truncated, STARTS_IN_FRAME)?;
            }
            "data" => {}
            other if is_same_analyzer || other.is_empty() => {
                return Err(row.refuse("type", "`start`, `address`, `data` or `stop`"));
            }
            _ => {}
        }
        Ok(())
    }

    fn finish(&self, decoder: &mut Decoder) -> io::Result<()> {
        if self.has_stops {
            decoder.break_off(Trouble::Truncated, ENDS_IN_FRAME)?;
        }
        Ok(())
    }
}
