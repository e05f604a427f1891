//! STB, CLK and DIO: bytes go low bit first while STB is low.

use std::io;

use vinka_model::chip::StrobeTiming;

use super::low_first::{self, LowFirst};
use super::select::Select;
use super::{Analyzer, HEX_NOTATION, Levels, Signal, Transport};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;
use crate::timing::Edge::{Begin, Data, End, Fall, Rise};
use crate::timing::{Limit, Limits};

pub struct Strobe {
    timing: StrobeTiming,
    select: Select,
    byte: LowFirst,
}

impl Strobe {
    pub fn new(timing: StrobeTiming) -> Self {
        Self {
            timing,
            select: Select::default(),
            byte: LowFirst::default(),
        }
    }
}

impl Transport for Strobe {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        vec![
            Signal::required("stb", &typed.stb),
            Signal::required("clk", &typed.clk),
            Signal::required("dio", &typed.dio),
        ]
    }

    fn analyzer(&self) -> Option<Analyzer> {
        Some(Analyzer::Spi)
    }

    fn limits(&self, _: Option<f64>) -> Limits {
        let timing = self.timing;
        Limits::from(vec![
            Limit::least("the period of CLK", &[Rise], &[Rise], timing.period),
            Limit::least("the low time of CLK", &[Fall], &[Rise], timing.pulse),
            Limit::least("the high time of CLK", &[Rise], &[Fall], timing.pulse),
            Limit::least("the high time of STB", &[End], &[Begin], timing.strobe_high),
            Limit::least(
                "the setup time of STB",
                &[Begin],
                &[Fall, Rise],
                timing.strobe_setup,
            ),
            Limit::least("the hold time of STB", &[Rise], &[End], timing.strobe_hold),
            Limit::least("the setup time of DIO", &[Data], &[Rise], timing.data_setup),
            Limit::least("the hold time of DIO", &[Rise], &[Data], timing.data_hold),
        ])
    }

    fn notation(&self) -> &'static str {
        HEX_NOTATION
    }

    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        low_first::take_text(word, place, decoder)
    }

    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let [stb, _, dio, _] = after;
        if let [true, _] = self.select.change(before, after, place, decoder)? {
            self.byte.bit(dio, decoder)?;
        }
        if stb {
            self.byte.end(0, decoder)
        } else {
            Ok(())
        }
    }
}
