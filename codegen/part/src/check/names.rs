//! All that a part names, for the back end to judge.

use vinka_read::Name;

use super::commands::raw_field;
use crate::chip::{Command, Field, FieldId, Register};
use crate::declaration::{Declaration, Declarations};
use crate::format;

pub(super) fn declarations<'a>(
    raw: &format::Chip,
    name: Option<&'a Name>,
    commands: &'a [Command],
    registers: &'a [Register],
) -> Declarations<'a> {
    let mut all = Declarations::new(&raw.name, name);
    for (index, ((key, _), command)) in raw.commands.0.iter().zip(commands).enumerate() {
        all.add(key.span, Declaration::Command(&command.name));
        for (field, checked) in command.fields.iter().enumerate() {
            if let Some((key, raw)) = raw_field(
                &raw.commands,
                FieldId {
                    command: index,
                    field,
                },
            ) {
                all.add(key.span, Declaration::CommandField(checked));
                all.add_values(&raw.values, variants(checked));
            }
        }
    }
    for ((key, raw), register) in raw.registers.readable().zip(registers) {
        all.add(key.span, Declaration::Register(&register.name));
        for ((key, raw), checked) in raw.fields.readable().zip(&register.fields) {
            all.add(key.span, Declaration::RegisterField(&checked.field));
            all.add_values(&raw.values, variants(&checked.field));
        }
    }
    all.add_keys(&raw.sequences, Name::new, Declaration::Sequence);
    all.add_keys(&raw.packages, Name::part, Declaration::Package);
    all
}

fn variants(field: &Field) -> impl Iterator<Item = &str> {
    field.values().iter().map(|value| &*value.variant)
}
