//! The generated driver's names, as the docs quote them.

use vinka_model::Chip;
use vinka_model::chip::{Command, Field, FieldKind, Role};
use vinka_rust::RustName;

pub fn command_type(command: &Command) -> String {
    format!("commands::{}", command.name.type_name())
}

/// The expression for one of a field's codes.
pub fn value(field: &Field, code: u32) -> String {
    match (&field.kind, field.value(code)) {
        (FieldKind::Switch { .. }, _) => field.is_on(code).to_string(),
        (_, Some(value)) if field.role == Some(Role::Duty) => format!("duty::{}", value.variant),
        (_, Some(value)) => format!(
            "{}::{}",
            field.unique_name.type_name(),
            vinka_rust::variant(&value.variant)
        ),
        (_, None) => number(field, &code.to_string()),
    }
}

/// The expression for a number field, with `digits` as its value.
pub fn number(field: &Field, digits: &str) -> String {
    format!("{}::of::<{digits}>()", field.unique_name.type_name())
}

/// The command with every field at its initial value.
pub fn initial_command(command: &Command) -> String {
    let member =
        |field: &Field| format!("{}: {}", field.name.member(), value(field, field.initial));
    let members: Vec<_> = command.fields.iter().map(member).collect();
    match members[..] {
        [] => command_type(command),
        _ => format!("{} {{ {} }}", command_type(command), members.join(", ")),
    }
}

/// Where the driver takes a field's value, besides the command itself.
pub fn accessors(chip: &Chip, field: &Field) -> Vec<String> {
    if field.role == Some(Role::Duty) {
        return vec![format!("{}::with_duty(bus, …)", chip.name.type_name())];
    }
    let setter = format!("lcd.set_{}(…)", field.unique_name.words());
    let member = format!("Config::{}", field.unique_name.member());
    let setter = field.is_setting().then_some(setter);
    setter
        .into_iter()
        .chain(field.is_configurable().then_some(member))
        .collect()
}
