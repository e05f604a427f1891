//! How a register is read.

use vinka_model::Chip;
use vinka_model::chip::{BitString, Register};

use crate::settings::Settings;

/// A driver sends `select`, waits for the register's `wait_ns`, and reads its `bytes`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RegisterRead<'a> {
    pub register: &'a Register,
    /// The bits of the register's command.
    pub select: BitString,
    /// That command's slot, if it is remembered. After the read, the chip no longer has it so.
    pub overwrites: Option<usize>,
}

impl<'a> RegisterRead<'a> {
    pub(crate) fn new(chip: &Chip, settings: &Settings, register: &'a Register) -> Self {
        Self {
            register,
            select: chip.commands[register.command].encode(&register.assignments),
            overwrites: settings.slot_of(register.command),
        }
    }
}
