use vinka_read::notation::Quantity;

use super::{BitString, clock_level};

/// A frame is an ID, then commands, or an address and RAM words, while /CS is low.
#[derive(Debug, Clone, PartialEq)]
pub struct ThreeWire {
    /// All IDs have one width.
    pub command_id: BitString,
    pub write_id: BitString,
    pub read_id: Option<BitString>,
    pub address_bits: u8,
    pub read_modify_write: bool,
    /// One for each supply voltage, lowest first; never empty. The first is the default.
    pub timings: Vec<ThreeWireTiming>,
}

/// Least times in nanoseconds; 0 where the datasheet sets none.
#[derive(Debug, Clone, PartialEq)]
pub struct ThreeWireTiming {
    /// `None` if the figures hold at any supply.
    pub supply: Option<Quantity>,
    pub write_period: u32,
    pub write_pulse: u32,
    /// The most that a level of /WR may last between two clocks of a frame.
    pub longest_pulse: Option<u32>,
    pub read_period: u32,
    pub read_pulse: u32,
    pub cs_high: u32,
    pub cs_setup: u32,
    pub cs_hold: u32,
    pub data_setup: u32,
    pub data_hold: u32,
}

impl ThreeWireTiming {
    /// How long the driver holds each level of /WR: long enough for every limit that it spans.
    pub fn write_level(&self) -> u32 {
        self.level(self.write_pulse, self.write_period)
    }

    /// The same for /RD.
    pub fn read_level(&self) -> u32 {
        self.level(self.read_pulse, self.read_period)
    }

    fn level(&self, pulse: u32, period: u32) -> u32 {
        clock_level(
            period,
            pulse,
            &[self.data_setup, self.data_hold, self.cs_hold],
        )
    }

    /// How long the driver keeps /CS high after a frame; a level of /WR, if no figure says.
    pub fn idle(&self) -> u32 {
        match self.cs_high {
            0 => self.write_level(),
            stated => stated,
        }
    }

    /// How long the driver waits between /CS falling and the first bit; never 0.
    pub fn lead(&self) -> u32 {
        self.cs_setup.max(1)
    }
}
