//! Three wires: /CS frames the bits that /WR and /RD clock on DATA.

use std::io;

use vinka_model::chip::ThreeWireTiming;
use vinka_sim::engine::Direction;

use super::select::Select;
use super::{Analyzer, Levels, Signal, Transport};
use crate::decoder::Decoder;
use crate::options::Channels;
use crate::place::Place;
use crate::timing::Edge::{Begin, Data, End, Fall, ReadFall, ReadRise, Rise};
use crate::timing::{Limit, Limits};

pub struct ThreeWire {
    /// By supply, lowest first.
    timings: Vec<ThreeWireTiming>,
    select: Select,
}

impl ThreeWire {
    pub fn new(timings: Vec<ThreeWireTiming>) -> Self {
        Self {
            timings,
            select: Select::default(),
        }
    }
}

impl Transport for ThreeWire {
    fn signals(&self, typed: &Channels) -> Vec<Signal> {
        vec![
            Signal::required("cs", &typed.cs),
            Signal::required("wr", &typed.wr),
            Signal::required("data", &typed.data),
            Signal {
                is_optional: typed.rd.is_none(),
                ..Signal::required("rd", &typed.rd)
            },
        ]
    }

    fn analyzer(&self) -> Option<Analyzer> {
        Some(Analyzer::Spi)
    }

    fn limits(&self, supply: Option<f64>) -> Limits {
        let is_reached = |timing: &&ThreeWireTiming| {
            let volts = timing.supply.as_ref().zip(supply);
            volts.is_some_and(|(needed, given)| needed.value <= given + 1e-6)
        };
        let timing = self
            .timings
            .iter()
            .rfind(is_reached)
            .unwrap_or(&self.timings[0]);
        let mut list = vec![
            Limit::least("the period of /WR", &[Rise], &[Rise], timing.write_period),
            Limit::least("the low time of /WR", &[Fall], &[Rise], timing.write_pulse),
            Limit::least("the high time of /WR", &[Rise], &[Fall], timing.write_pulse),
            Limit::least(
                "the period of /RD",
                &[ReadRise],
                &[ReadRise],
                timing.read_period,
            ),
            Limit::least(
                "the low time of /RD",
                &[ReadFall],
                &[ReadRise],
                timing.read_pulse,
            ),
            Limit::least(
                "the high time of /RD",
                &[ReadRise],
                &[ReadFall],
                timing.read_pulse,
            ),
            Limit::least("the high time of /CS", &[End], &[Begin], timing.cs_high),
            Limit::least(
                "the setup time of /CS",
                &[Begin],
                &[Fall, Rise],
                timing.cs_setup,
            ),
            Limit::least(
                "the hold time of /CS",
                &[Rise, ReadRise],
                &[End],
                timing.cs_hold,
            ),
            Limit::least(
                "the setup time of DATA",
                &[Data],
                &[Rise],
                timing.data_setup,
            ),
            Limit::least("the hold time of DATA", &[Rise], &[Data], timing.data_hold),
        ];
        list.extend(
            timing.longest_pulse.map(|ns| {
                Limit::most("a level of /WR", &[Rise, Fall, ReadRise], &[Rise, Fall], ns)
            }),
        );
        let supply = timing.supply.as_ref().filter(|_| self.timings.len() > 1);
        Limits {
            list,
            supply: supply.map(ToString::to_string),
        }
    }

    fn notation(&self) -> &'static str {
        "bits, such as `101 000000 1010`"
    }

    fn take_text(&mut self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        let marked = word.strip_prefix('r');
        let Some(levels) = bits(marked.unwrap_or(word)) else {
            return Ok(false);
        };
        decoder.open(place)?;
        for level in levels {
            let is_read = marked.is_some() || decoder.is_answering();
            decoder.bit(
                if is_read {
                    Direction::Read
                } else {
                    Direction::Write
                },
                level,
            )?;
        }
        Ok(true)
    }

    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let [cs, _, data, _] = after;
        let [is_written, is_read] = self.select.change(before, after, place, decoder)?;
        if is_written {
            decoder.bit(Direction::Write, data)?;
        }
        if is_read {
            decoder.bit(Direction::Read, data)?;
        }
        if cs { decoder.end() } else { Ok(()) }
    }
}

/// Takes the datasheets' `0010-10X1-X` too, with X as 0.
fn bits(word: &str) -> Option<Vec<bool>> {
    if word.starts_with("0x") && word.len() > 2 {
        return None;
    }
    let digits = word.strip_prefix("0b").unwrap_or(word).chars();
    let level = |digit| match digit {
        '0' | 'x' => Some(false),
        '1' => Some(true),
        _ => None,
    };
    digits
        .filter(|digit| !"-_".contains(*digit))
        .map(level)
        .collect()
}
