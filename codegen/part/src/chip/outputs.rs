//! What a part drives, and what its outputs are called.

use vinka_read::notation::{Quantity, numbered};
use vinka_read::vocabulary;

vocabulary! {
    pub enum Drives {
        /// A segment LCD.
        Lcd,
        /// LEDs, which have no bias.
        Led,
    }
}

/// The datasheet's names for the two kinds of output, in capitals. Code calls them SEG and COM.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Outputs {
    /// The outputs that carry data, such as `SEG` or `ROW`.
    pub seg: String,
    /// The outputs that are scanned in turn, such as `COM` or `GRID`.
    pub com: String,
}

impl Default for Outputs {
    fn default() -> Self {
        Self {
            seg: "SEG".into(),
            com: "COM".into(),
        }
    }
}

impl Outputs {
    /// The SEG and the COM among the functions of a name such as `COM4/SEG0`.
    pub fn numbers_in(&self, name: &str) -> (Option<u32>, Option<u32>) {
        let number = |stem| {
            let mut functions = name.split(['/', '_']);
            functions.find_map(|function| numbered(function, stem))
        };
        (number(&self.seg), number(&self.com))
    }

    /// A cell as the datasheet names it, such as `ROW3/COM0`.
    pub fn cell(&self, seg: u8, com: u8) -> String {
        format!("{}{seg}/{}{com}", self.seg, self.com)
    }
}

/// How an LED part takes its COMs in turn.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Scan {
    /// How long each COM's turn lasts, if that is known.
    pub slot_ns: Option<u32>,
    /// How many more slots follow the COMs', in which keys are read and nothing is lit.
    pub key_slots: u8,
    /// By ascending code of the brightness field; empty without one.
    pub levels: Vec<Level>,
}

/// A brightness, with as much as the description says of it.
#[derive(Debug, Clone, PartialEq)]
pub struct Level {
    pub code: u32,
    /// A lit cell is on for the first number in the second of its slot.
    pub pulse_width: Option<(u32, u32)>,
    /// What a lit cell draws while it is on.
    pub current: Option<Quantity>,
}

impl Level {
    /// Of its slot, from 0 to 1.
    pub fn share(&self) -> Option<f64> {
        self.pulse_width
            .map(|(on, of)| f64::from(on) / f64::from(of))
    }
}

impl Drives {
    pub fn name(self) -> &'static str {
        match self {
            Self::Lcd => "LCD",
            Self::Led => "LED",
        }
    }
}
