//! The firmware example, for a crate's rustdoc and its register docs.

use vinka_model::{Chip, Glass, Name};

use crate::chip::registers;
use crate::mode::Mode;
use crate::naming::RustName;
use crate::spelling;
use crate::transport::{Example, Transport};

/// A whole function that starts a part and lights one cell or, without a display, reads its keys.
pub fn example(chip: &Chip) -> Option<String> {
    let Some(display) = &chip.display else {
        return reading_keys(chip);
    };
    let (seg, com) = display.initial_map().cells().next().unwrap_or_default();
    let outputs = &display.outputs;
    let body = format!(
        "lcd.set({seg}, {com}, true)?; // {}{seg}, {}{com}; in memory only\nlcd.flush() // sends what changed",
        outputs.seg, outputs.com
    );
    Some(starting(chip, &chip.name, "lcd", Some("Config"), &body))
}

fn reading_keys(chip: &Chip) -> Option<String> {
    let (register, variable) = (chip.key_register()?, spelling::variable(chip));
    let Example::Given { name, hal_trait } = Transport::new(&chip.bus, Mode::Blocking).example
    else {
        return None;
    };
    let bound = hal_trait.rsplit("::").next()?;
    let (module, driver) = (chip.name.member(), chip.name.type_name());
    let (read, key) = (
        registers::method(register),
        registers::variant(&register.keys[0]),
    );
    let (delay, init) = match chip.init {
        Some(_) => (
            ", delay: &mut impl embedded_hal::delay::DelayNs",
            format!("{variable}.init(delay, Default::default())?;\n    "),
        ),
        None => Default::default(),
    };
    Some(format!(
        "use embedded_hal::{hal_trait};
use {module}::{{Error, {driver}, registers::Key}};

fn is_pressed<I: {bound}>({name}: I{delay}) -> Result<bool, Error<I::Error>> {{
    let mut {variable} = {driver}::new({name});
    {init}Ok({variable}.{read}()?.is_pressed(Key::{key}))
}}"
    ))
}

/// A function that starts the driver for `name` as `variable`, with the default of the type
/// `config` if it takes one, and goes on with the lines of `body`.
pub(crate) fn starting(
    chip: &Chip,
    name: &Name,
    variable: &str,
    config: Option<&str>,
    body: &str,
) -> String {
    let driver = name.type_name();
    let mut imports: Vec<&str> = config.into_iter().chain(["Error", &driver]).collect();
    let config = config.map(|config| format!("{config}::default()"));
    let (hal_imports, signature, bus, init) = match Transport::new(&chip.bus, Mode::Blocking)
        .example
    {
        Example::Given { name, hal_trait } => {
            let bound = hal_trait.rsplit("::").next().unwrap_or_default();
            let config = config
                .map(|config| format!(", {config}"))
                .unwrap_or_default();
            (
                hal_trait,
                format!(
                    "<I: {bound}>({name}: I, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>>"
                ),
                name.to_owned(),
                format!("init(delay{config})"),
            )
        }
        Example::Pins {
            type_name,
            pins,
            reads_data,
        } => {
            imports.push(type_name);
            let error = if driver == "E" { "PinError" } else { "E" };
            let parameter = |pin: &&str| {
                let is_input = reads_data && Some(pin) == pins.last();
                let input = if is_input { " + digital::InputPin" } else { "" };
                format!("    {pin}: impl OutputPin<Error = {error}>{input},\n")
            };
            let parameters: String = pins.iter().map(parameter).collect();
            (
                "digital::{self, OutputPin}",
                format!(
                    "<{error}: digital::Error>(\n{parameters}    delay: impl DelayNs,\n) -> Result<(), Error<{error}>>"
                ),
                format!("{type_name}::new({}, delay)", pins.join(", ")),
                format!("init_with_bus_delay({})", config.unwrap_or_default()),
            )
        }
    };
    let (module, imports, body) = (
        name.member(),
        imports.join(", "),
        body.replace('\n', "\n    "),
    );
    format!(
        "use embedded_hal::{{delay::DelayNs, {hal_imports}}};
use {module}::{{{imports}}};

fn show{signature} {{
    let mut {variable} = {driver}::new({bus});
    {variable}.{init}?;
    {body}
}}"
    )
}

/// The same for a glass whose chips each have a bus.
pub(crate) fn starting_on_buses(glass: &Glass, body: &str) -> String {
    let (module, driver) = (glass.name.member(), glass.name.type_name());
    let transport = Transport::new(&glass.chip.bus, Mode::Blocking);
    let bound = match transport.example {
        Example::Given { hal_trait, .. } => format!("embedded_hal::{hal_trait}"),
        Example::Pins { type_name, .. } => format!("{module}::{type_name}Bus"),
    };
    let (count, body) = (glass.chip_count(), body.replace('\n', "\n    "));
    format!(
        "use embedded_hal::delay::DelayNs;
use {module}::{{Error, {driver}}};

fn show<I: {bound}>(buses: [I; {count}], delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {{
    let mut display = {driver}::new(buses);
    display.init(delay)?;
    {body}
}}"
    )
}
