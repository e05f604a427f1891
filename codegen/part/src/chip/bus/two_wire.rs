use super::clock_level;

/// SCLK and DIN, which rest high. A frame starts as DIN falls and ends as DIN rises, both while
/// SCLK is high. Bits are latched as SCLK rises.
#[derive(Debug, Clone, PartialEq)]
pub struct TwoWire {
    pub timing: TwoWireTiming,
    /// Whether bit 7 of each byte travels first. Such a bus has no acknowledge.
    pub is_high_bit_first: bool,
    /// Whether each byte has a ninth clock, through which the chip holds the data line low. Only
    /// then can a register be read: the chip puts each bit on the line as the clock falls.
    pub acknowledges: bool,
    /// The least period of the clock while the chip answers; 0 where the datasheet sets none.
    pub read_period: u32,
}

impl TwoWire {
    /// How long the driver holds each level of the clock while it reads.
    pub fn read_level(&self) -> u32 {
        clock_level(self.read_period, self.timing.level(), &[])
    }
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
