//! The generated driver's names, as the docs quote them.

use vinka_model::Chip;
use vinka_model::chip::{BusKind, Command, Field, FieldKind, Role};

pub fn command_type(command: &Command) -> String {
    format!("commands::{}", command.name.type_name())
}

/// The expression for one of a field's codes.
pub fn value(field: &Field, code: u32) -> String {
    match (&field.kind, field.value(code)) {
        (FieldKind::Switch { .. }, _) => field.is_on(code).to_string(),
        (_, Some(value)) if field.role == Some(Role::Duty) => format!("duty::{}", value.variant),
        (_, Some(value)) => format!("{}::{}", field.unique_name.type_name(), value.variant),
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

/// A whole function that lights one cell. It compiles against the generated crate.
pub fn example(chip: &Chip) -> String {
    let (package, driver) = (chip.name.member(), chip.name.type_name());
    let seg = chip.initial_map().segs[0];
    let start = match chip.bus.kind() {
        BusKind::I2c => format!(
            "use embedded_hal::{{delay::DelayNs, i2c::I2c}};
use {package}::{{Config, Error, {driver}}};

fn light_one_cell<I: I2c>(i2c: I, mut delay: impl DelayNs) -> Result<(), Error<I::Error>> {{
    let mut lcd = {driver}::new(i2c);
    lcd.init(&mut delay, Config::default())?;"
        ),
        BusKind::TwoWire | BusKind::Strobe => unreachable!("no part has this bus yet"),
        BusKind::ThreeWire => format!(
            "use embedded_hal::{{delay::DelayNs, digital::{{self, OutputPin}}}};
use {package}::{{Config, Error, ThreeWire, {driver}}};

fn light_one_cell<E: digital::Error>(
    cs: impl OutputPin<Error = E>,
    wr: impl OutputPin<Error = E>,
    data: impl OutputPin<Error = E>,
    bus_delay: impl DelayNs,
) -> Result<(), Error<E>> {{
    let bus = ThreeWire::new(cs, wr, data, bus_delay);
    let mut lcd = {driver}::new(bus);
    lcd.init_with_bus_delay(Config::default())?;"
        ),
    };
    format!(
        "{start}
    lcd.set({seg}, 0, true)?; // SEG{seg}, COM0; in memory only
    lcd.flush()?; // sends what changed
    Ok(())
}}"
    )
}
