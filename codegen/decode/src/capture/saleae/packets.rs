//! A row for each data byte, where the rows of one frame share a packet ID.

use std::io;

use vinka_sim::engine::Direction;

use super::{Addresses, Layout, Row, RowError};
use crate::decoder::Decoder;
use crate::report::{Place, Trouble};

/// A STOP, a START and an address make a pause of at least two bytes' time.
const PAUSE_IN_BYTES: f64 = 2.0;

#[derive(PartialEq)]
struct Frame {
    packet: String,
    address: u8,
    direction: Direction,
}

#[derive(Default)]
pub struct Packets {
    frame: Option<Frame>,
    /// Whether the IDs have been seen to tell two frames apart.
    has_ids: bool,
    last_seconds: Option<f64>,
    /// Between two bytes of what seems to be one frame.
    shortest_gap: Option<f64>,
    longest_gap: Option<(f64, Place)>,
}

impl Layout for Packets {
    fn take(
        &mut self,
        row: &Row,
        addresses: &mut Addresses,
        decoder: &mut Decoder,
    ) -> Result<(), RowError> {
        let place = row.place("time");
        let is_read = row.flag("read/write", &["read"], &["write"])?;
        let is_acked = row.flag("ack", &["ack", "missing ack/nak", ""], &["nak", "nack"])?;
        let frame = Frame {
            packet: row.cell("packet id").into(),
            address: addresses.seven_bit(row.byte("address")?),
            direction: if is_read {
                Direction::Read
            } else {
                Direction::Write
            },
        };
        // An address has a row of its own only if it was not acknowledged.
        if row.cell("data").is_empty() && row.cell_like("ack") != "ack" {
            self.frame = None;
            return Ok(decoder.address(place, frame.address, frame.direction, false)?);
        }
        if self.frame.as_ref() != Some(&frame) {
            self.has_ids |= self
                .frame
                .as_ref()
                .is_some_and(|last| last.packet != frame.packet);
            decoder.address(place, frame.address, frame.direction, true)?;
            self.frame = Some(frame);
        } else if decoder.is_open() {
            self.note_gap(place);
        }
        self.last_seconds = place.seconds;
        Ok(decoder.byte(row.byte("data")?, is_acked)?)
    }

    /// A host may pause within a frame too, so the times raise a doubt but split nothing.
    fn finish(&self, decoder: &mut Decoder) -> io::Result<()> {
        decoder.end()?;
        match self.shortest_gap.zip(self.longest_gap) {
            Some((shortest, (longest, place)))
                if !self.has_ids && longest >= shortest * PAUSE_IN_BYTES =>
            {
                let message = "the packet ID never changes, but a new frame may start at this pause; \
                               export Logic 2's data table, which has starts and stops";
                decoder.warn(place, Trouble::Ambiguous, message)
            }
            _ => Ok(()),
        }
    }
}

impl Packets {
    fn note_gap(&mut self, place: Place) {
        let gap = place
            .seconds
            .zip(self.last_seconds)
            .map(|(now, last)| now - last);
        let Some(gap) = gap.filter(|gap| *gap > 0.0) else {
            return;
        };
        self.shortest_gap = Some(self.shortest_gap.map_or(gap, |shortest| shortest.min(gap)));
        if self.longest_gap.is_none_or(|(longest, _)| gap > longest) {
            self.longest_gap = Some((gap, place));
        }
    }
}
