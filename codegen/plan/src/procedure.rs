//! A driver's method that follows one of the description's sequences.

use std::ops::Range;

use vinka_model::chip::{Assignment, Sequence};

use crate::settings::{Change, Settings};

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
    /// Sends the remembered commands in these slots.
    Configure {
        slots: Range<usize>,
    },
    /// Writes the whole picture.
    WritePicture,
    /// Stops trusting anything that was sent. A flush is refused until `EndStartUp`.
    BeginStartUp,
    /// Should the rest fail, a flush can make up for it.
    EndStartUp,
    /// Every setting has been sent.
    SettingsSent,
    /// Does what [`Step::restoring`] lists, by the driver's flush, which takes no more flash.
    Flush,
    /// A flush is refused until a sequence of this group reaches its `EndSequence`.
    BeginSequence {
        group: u8,
    },
    EndSequence,
    /// Flushes, if the chip missed anything in standby.
    CatchUp,
}

impl Step {
    /// What a flush does when it trusts neither the chip's settings nor its RAM.
    pub fn restoring(settings: &Settings) -> Vec<Self> {
        let mut steps = Vec::new();
        Self::configure(&mut steps, 0..settings.before_picture);
        steps.push(Self::WritePicture);
        Self::configure(&mut steps, settings.after_picture..settings.slots.len());
        steps.push(Self::SettingsSent);
        steps
    }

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
