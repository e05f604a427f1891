use crate::Quantity;
use crate::format::vocabulary;

vocabulary! {
    pub enum LimitRole {
        /// The operating supply voltage.
        Supply,
        /// How long the bus must stay quiet after power-on.
        PowerOnWait,
        /// The greatest frequency of SCL or /WR.
        Clock,
        /// I2C: SCL low.
        ClockLow,
        /// I2C: SCL high.
        ClockHigh,
        /// I2C: from a STOP to the next START.
        BusFree,
        /// I2C: from a START to the first clock.
        StartHold,
        /// I2C: from the last clock to the STOP.
        StopSetup,
        /// Data is steady this long before the clock rises.
        DataSetup,
        /// Data is steady this long after the clock's active edge.
        DataHold,
        /// Three-wire: each level of /WR.
        WritePulse,
        /// Three-wire: the greatest frequency of /RD.
        ReadClock,
        /// Three-wire: each level of /RD.
        ReadPulse,
        /// Three-wire: /CS high between frames.
        CsHigh,
        /// Three-wire: from /CS falling to the first clock.
        CsSetup,
        /// Three-wire: from the last clock to /CS rising.
        CsHold,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Absolute,
    Dc,
    Ac,
    Timing,
}

impl Section {
    pub const ALL: [Self; 4] = [Self::Absolute, Self::Dc, Self::Ac, Self::Timing];

    /// Its key in a description.
    pub fn key(self) -> &'static str {
        match self {
            Self::Absolute => "absolute",
            Self::Dc => "dc",
            Self::Ac => "ac",
            Self::Timing => "timing",
        }
    }
}

/// An entry of an electrical or timing table.
#[derive(Debug, Clone, PartialEq)]
pub struct Limit {
    pub section: Section,
    pub symbol: String,
    pub doc: String,
    pub role: Option<LimitRole>,
    /// Conditions that all rows share.
    pub when: String,
    /// A typical value given as a formula; such a limit may have no rows.
    pub formula: String,
    pub rows: Vec<Bounds>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Bounds {
    /// The supply voltage that the row is for.
    pub supply: Option<Quantity>,
    pub min: Option<Quantity>,
    pub typ: Option<Quantity>,
    pub max: Option<Quantity>,
    pub when: String,
}
