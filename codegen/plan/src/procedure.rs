//! A driver's method that follows one of the description's sequences.

use vinka_model::chip::{Assignment, Sequence};

use crate::settings::Change;

#[derive(Debug, Clone, PartialEq)]
pub struct Procedure<'a> {
    pub sequence: &'a Sequence,
    pub steps: Vec<Step>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Step {
    Wait {
        ns: u32,
    },
    /// Changes the remembered settings, and sends nothing.
    Remember(Change),
    /// Sends a command as these bits, and remembers nothing.
    SendOnce {
        command: usize,
        bits: u32,
    },
    /// Sends a remembered command, with `passing` values that are not remembered.
    Resend {
        command: usize,
        passing: Vec<Assignment>,
    },
    /// Sends the first `slots` remembered commands.
    Configure {
        slots: usize,
    },
    /// Writes the whole picture.
    WritePicture,
    /// Stops trusting anything that was sent. A flush is refused until `EndStartUp`.
    BeginStartUp,
    /// Should the rest fail, a flush can make up for it.
    EndStartUp,
    /// Every setting has been sent.
    SettingsSent,
    /// A flush is refused until a sequence of this group reaches its `EndSequence`.
    BeginSequence {
        group: u8,
    },
    EndSequence,
    /// Flushes, if the chip missed anything in standby.
    CatchUp,
}

impl Procedure<'_> {
    pub fn waits(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step, Step::Wait { .. }))
    }
}
