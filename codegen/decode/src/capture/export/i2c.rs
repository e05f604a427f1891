//! From an I2C analyzer's results to frames.

use std::io;

use vinka_sim::engine::Direction;

use super::{Assembler, Capture, Choice, Export};
use crate::Outcome;
use crate::decoder::{Decoder, Target};
use crate::options::AddressBits;
use crate::place::Place;
use crate::read::{Finding, I2cSymbol, Symbol};
use crate::report::Trouble;
use crate::transport::ENDS_IN_FRAME;

/// I2C reserves the 7-bit addresses from here on, so no device has one.
const FIRST_RESERVED: u8 = 0x78;
/// Those below this one start 10-bit addresses, so they can still be seen on a bus.
const FIRST_UNSEEN: u8 = 0x7C;
/// A STOP, a START and an address make a pause of at least two bytes' time.
const PAUSE_IN_BYTES: f64 = 2.0;

#[derive(Clone, Copy)]
pub struct Reading {
    /// Analyzers print an address with or without its read/write bit, and do not say which. `None`
    /// is 7 until one comes that can only have 8.
    address_bits: Option<AddressBits>,
    /// The time between two bytes that starts a frame, where the export marks none.
    pause: Option<f64>,
}

pub fn choose(preview: &Export, target: &Target) -> Outcome<Choice<super::Reading>> {
    let symbols = preview
        .findings
        .iter()
        .filter_map(|finding| match finding.symbol {
            Symbol::I2c(symbol) => Some((symbol, finding.time)),
            _ => None,
        });
    let symbols: Vec<_> = symbols.collect();
    let reading = |address_bits| {
        super::Reading::I2c(Reading {
            address_bits,
            pause: pause(&symbols),
        })
    };
    let has_only_eight = symbols.iter().any(|(symbol, _)| {
        matches!(symbol, I2cSymbol::Address(printed, _) if has_eight_bits(*printed, &target.addresses))
    });
    // Firmware that shifts the address by mistake gets no acknowledge.
    let has_acknowledges = symbols
        .iter()
        .any(|(symbol, _)| *symbol == I2cSymbol::Acknowledge(true));
    let (mut bits, mut assumed) = (target.options.address_bits, Vec::new());
    if bits.is_none() {
        let good = |bits| {
            preview
                .trial(&reading(Some(bits)), target)
                .map(|tally| tally.good)
        };
        let (seven, eight) = (good(AddressBits::Seven)?, good(AddressBits::Eight)?);
        if seven > 0 && seven >= eight {
            bits = Some(AddressBits::Seven);
        } else if has_only_eight {
            bits = Some(AddressBits::Eight);
        } else if seven == 0 && eight > 0 && has_acknowledges {
            bits = Some(AddressBits::Eight);
            assumed.push("the addresses include the read/write bit (`--address-bits 8`)".into());
        }
    }
    Ok(Choice::new(reading(bits), assumed))
}

fn has_eight_bits(printed: u8, addresses: &[u8]) -> bool {
    printed >= FIRST_UNSEEN || (printed >= FIRST_RESERVED && addresses.contains(&(printed >> 1)))
}

fn pause(symbols: &[(I2cSymbol, Option<f64>)]) -> Option<f64> {
    if symbols
        .iter()
        .any(|(symbol, _)| *symbol == I2cSymbol::Start)
    {
        return None;
    }
    let pairs = symbols
        .windows(2)
        .filter(|pair| pair[1].0 == I2cSymbol::MaybeStart);
    let gaps = pairs.filter_map(|pair| Some(pair[1].1? - pair[0].1?));
    Some(gaps.filter(|gap| *gap > 0.0).reduce(f64::min)? * PAUSE_IN_BYTES)
}

pub struct Frames {
    reading: Reading,
    /// The analyzer that last gave the chip's address. An export may interleave several.
    analyzer: Option<String>,
    /// The chip's address, if its frame has not been seen to end.
    address: Option<(u8, Direction)>,
    /// An address or a byte, until it is known whether it was acknowledged.
    pending: Option<(Place, I2cSymbol)>,
    last_time: Option<f64>,
    has_addresses: bool,
    has_stops: bool,
    has_split: bool,
}

