//! The generated crate's names and expressions as text, for the register docs to quote. Each is
//! spelled by the code that emits it. They assume `use part::*`.

use vinka_model::Chip;
use vinka_model::chip::{Command, Display, Field, FieldKind, RamMap, Register};

use crate::chip::{duty, field, registers};
use crate::mode::Mode;
use crate::naming;
use crate::naming::RustName;

pub fn crate_name(chip: &Chip) -> String {
    chip.name.member()
}

/// The blocking driver's type, and the async one's.
pub fn drivers(chip: &Chip) -> [String; 2] {
    [Mode::Blocking, Mode::Async].map(|mode| mode.type_name(&chip.name).to_string())
}

/// What the examples call the driver.
pub fn variable(chip: &Chip) -> &'static str {
    chip.display.as_ref().map_or("chip", |_| "lcd")
}

/// How to get a driver for `map`.
pub fn constructor(chip: &Chip, display: &Display, map: &RamMap) -> String {
    let [driver, _] = drivers(chip);
    match map == display.initial_map() {
        true => format!("{driver}::new(bus)"),
        false => format!("{driver}::with_duty(bus, duty::{})", duty::marker(map)),
    }
}

pub fn command_type(command: &Command) -> String {
    format!("commands::{}", command.name.type_name())
}

/// The command whose word is `bits`.
pub fn command(command: &Command, bits: u32) -> String {
    let member =
        |field: &Field| format!("{}: {}", member(field), value(field, field.extract(bits)));
    let members: Vec<_> = command.fields.iter().map(member).collect();
    match members[..] {
        [] => command_type(command),
        _ => format!("{} {{ {} }}", command_type(command), members.join(", ")),
    }
}

/// A field's name in its command's struct, or its getter on a register.
pub fn member(field: &Field) -> String {
    field::member(field).to_string()
}

/// The expression for one of a field's codes.
pub fn value(field: &Field, code: u32) -> String {
    match (&field.kind, field.value(code)) {
        (FieldKind::Switch { .. }, _) => field.is_on(code).to_string(),
        (_, Some(value)) if field::is_duty(field) => {
            format!("duty::{}", naming::variant(&value.variant))
        }
        (_, Some(value)) => format!(
            "{}::{}",
            field::type_name(field),
            naming::variant(&value.variant)
        ),
        (_, None) => number(field, &code.to_string()),
    }
}

/// The expression for a number field, with `digits` as its value.
pub fn number(field: &Field, digits: &str) -> String {
    format!("{}::of::<{digits}>()", field::type_name(field))
}

/// Where the driver takes a field's value, besides the command itself.
pub fn accessors(chip: &Chip, field: &Field) -> Vec<String> {
    let [driver, _] = drivers(chip);
    let has_duties = field::is_duty(field) && chip.maps().len() > 1;
    let accessors = [
        has_duties.then(|| format!("{driver}::with_duty(bus, …)")),
        vinka_plan::has_setter(field)
            .then(|| format!("{}.{}(…)", variable(chip), field::setter_name(field))),
        (field.is_configurable()).then(|| format!("Config::{}", field.unique_name.member())),
    ];
    accessors.into_iter().flatten().collect()
}

/// The call that reads a register, and the type that it gives.
pub fn register(chip: &Chip, register: &Register) -> [String; 2] {
    [
        format!("{}.{}()", variable(chip), registers::method(register)),
        format!("registers::{}", register.name.type_name()),
    ]
}
