//! What a description leaves unsaid. Every chip has these facts, so they are unknown, not absent.

use super::{Bus, Chip, Limit, LimitRole, Section};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unknown {
    Supply,
    AbsoluteRatings,
    /// Neither the clock's frequency nor the length of its levels.
    Clock,
    PowerOnWait,
    ReadBack,
    Pinout,
}

impl Unknown {
    /// As it stands in a list.
    pub fn name(self) -> &'static str {
        match self {
            Self::Supply => "the supply range",
            Self::AbsoluteRatings => "the absolute maximum ratings",
            Self::Clock => "how fast the bus may run",
            Self::PowerOnWait => "any wait after power-on",
            Self::ReadBack => "whether RAM can be read back",
            Self::Pinout => "the pinout",
        }
    }
}

impl Chip {
    /// Whether a figure has this role.
    fn states(&self, role: LimitRole) -> bool {
        self.limits.iter().any(|limit| limit.role == Some(role))
    }

    pub fn is_unknown(&self, fact: Unknown) -> bool {
        use LimitRole::*;
        let is_rating = |limit: &Limit| limit.section == Section::Absolute;
        match fact {
            Unknown::Supply => !self.states(Supply),
            Unknown::AbsoluteRatings => !self.limits.iter().any(is_rating),
            Unknown::Clock => ![Clock, ClockLow, ClockHigh, WritePulse]
                .into_iter()
                .any(|role| self.states(role)),
            Unknown::PowerOnWait => !self.states(PowerOnWait),
            Unknown::ReadBack => {
                self.display.is_some()
                    && matches!(&self.bus, Bus::I2c(bus) if bus.readable.is_none())
            }
            Unknown::Pinout => self.packages.is_empty(),
        }
    }

    pub fn unknowns(&self) -> Vec<Unknown> {
        use Unknown::*;
        let all = [
            Supply,
            AbsoluteRatings,
            Clock,
            PowerOnWait,
            ReadBack,
            Pinout,
        ];
        let unknown = all.into_iter().filter(|fact| self.is_unknown(*fact));
        unknown.collect()
    }
}