impl Frames {
    pub fn new(reading: Reading) -> Self {
        Self {
            reading,
            analyzer: None,
            address: None,
            pending: None,
            last_time: None,
            has_addresses: false,
            has_stops: false,
            has_split: false,
        }
    }

    fn deliver(&mut self, is_acked: bool, decoder: &mut Decoder) -> io::Result<()> {
        match self.pending.take() {
            Some((place, I2cSymbol::Address(address, direction))) => {
                decoder.address(place, address, direction, is_acked)
            }
            Some((_, I2cSymbol::Data(byte))) => decoder.byte(byte, is_acked),
            _ => Ok(()),
        }
    }

    fn seven_bit(&mut self, printed: u8, decoder: &Decoder) -> u8 {
        if has_eight_bits(printed, decoder.addresses()) {
            self.reading.address_bits.get_or_insert(AddressBits::Eight);
        }
        match self.reading.address_bits {
            Some(AddressBits::Eight) => printed >> 1,
            _ => printed,
        }
    }

    fn split_at_pause(&mut self, finding: &Finding, decoder: &mut Decoder) -> io::Result<()> {
        let gap = finding
            .time
            .zip(self.last_time)
            .map(|(now, last)| now - last);
        let is_pause = gap
            .zip(self.reading.pause)
            .is_some_and(|(gap, pause)| gap >= pause);
        let Some((address, direction)) = self.address.filter(|_| is_pause) else {
            return Ok(());
        };
        decoder.address(finding.place, address, direction, true)?;
        if !std::mem::replace(&mut self.has_split, true) {
            let message = "the packet ID never changes, so a frame is taken to start at each pause like \
                           this; Logic 2's data table has the starts and stops";
            decoder.warn(finding.place, Trouble::Ambiguous, message)?;
        }
        Ok(())
    }
}

impl Assembler for Frames {
    fn take(&mut self, finding: &Finding, decoder: &mut Decoder) -> io::Result<()> {
        let symbol = match finding.symbol {
            Symbol::I2c(symbol) => symbol,
            Symbol::Spi(_) => return Ok(()),
            Symbol::Unreadable(_) => return self.deliver(true, decoder),
        };
        let is_followed = self.analyzer.as_ref() == Some(&finding.analyzer);
        if is_followed {
            self.deliver(symbol != I2cSymbol::Acknowledge(false), decoder)?;
        }
        match symbol {
            I2cSymbol::Address(printed, direction) => {
                self.has_addresses = true;
                let address = self.seven_bit(printed, decoder);
                if decoder.is_own(address) {
                    self.deliver(true, decoder)?;
                    (self.analyzer, self.address) =
                        (Some(finding.analyzer.clone()), Some((address, direction)));
                    self.pending = Some((finding.place, I2cSymbol::Address(address, direction)));
                    return Ok(());
                }
                decoder.skip(address);
            }
            I2cSymbol::Data(_) if !self.has_addresses => {
                self.has_addresses = true;
                let message = "data with no address before it is skipped: the capture starts inside a \
                               frame, or the export leaves addresses out";
                return decoder.warn(finding.place, Trouble::Truncated, message);
            }
            _ => {}
        }
        if !is_followed {
            return Ok(());
        }
        match symbol {
            I2cSymbol::Start | I2cSymbol::Stop | I2cSymbol::Address(..) => {
                self.has_stops |= symbol == I2cSymbol::Stop;
                self.address = None;
                decoder.end()?;
            }
            I2cSymbol::MaybeStart => self.split_at_pause(finding, decoder)?,
            I2cSymbol::Data(_) => self.pending = Some((finding.place, symbol)),
            I2cSymbol::Acknowledge(_) => {}
        }
        self.last_time = finding.time;
        Ok(())
    }

    fn finish(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        self.deliver(true, decoder)?;
        match self.has_stops {
            true => decoder.break_off(Trouble::Truncated, ENDS_IN_FRAME),
            false => decoder.end(),
        }
    }
}
