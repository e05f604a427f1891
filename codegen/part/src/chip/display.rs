use vinka_read::Problem;
use vinka_read::notation::Fraction;

use super::{Chip, Drives, Outputs, Ram, RamMap, Scan};

/// All that a part has only if it drives a glass or LEDs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Display {
    pub ram: Ram,
    pub drives: Drives,
    pub outputs: Outputs,
    /// In the order of the description. Empty on an LED part, and on an LCD with static drive.
    pub biases: Vec<Fraction>,
    /// The bias that is in force after reset, or that the driver starts with.
    pub initial_bias: Option<Fraction>,
    pub scan: Scan,
}

impl Display {
    /// The map that is in force after reset, or that the driver starts with.
    pub fn initial_map(&self) -> &RamMap {
        &self.ram.maps[self.ram.initial]
    }
}

impl Chip {
    /// For a user who asks for something that needs a display.
    pub fn require_display(&self) -> Result<&Display, Problem> {
        self.display.as_ref().ok_or_else(|| {
            let message = format!("the {} has no display", self.name);
            Problem::new(message, "name a part that drives a glass or LEDs")
        })
    }
}
