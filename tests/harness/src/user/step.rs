//! What can happen to a driver and its chip.

use vinka_sim::{Padding, PageBehavior};

use crate::{Call, Cell};

/// What the datasheets or the HAL leave open.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Setup {
    pub transfer_limit: Option<usize>,
    pub page: PageBehavior,
    pub padding: Padding,
    /// Whether the byte or the pin operation that fails takes effect even so.
    pub has_late_faults: bool,
}

#[derive(Debug, Clone)]
pub enum Step {
    Draw(Cell, bool),
    /// Every cell flips, which shows up a copy of RAM that was made false to force a redraw.
    Invert,
    Call(Call, Fault),
    /// The chip alone loses power, and firmware starts it again.
    PowerCycle(Call, Fault),
    /// Noise garbles RAM, and firmware redraws.
    Noise(Fault),
    /// The MCU loses its RAM, and a new driver starts the chip again.
    McuReset(Call, Fault),
    /// The MCU loses its RAM, and a new driver takes the chip over, if the manual allows that.
    Resume,
    /// A key is pressed and let go.
    Key,
    /// Firmware flushes, and repeats the call that was cut short if the flush asks for that.
    Settle,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    None,
    /// One byte or pin operation fails.
    Once {
        after: usize,
    },
    /// Every one fails from there to the end of the call.
    Outage {
        after: usize,
    },
    /// An async call is dropped.
    Cancel {
        polls: usize,
    },
}

impl Step {
    /// `None` if the step has no call that could fail.
    pub fn with_fault(&self, fault: Fault) -> Option<Self> {
        match self.clone() {
            Self::Call(call, _) => Some(Self::Call(call, fault)),
            Self::PowerCycle(call, _) => Some(Self::PowerCycle(call, fault)),
            Self::Noise(_) => Some(Self::Noise(fault)),
            Self::McuReset(call, _) => Some(Self::McuReset(call, fault)),
            _ => None,
        }
    }
}
