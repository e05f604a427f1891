//! The electrical side of a three-wire bus: levels, edges and the times between them.

use vinka_model::chip::{Bus, ThreeWireTiming};

use crate::Levels;
use crate::trace::Trace;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    Cs,
    Wr,
    Rd,
    Data,
}

/// One signal as the host drives it, and when it last moved.
#[derive(Debug, Clone, Copy)]
struct Line {
    is_high: bool,
    moved_ns: Option<u64>,
    rose_ns: Option<u64>,
}

#[derive(Debug)]
pub(crate) struct Wires {
    /// By `Signal`.
    lines: [Line; 4],
    /// What the chip puts on DATA; high is released.
    answer: bool,
    timings: Vec<ThreeWireTiming>,
    supply: usize,
    pub trace: Trace,
}

impl Wires {
    pub fn new(bus: &Bus) -> Option<Self> {
        let Bus::ThreeWire(bus) = bus else {
            return None;
        };
        let pulled_up = Line {
            is_high: true,
            moved_ns: None,
            rose_ns: None,
        };
        Some(Self {
            lines: [pulled_up; 4],
            answer: true,
            timings: bus.timings.clone(),
            supply: 0,
            trace: Trace::default(),
        })
    }

    pub fn set_supply(&mut self, millivolts: u32) {
        let is_reached = |timing: &ThreeWireTiming| {
            let supply = timing.supply.as_ref();
            supply.is_none_or(|supply| (supply.value * 1e3).round() <= millivolts.into())
        };
        self.supply = self.timings.iter().rposition(is_reached).unwrap_or(0);
    }

    /// As the host drives it.
    pub fn is_high(&self, signal: Signal) -> bool {
        self.line(signal).is_high
    }

    /// As both ends see it.
    pub fn data(&self) -> bool {
        self.is_high(Signal::Data) && self.answer
    }

    /// Moves a signal to its other level, and returns the limits that the edge breaks.
    pub fn toggle(&mut self, signal: Signal, now_ns: u64) -> Vec<String> {
        let too_short = |(what, since_ns, least): (&str, Option<u64>, u32)| {
            let lasted = now_ns - since_ns?;
            (lasted < least.into())
                .then(|| format!("{what} is {lasted} ns; the least is {least} ns"))
        };
        let broken = self
            .limits(signal)
            .into_iter()
            .filter_map(too_short)
            .collect();
        let line = &mut self.lines[signal as usize];
        line.is_high = !line.is_high;
        line.moved_ns = Some(now_ns);
        if line.is_high {
            line.rose_ns = Some(now_ns);
        }
        // The chip does not see the clocks while /CS is high.
        if signal == Signal::Cs {
            for clock in [Signal::Wr, Signal::Rd] {
                let clock = &mut self.lines[clock as usize];
                (clock.moved_ns, clock.rose_ns) = (None, None);
            }
        }
        self.record(now_ns);
        broken
    }

    pub fn answer(&mut self, level: bool, now_ns: u64) {
        self.answer = level;
        self.record(now_ns);
    }

    pub fn release_data(&mut self, now_ns: u64) {
        self.answer(true, now_ns);
    }

    /// The spans that the next edge of `signal` ends: their names, starts and least lengths.
    fn limits(&self, signal: Signal) -> Vec<(&'static str, Option<u64>, u32)> {
        let timing = &self.timings[self.supply];
        let [cs, wr, rd, data] = self.lines;
        let cs_setup = ("the setup time of /CS", cs.moved_ns, timing.cs_setup);
        match (signal, self.is_high(signal)) {
            (Signal::Cs, true) => vec![("the high time of /CS", cs.moved_ns, timing.cs_high)],
            _ if cs.is_high => Vec::new(),
            (Signal::Cs, false) => {
                vec![(
                    "the hold time of /CS",
                    wr.rose_ns.max(rd.rose_ns),
                    timing.cs_hold,
                )]
            }
            (Signal::Wr, true) => vec![
                cs_setup,
                ("the high time of /WR", wr.moved_ns, timing.write_pulse),
            ],
            (Signal::Wr, false) => vec![
                (
                    "the low time of /WR",
                    wr.moved_ns.or(cs.moved_ns),
                    timing.write_pulse,
                ),
                ("the period of /WR", wr.rose_ns, timing.write_period),
                ("the setup time of DATA", data.moved_ns, timing.data_setup),
            ],
            (Signal::Rd, true) => vec![
                cs_setup,
                ("the high time of /RD", rd.moved_ns, timing.read_pulse),
            ],
            (Signal::Rd, false) => vec![
                (
                    "the low time of /RD",
                    rd.moved_ns.or(cs.moved_ns),
                    timing.read_pulse,
                ),
                ("the period of /RD", rd.rose_ns, timing.read_period),
            ],
            (Signal::Data, _) => vec![("the hold time of DATA", wr.rose_ns, timing.data_hold)],
        }
    }

    fn line(&self, signal: Signal) -> Line {
        self.lines[signal as usize]
    }

    fn record(&mut self, at_ns: u64) {
        self.trace.record(Levels {
            at_ns,
            cs: self.is_high(Signal::Cs),
            wr: self.is_high(Signal::Wr),
            rd: self.is_high(Signal::Rd),
            data: self.data(),
        });
    }
}
