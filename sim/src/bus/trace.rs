//! The levels of a chip's pins over time.

/// The levels of a chip's pins from one moment on. `true` is high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Levels {
    /// The moment, on the virtual clock.
    pub at_ns: u64,
    /// /CS or STB. A pin that the part lacks stays high.
    pub cs: bool,
    /// /WR, SCLK or CLK.
    pub wr: bool,
    /// /RD.
    pub rd: bool,
    /// DATA, DIN or DIO, which is low if the host or the chip pulls it low.
    pub data: bool,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Trace(Vec<Levels>);

impl Trace {
    /// Changes at one moment make one entry, so their order does not show.
    pub fn record(&mut self, levels: Levels) {
        self.0.pop_if(|last| last.at_ns == levels.at_ns);
        let is_same = |last: &Levels| {
            Levels {
                at_ns: levels.at_ns,
                ..*last
            } == levels
        };
        if !self.0.last().is_some_and(is_same) {
            self.0.push(levels);
        }
    }

    /// The next trace starts with the last levels of this one, at `now_ns`.
    pub fn take(&mut self, now_ns: u64) -> Vec<Levels> {
        let start = self.0.last().map(|last| Levels {
            at_ns: now_ns,
            ..*last
        });
        std::mem::replace(&mut self.0, start.into_iter().collect())
    }
}
