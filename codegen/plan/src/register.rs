//! How a register is read.

use vinka_model::Chip;
use vinka_model::chip::{BitString, Register};

use crate::settings::Settings;

/// A driver sends `select`, if any, waits for the register's `wait_ns`, and reads its `bytes`.
/// Each of its keys says how those show a press.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RegisterRead<'a> {
    pub register: &'a Register,
    /// The bits of the register's command.
    pub select: Option<BitString>,
    /// That command's slot, if it is remembered. After the read, the chip no longer has it so.
    pub overwrites: Option<usize>,
}

impl<'a> RegisterRead<'a> {
    pub(crate) fn new(chip: &Chip, settings: &Settings, register: &'a Register) -> Self {
        let select = register.select.as_ref();
        Self {
            register,
            select: select.map(|select| chip.commands[select.command].encode(&select.assignments)),
            overwrites: select.and_then(|select| settings.slot_of(select.command)),
        }
    }
}
