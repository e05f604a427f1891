//! What differs between kinds of bus. Each is one module.

mod i2c;
mod three_wire;

use std::io;

use vinka_model::Chip;
use vinka_model::chip::Bus;

use crate::decoder::Decoder;
use crate::report::Place;

/// In the order of `Transport::signals`; the rest stay high.
pub type Levels = [bool; 4];

pub trait Transport {
    /// For messages, with its article.
    fn name(&self) -> &'static str;
    /// Each signal's option, and whether a capture may lack it.
    fn signals(&self) -> &'static [(&'static str, bool)];
    /// How its traffic is written as text.
    fn notation(&self) -> &'static str;
    /// Takes a word of text, in lower case. Returns false if it is not in the notation.
    fn take_word(&self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool>;
    /// Takes all the changes of one moment together: a capture cannot tell their order.
    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()>;
}

pub fn of(chip: &Chip) -> Box<dyn Transport> {
    match chip.bus {
        Bus::I2c(_) => Box::new(i2c::I2c::default()),
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(_) => Box::new(three_wire::ThreeWire::default()),
    }
}
