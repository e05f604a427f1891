use crate::Quantity;
use crate::format::vocabulary;

vocabulary! {
    pub enum BusKind {
        /// SCL and SDA.
        I2c,
        /// /CS, /WR and DATA, with an optional /RD.
        ThreeWire,
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Bus {
    I2c(I2c),
    ThreeWire(ThreeWire),
}

impl Bus {
    pub fn kind(&self) -> BusKind {
        match self {
            Self::I2c(_) => BusKind::I2c,
            Self::ThreeWire(_) => BusKind::ThreeWire,
        }
    }

    pub fn is_readable(&self) -> bool {
        match self {
            Self::I2c(i2c) => i2c.readable,
            Self::ThreeWire(wires) => wires.read_id.is_some(),
        }
    }

    pub fn has_read_modify_write(&self) -> bool {
        matches!(self, Self::ThreeWire(wires) if wires.read_modify_write)
    }
}

/// Data follows the command with the `ram_pointer` field, up to the STOP. A read is that command,
/// a STOP, and then a read transaction.
#[derive(Debug, Clone, PartialEq)]
pub struct I2c {
    /// Seven bits.
    pub address: u8,
    pub readable: bool,
    pub timing: I2cTiming,
}

/// Least times in nanoseconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct I2cTiming {
    pub period: u32,
    pub clock_low: u32,
    pub clock_high: u32,
    pub bus_free: u32,
    pub start_hold: u32,
    pub stop_setup: u32,
    pub data_setup: u32,
    pub data_hold: u32,
}

/// A frame is an ID, then commands, or an address and RAM words, while /CS is low.
#[derive(Debug, Clone, PartialEq)]
pub struct ThreeWire {
    /// All IDs have one width.
    pub command_id: Word,
    pub write_id: Word,
    pub read_id: Option<Word>,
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
        let limits = [
            pulse,
            period.div_ceil(2),
            self.data_setup,
            self.data_hold,
            self.cs_hold,
        ];
        limits.into_iter().fold(1, u32::max)
    }

    /// How long the driver keeps /CS high after a frame; never 0, so that the edge exists.
    pub fn idle(&self) -> u32 {
        self.cs_high.max(1)
    }

    /// How long the driver waits between /CS falling and the first bit; never 0.
    pub fn lead(&self) -> u32 {
        self.cs_setup.max(1)
    }
}

/// Up to 32 bits, of which the highest travels first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Word {
    pub bits: u32,
    pub width: u8,
}

impl Word {
    pub fn wire_bits(self) -> impl Iterator<Item = bool> {
        (0..self.width)
            .rev()
            .map(move |bit| self.bits >> bit & 1 == 1)
    }
}

impl std::fmt::Display for Word {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:01$b}", self.bits, usize::from(self.width))
    }
}
