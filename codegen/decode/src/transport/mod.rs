//! What differs between kinds of bus. Each is one module; `shift` and `select` hold what two
//! of them share.

mod i2c;
mod select;
mod shift;
mod strobe;
mod three_wire;
mod two_wire;

use std::io;

use vinka_model::Chip;
use vinka_model::chip::Bus;

use crate::decoder::{Decoder, Target};
use crate::options::Channels;
use crate::place::Place;
use crate::report::Trouble;
pub use three_wire::text_bits;

pub const STARTS_IN_FRAME: &str = "truncated frame: the capture starts inside it, so it is skipped";
pub const ENDS_IN_FRAME: &str = "truncated frame: the capture ends inside it";
const LACKS_START: &str = "the first frame has no START; it is taken as if it had one";

/// In the order of [`Transport::signals`]; the rest stay high.
pub type Levels = [bool; 4];

pub struct Signal {
    /// In lower case, as its flag is spelled.
    pub name: &'static str,
    /// The channel that the user named.
    pub typed: Option<String>,
    pub is_optional: bool,
}

/// A protocol analyzer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Analyzer {
    I2c,
    /// A bus that it can read has these signals first: a select, a clock, and the data.
    Spi,
}

pub trait Transport {
    /// The first tells one bus or chip from another.
    fn signals(&self, typed: &Channels) -> Vec<Signal>;
    /// The analyzer that can read it without loss, if there is one.
    fn analyzer(&self) -> Option<Analyzer>;
    /// How its traffic is written as text.
    fn notation(&self) -> &'static str;
    /// Takes a word of text, in lower case. Returns false if it is not in the notation.
    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool>;
    /// Takes all the changes of one moment together: a capture cannot tell their order.
    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()>;
    /// The levels end here.
    fn finish(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        decoder.break_off(Trouble::Truncated, ENDS_IN_FRAME)
    }
}

pub fn of(chip: &Chip) -> Box<dyn Transport> {
    match &chip.bus {
        Bus::I2c(_) => Box::new(i2c::I2c::new()),
        Bus::ThreeWire(_) => Box::new(three_wire::ThreeWire::new()),
        Bus::TwoWire(bus) => Box::new(two_wire::TwoWire::new(bus)),
        Bus::Strobe(_) => Box::new(strobe::Strobe::new()),
    }
}

pub fn signals(target: &Target) -> Vec<Signal> {
    of(target.state.chip()).signals(&target.options.channels)
}

impl Signal {
    fn required(name: &'static str, typed: &Option<String>) -> Self {
        Self {
            name,
            typed: typed.clone(),
            is_optional: false,
        }
    }
}

const HEX_NOTATION: &str = "hex bytes, such as `EA BC C8`";

/// `ea`, `eabc`, `0xea`, `0xb`, `eah` or `0b11101010`. A bare lone digit is more likely half a byte.
pub fn hex_bytes(word: &str) -> Option<Vec<u8>> {
    if let Some(bits) = word.strip_prefix("0b").filter(|bits| bits.len() == 8)
        && let Ok(byte) = u8::from_str_radix(bits, 2)
    {
        return Some(vec![byte]);
    }
    let marked = word.strip_prefix("0x").or(word.strip_suffix('h'));
    let digits = marked
        .unwrap_or(word)
        .chars()
        .map(|digit| Some(digit.to_digit(16)? as u8));
    let digits: Vec<u8> = digits.collect::<Option<_>>()?;
    match digits.as_chunks() {
        ([], [lone]) if marked.is_some() => Some(vec![*lone]),
        (pairs @ [_, ..], []) => Some(pairs.iter().map(|[high, low]| high << 4 | low).collect()),
        _ => None,
    }
}

fn ends_in_byte(bits: u8) -> String {
    let noun = if bits == 1 { "bit" } else { "bits" };
    format!("truncated frame: it ends {bits} {noun} into a byte")
}
