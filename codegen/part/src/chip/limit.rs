use vinka_read::notation::Quantity;
use vinka_read::vocabulary;

vocabulary! {
    pub enum LimitRole {
        /// The operating supply voltage.
        Supply,
        /// How long the bus must stay quiet after power-on.
        PowerOnWait,
        /// The greatest frequency of the clock: SCL, /WR, SCLK or CLK.
        Clock,
        /// I2C: SCL low.
        ClockLow,
        /// I2C: SCL high.
        ClockHigh,
        /// I2C: from a STOP to the next START.
        BusFree,
        /// I2C: from a START to the first clock.
        StartHold,
        /// I2C: from SCL rising to a repeated START.
        StartSetup,
        /// I2C: from the last clock to the STOP.
        StopSetup,
        /// Data is steady this long before the clock rises.
        DataSetup,
        /// Data is steady this long after the clock's active edge.
        DataHold,
        /// Each level of /WR, SCLK or CLK. On three wires, a `max` is the longest pulse.
        WritePulse,
        /// Three-wire: the greatest frequency of /RD.
        ReadClock,
        /// Three-wire: each level of /RD.
        ReadPulse,
        /// /CS or STB high between frames.
        CsHigh,
        /// From /CS or STB falling to the first clock.
        CsSetup,
        /// From the last clock to /CS or STB rising.
        CsHold,
        /// How long a bus signal takes to rise. This and the roles after it only mark the timing diagram.
        Rise,
        /// How long a bus signal takes to fall.
        Fall,
        /// One figure for both of those.
        Edges,
        /// From the clock falling to valid data from the chip.
        OutputValid,
        /// The longest spike that the inputs ignore.
        Spike,
        /// How long the supply stays off before it rises again.
        SupplyOff,
        /// How fast the supply rises.
        SupplyRise,
    }
}

impl LimitRole {
    /// Whether no driver depends on its figure.
    pub(crate) fn is_only_drawn(self) -> bool {
        use LimitRole::*;
        matches!(
            self,
            Rise | Fall | Edges | OutputValid | Spike | SupplyOff | SupplyRise
        )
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
