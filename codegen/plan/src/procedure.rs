//! What a driver's methods do, step by step.

use std::ops::Range;

use vinka_model::chip::Sequence;

use crate::settings::Change;
use crate::word::Word;

/// A method that follows one of the description's sequences.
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
    /// Fills every slot from the caller's configuration, and sends nothing.
    LoadConfig,
    /// Changes the remembered settings, and sends nothing.
    Remember(Change),
    /// Remembers each of [`Settings::running`](crate::Settings::running).
    RememberRunning,
    /// The same, unless somebody has already said whether the display is to be on.
    RememberRunningIfNew,
    /// Sends a command, and remembers nothing.
    SendOnce(Word),
    /// Sends a remembered command.
    Resend {
        slot: usize,
    },
    /// Sends a remembered command, with passing values that are not remembered.
    ResendWith(Change),
    /// Sends the remembered commands in these slots.
    Configure {
        slots: Range<usize>,
    },
    /// Blanks the picture, and sends nothing.
    ClearPicture,
    /// Stops trusting the chip's RAM, so that the next flush writes all of it.
    ForgetRam,
    /// Writes the whole picture.
    WritePicture,
    /// Trusts that the chip has the remembered settings, and leaves its RAM until the next drawing.
    TakeOver,
    /// Runs [`StartUp::procedure`](crate::StartUp::procedure). It is always the last step.
    StartUp,
    /// Stops trusting anything that was sent. A flush is refused until `EndStartUp`.
    BeginStartUp,
    /// Should the rest fail, a flush can make up for it.
    EndStartUp,
    /// Every setting has been sent. A chip that is to sleep is sent to sleep now.
    SettingsSent,
    /// Does as much of [`Plan::restore`](crate::Plan::restore) as the chip may have missed.
    Flush,
    /// A flush is refused until a sequence of this group reaches its `EndSequence`.
    BeginSequence {
        group: u8,
    },
    EndSequence,
    /// If the chip lacks more than the procedure sends, a flush takes the place of the steps that
    /// are left.
    CatchUp,
}

impl Step {
    /// Adds a `Configure`, or lengthens the last one: one loop takes less flash than many calls.
    pub(crate) fn configure(steps: &mut Vec<Self>, more: Range<usize>) {
        match steps.last_mut() {
            _ if more.is_empty() => {}
            Some(Self::Configure { slots }) if slots.end == more.start => slots.end = more.end,
            _ => steps.push(Self::Configure { slots: more }),
        }
    }
}

impl Procedure<'_> {
    pub fn waits(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step, Step::Wait { .. }))
    }
}
