//! The transports, one module each.

mod i2c;
mod strobe;
mod three_wire;
mod two_wire;

pub use i2c::{I2c, I2cTiming};
pub use strobe::{Strobe, StrobeTiming};
pub use three_wire::{ThreeWire, ThreeWireTiming};
pub use two_wire::{TwoWire, TwoWireTiming};

use vinka_read::vocabulary;

vocabulary! {
    pub enum BusKind {
        /// SCL and SDA.
        I2c,
        /// /CS, /WR and DATA, with an optional /RD.
        ThreeWire,
        /// A clock and a data line, with START and STOP but no address. Bytes go low bit first unless set.
        TwoWire,
        /// STB, CLK and DIO. Bytes go low bit first.
        Strobe,
    }
}

impl BusKind {
    /// As it stands in a sentence.
    pub fn name(self) -> &'static str {
        match self {
            Self::I2c => "I2C",
            Self::ThreeWire => "three-wire",
            Self::TwoWire => "two-wire",
            Self::Strobe => "STB/CLK/DIO",
        }
    }

    /// Whether a frame is whole bytes, and RAM data follows the command with the `ram_pointer`
    /// field. The model gives such bytes by their value, whichever end travels first.
    pub fn carries_bytes(self) -> bool {
        match self {
            Self::I2c | Self::TwoWire | Self::Strobe => true,
            Self::ThreeWire => false,
        }
    }

    /// Whether bit 0 of each byte travels first, unless a two-wire part says otherwise.
    pub fn sends_bytes_low_first(self) -> bool {
        matches!(self, Self::TwoWire | Self::Strobe)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum Bus {
    I2c(I2c),
    ThreeWire(ThreeWire),
    TwoWire(TwoWire),
    Strobe(Strobe),
}

impl Bus {
    pub fn kind(&self) -> BusKind {
        match self {
            Self::I2c(_) => BusKind::I2c,
            Self::ThreeWire(_) => BusKind::ThreeWire,
            Self::TwoWire(_) => BusKind::TwoWire,
            Self::Strobe(_) => BusKind::Strobe,
        }
    }

    /// For a table of parts, such as `I2C 0x70–0x77`.
    pub fn summary(&self) -> String {
        match self {
            Self::I2c(i2c) => format!("I2C {}", i2c.address_list()),
            _ => self.kind().name().into(),
        }
    }

    /// See [`BusKind::carries_bytes`].
    pub fn carries_bytes(&self) -> bool {
        self.kind().carries_bytes()
    }

    /// Whether RAM can be read back. Registers may be readable where it cannot.
    pub fn is_readable(&self) -> bool {
        match self {
            Self::I2c(i2c) => i2c.readable == Some(true),
            Self::ThreeWire(wires) => wires.read_id.is_some(),
            Self::TwoWire(_) | Self::Strobe(_) => false,
        }
    }

    /// Whether a frame ends after one command, unless a continuation bit says otherwise.
    pub fn has_single_commands(&self) -> bool {
        match self {
            Self::I2c(bus) => bus.single_command || bus.numbered_registers || bus.address.is_none(),
            Self::ThreeWire(_) => false,
            Self::TwoWire(_) | Self::Strobe(_) => true,
        }
    }

    /// Whether a register is read in the frame of the command that selects it.
    pub fn answers_in_same_frame(&self) -> bool {
        matches!(self, Self::TwoWire(_) | Self::Strobe(_)) || self.command_is_address()
    }

    /// Whether it is I2C on which a frame's first byte is its command.
    pub fn command_is_address(&self) -> bool {
        matches!(self, Self::I2c(bus) if bus.address.is_none())
    }

    pub fn has_numbered_registers(&self) -> bool {
        matches!(self, Self::I2c(bus) if bus.numbered_registers)
    }

    pub fn has_read_modify_write(&self) -> bool {
        matches!(self, Self::ThreeWire(wires) if wires.read_modify_write)
    }
}

/// Each level of a clock that no figure describes. No built-in part needs longer.
const CAUTIOUS_LEVEL_NS: u32 = 10_000;

/// How long to hold each level of a clock, so that it spans half a period, `pulse` and `others`.
fn clock_level(period: u32, pulse: u32, others: &[u32]) -> u32 {
    let level = match period.div_ceil(2).max(pulse) {
        0 => CAUTIOUS_LEVEL_NS,
        stated => stated,
    };
    others.iter().copied().fold(level, u32::max)
}

/// Up to 32 bits, of which the highest travels first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BitString {
    pub bits: u32,
    pub width: u8,
}

impl BitString {
    pub fn wire_bits(self) -> impl Iterator<Item = bool> {
        (0..self.width)
            .rev()
            .map(move |bit| self.bits >> bit & 1 == 1)
    }
}

impl std::fmt::Display for BitString {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:01$b}", self.bits, usize::from(self.width))
    }
}
