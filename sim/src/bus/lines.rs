//! The levels of a chip's pins, and when each last moved.

use super::Levels;
use super::trace::Trace;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signal {
    /// /CS or STB.
    Select,
    /// /WR, SCLK or CLK.
    Clock,
    /// /RD.
    ReadClock,
    Data,
}

/// One signal as the host drives it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Line {
    pub is_high: bool,
    pub moved_ns: Option<u64>,
    pub rose_ns: Option<u64>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Edge {
    pub signal: Signal,
    pub is_rise: bool,
    /// The lines just before it, by `Signal`.
    pub before: [Line; 4],
}

#[derive(Debug, Clone)]
pub(crate) struct Lines {
    /// By `Signal`.
    host: [Line; 4],
    /// What the chip puts on the data line; high is released.
    answer: bool,
    trace: Trace,
}

impl Lines {
    /// Pulled up, or else at the levels that they share with `others`.
    pub(super) fn new(others: Option<&Self>, now_ns: u64) -> Self {
        let line = |signal: usize| Line {
            is_high: signal == Signal::Select as usize
                || others.is_none_or(|others| others.host[signal].is_high),
            moved_ns: None,
            rose_ns: None,
        };
        let mut lines = Self {
            host: std::array::from_fn(line),
            answer: true,
            trace: Trace::default(),
        };
        lines.record(now_ns);
        lines
    }

    /// The host's, and the chip's answer.
    pub fn levels(&self) -> ([bool; 4], bool) {
        (self.host.map(|line| line.is_high), self.answer)
    }

    /// The data line as both ends see it.
    pub fn data(&self) -> bool {
        self.host[Signal::Data as usize].is_high && self.answer
    }

    /// `None` if the signal has that level already.
    pub(super) fn drive(&mut self, signal: Signal, is_high: bool, now_ns: u64) -> Option<Edge> {
        let before = self.host;
        let line = &mut self.host[signal as usize];
        if line.is_high == is_high {
            return None;
        }
        (line.is_high, line.moved_ns) = (is_high, Some(now_ns));
        if is_high {
            line.rose_ns = Some(now_ns);
        }
        // The chip does not see the clocks while it is not selected.
        if signal == Signal::Select {
            for clock in [Signal::Clock, Signal::ReadClock] {
                let clock = &mut self.host[clock as usize];
                (clock.moved_ns, clock.rose_ns) = (None, None);
            }
        }
        self.record(now_ns);
        Some(Edge {
            signal,
            is_rise: is_high,
            before,
        })
    }

    pub fn answer(&mut self, level: bool, now_ns: u64) {
        self.answer = level;
        self.record(now_ns);
    }

    pub fn take_trace(&mut self, now_ns: u64) -> Vec<Levels> {
        self.trace.take(now_ns)
    }

    fn record(&mut self, at_ns: u64) {
        let [cs, wr, rd, _] = self.host.map(|line| line.is_high);
        let data = self.data();
        self.trace.record(Levels {
            at_ns,
            cs,
            wr,
            rd,
            data,
        });
    }
}
