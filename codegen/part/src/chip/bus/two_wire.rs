use super::clock_level;

/// SCLK and DIN, which rest high. A frame starts as DIN falls and ends as DIN rises, both while
/// SCLK is high. Bytes travel low bit first and are latched as SCLK rises. Nothing can be read.
#[derive(Debug, Clone, PartialEq)]
pub struct TwoWire {
    pub timing: TwoWireTiming,
}

/// Least times in nanoseconds; 0 where the datasheet sets none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TwoWireTiming {
    pub period: u32,
    /// Each level of SCLK.
    pub pulse: u32,
    pub data_setup: u32,
    pub data_hold: u32,
}

impl TwoWireTiming {
    /// How long the driver holds each level of SCLK, and each step of a START or a STOP.
    pub fn level(&self) -> u32 {
        clock_level(self.period, self.pulse, &[self.data_setup, self.data_hold])
    }
}
