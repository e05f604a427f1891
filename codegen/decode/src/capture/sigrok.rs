//! The annotations of sigrok's I2C decoder, such as `i2c-1: Data write: EA`.

use std::io;

use vinka_sim::engine::Direction;

use super::addresses::Addresses;
use super::input::{Input, Lines, excerpt};
use crate::decoder::Decoder;
use crate::report::{Place, Trouble};

#[derive(Clone, Copy)]
enum Annotation {
    Start,
    Stop,
    Acknowledge(bool),
    Address(u8, Direction),
    Data(u8),
    /// A single bit, or the direction, which other annotations repeat.
    Detail,
}

pub fn is_annotation(line: &str) -> bool {
    let is_named = |(before, _): (&str, _)| before.to_lowercase().contains("i2c");
    match parse(line) {
        Some(Annotation::Address(..) | Annotation::Data(_)) => true,
        Some(_) => line.split_once(':').is_some_and(is_named),
        None => false,
    }
}

/// Only the end of a line counts: sample numbers and the decoder's name may come before it.
fn parse(line: &str) -> Option<Annotation> {
    let line = line.to_lowercase();
    let mut pieces = line.rsplit(':').map(|piece| piece.trim().trim_matches('"'));
    let (last, before) = (pieces.next()?, pieces.next().unwrap_or_default());
    let value = || {
        let digits = last.trim_start_matches("0x");
        u8::from_str_radix(digits, 16)
            .ok()
            .filter(|_| digits.len() == 2)
    };
    Some(match last {
        _ if before.ends_with("address write") => Annotation::Address(value()?, Direction::Write),
        _ if before.ends_with("address read") => Annotation::Address(value()?, Direction::Read),
        _ if before.ends_with("data write") || before.ends_with("data read") => {
            Annotation::Data(value()?)
        }
        "start" | "start repeat" => Annotation::Start,
        "stop" => Annotation::Stop,
        "ack" => Annotation::Acknowledge(true),
        "nack" => Annotation::Acknowledge(false),
        "0" | "1" | "read" | "write" => Annotation::Detail,
        _ => return None,
    })
}

/// `-A` can leave out any kind of annotation, so only addresses and data are relied on.
pub fn feed(input: Input, mut addresses: Addresses, decoder: &mut Decoder) -> io::Result<()> {
    let mut awaiting_acknowledge = None;
    let mut deliver = |byte: Option<(u64, Annotation)>, is_acked, decoder: &mut Decoder| match byte
    {
        Some((line, Annotation::Address(printed, direction))) => decoder.address(
            Place::line(line),
            addresses.seven_bit(printed),
            direction,
            is_acked,
        ),
        Some((_, Annotation::Data(byte))) => decoder.byte(byte, is_acked),
        _ => Ok(()),
    };
    let (mut has_stops, mut has_addresses) = (false, false);
    for line in Lines::new(input) {
        let (number, line) = line?;
        let annotation = parse(&line);
        let is_remark = line.trim().is_empty() || line.trim_start().starts_with('#');
        if is_remark || matches!(annotation, Some(Annotation::Detail)) {
            continue;
        }
        let is_acked = !matches!(annotation, Some(Annotation::Acknowledge(false)));
        deliver(awaiting_acknowledge.take(), is_acked, decoder)?;
        match annotation {
            None => {
                decoder.unreadable(number, &format!("{} is no I2C annotation", excerpt(&line)))?
            }
            Some(Annotation::Start) => decoder.end()?,
            Some(Annotation::Stop) => {
                has_stops = true;
                decoder.end()?;
            }
            Some(Annotation::Data(_)) if !has_addresses => {
                has_addresses = true;
                let message = "data with no address before it is skipped; keep `address-write` and `address-read` in `-A`";
                decoder.warn(Place::line(number), Trouble::Truncated, message)?;
            }
            Some(byte @ (Annotation::Address(..) | Annotation::Data(_))) => {
                has_addresses = true;
                awaiting_acknowledge = Some((number, byte));
            }
            Some(Annotation::Acknowledge(_) | Annotation::Detail) => {}
        }
    }
    deliver(awaiting_acknowledge, true, decoder)?;
    if has_stops {
        decoder.break_off(Trouble::Truncated, super::ENDS_IN_FRAME)?;
    }
    Ok(())
}
