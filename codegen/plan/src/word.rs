//! How a command's bits are put together.

use vinka_model::Chip;
use vinka_model::chip::{Field, FieldId, Role};

/// A command that a driver sends, and where each of its fields comes from.
#[derive(Debug, Clone, PartialEq)]
pub struct Word {
    pub command: usize,
    /// Its bits, with those that the caller decides as 0.
    pub fixed_bits: u32,
    /// By field.
    pub sources: Vec<Source>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// This code, which `fixed_bits` has in its place.
    Fixed(u32),
    /// The field's member of the caller's configuration.
    Config,
    /// The code of the driver's duty.
    Duty,
}

impl Word {
    /// These bits, but at the driver's duty, which its buffers are laid out for.
    pub(crate) fn fixed(chip: &Chip, command: usize, bits: u32) -> Self {
        Self::new(chip, command, bits, |_| false)
    }

    pub(crate) fn new(
        chip: &Chip,
        command: usize,
        mut bits: u32,
        is_from_config: fn(&Field) -> bool,
    ) -> Self {
        let sources = chip.commands[command].fields.iter().map(|field| {
            let source = match field.role {
                Some(Role::Duty) => Source::Duty,
                _ if is_from_config(field) => Source::Config,
                _ => return Source::Fixed(field.extract(bits)),
            };
            bits &= !field.mask();
            source
        });
        Self {
            command,
            sources: sources.collect(),
            fixed_bits: bits,
        }
    }

    /// The bits that are sent, given the codes that the caller decides. A field's last code counts.
    pub fn bits(&self, chip: &Chip, inputs: &[(FieldId, u32)]) -> u32 {
        let taken = inputs.iter().filter(|(id, _)| {
            id.command == self.command && !matches!(self.sources[id.field], Source::Fixed(_))
        });
        taken.fold(self.fixed_bits, |bits, (id, code)| {
            let field = chip.field(*id);
            bits & !field.mask() | field.place(*code)
        })
    }
}

/// Bits of a field that move together: `(code & mask) << shift` puts them in their place.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Run {
    pub mask: u32,
    /// Negative for a shift to the right.
    pub shift: i32,
}

/// The runs of a command's field, or a register's. Most fields are one.
pub fn runs(field: &Field) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (bit, position) in (0..i32::from(field.width())).rev().zip(&field.positions) {
        let (mask, shift) = (1 << bit, i32::from(*position) - bit);
        match runs.iter_mut().find(|run| run.shift == shift) {
            Some(run) => run.mask |= mask,
            None => runs.push(Run { mask, shift }),
        }
    }
    runs
}
