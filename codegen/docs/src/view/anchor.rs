//! The IDs that links point at. Each starts with its kind, so no two kinds clash.

use vinka_model::Fraction;
use vinka_model::chip::{Command, Erratum, Field, Limit, Note, Package, Pin, Register, Section};

use crate::escape::slug;

pub const BUS: &str = "bus";

pub fn command(command: &Command) -> String {
    format!("command-{}", command.name.words())
}

pub fn field(command: &Command, field: &Field) -> String {
    format!("field-{}-{}", command.name.words(), field.name.words())
}

pub fn map(duty: Fraction) -> String {
    format!("ram-{}com", duty.0)
}

pub fn sequence(words: &str) -> String {
    format!("sequence-{words}")
}

pub fn package(package: &Package) -> String {
    format!("package-{}", package.name.words())
}

/// For the row of the pin table that starts with `pin`.
pub fn pin(package: &Package, pin: &Pin) -> String {
    format!("pin-{}-{}", package.name.words(), pin.number)
}

pub fn limits(section: Section) -> String {
    format!("limits-{}", section.key())
}

pub fn erratum(erratum: &Erratum) -> String {
    format!("erratum-{}", slug(&erratum.name))
}

pub fn limit(limit: &Limit) -> String {
    format!("figure-{}-{}", limit.section.key(), slug(&limit.symbol))
}

pub fn note(note: &Note) -> String {
    format!("note-{}", slug(&note.name))
}

pub fn register(register: &Register) -> String {
    format!("register-{}", register.name.words())
}
