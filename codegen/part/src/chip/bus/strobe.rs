use super::clock_level;

/// STB, CLK and DIO. A frame lasts while STB is low. Bytes travel low bit first and are latched as
/// CLK rises. A register is read in the frame of the command that selects it: the chip puts each
/// bit on the open-drain DIO as CLK falls.
#[derive(Debug, Clone, PartialEq)]
pub struct Strobe {
    pub timing: StrobeTiming,
}

/// Least times in nanoseconds; 0 where the datasheet sets none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct StrobeTiming {
    pub period: u32,
    /// Each level of CLK.
    pub pulse: u32,
    pub data_setup: u32,
    pub data_hold: u32,
    /// Between frames.
    pub strobe_high: u32,
    /// From STB falling to the first clock.
    pub strobe_setup: u32,
    /// From the last rise of CLK to STB rising.
    pub strobe_hold: u32,
}

impl StrobeTiming {
    /// How long the driver holds each level of CLK. It does not cover `strobe_hold`.
    pub fn level(&self) -> u32 {
        clock_level(self.period, self.pulse, &[self.data_setup, self.data_hold])
    }

    /// How long the driver keeps STB high after a frame; a level of CLK, if no figure says.
    pub fn idle(&self) -> u32 {
        match self.strobe_high {
            0 => self.level(),
            stated => stated,
        }
    }

    /// How long the driver waits after STB falls, and before it rises; never 0.
    pub fn frame_edge(&self) -> u32 {
        match (self.strobe_setup.max(self.strobe_hold), self.strobe_high) {
            // Nothing is known of STB.
            (0, 0) => self.level(),
            (stated, _) => stated.max(1),
        }
    }
}
