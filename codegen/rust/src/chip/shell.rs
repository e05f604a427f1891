//! What differs between buses, and between blocking and async code.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::chip::{Bus, BusKind};
use vinka_model::{Chip, Name};

use crate::source::{Source, source};
use crate::tokens::ident;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Blocking,
    Async,
}

/// The pieces that a driver's or a glass's methods are written with.
pub(crate) struct Shell {
    /// The type that has the methods.
    pub name: Ident,
    /// `async` and a space, or nothing.
    pub asyncness: Source,
    /// `.await`, or nothing.
    pub wait: Source,
    /// The bus's type parameter.
    pub bus: Ident,
    /// The constructor's argument.
    pub bus_value: Ident,
    pub bound: Source,
    /// What a method that uses the bus returns.
    pub outcome: Source,
    /// Brings the traits of `bound` into scope.
    pub imports: TokenStream,
}

impl Shell {
    pub fn new(name: &Name, bus: BusKind, mode: Mode) -> Self {
        let (suffix, asyncness, wait, hal) = match mode {
            Mode::Blocking => ("", "", "", quote!(hal)),
            Mode::Async => ("Async", "async ", ".await", quote!(hal_async)),
        };
        let (bus, bus_value, bound, imports) = match bus {
            BusKind::I2c => (
                "I2C",
                "i2c",
                source!("I2c"),
                quote!(use vinka_runtime::engine::#hal::{delay::DelayNs, i2c::I2c};),
            ),
            BusKind::TwoWire | BusKind::Strobe => unreachable!("no part has this bus yet"),
            BusKind::ThreeWire => (
                "BUS",
                "bus",
                source!("Wires<Delay: DelayNs>"),
                quote!(use vinka_runtime::{Wires, engine::#hal::delay::DelayNs};),
            ),
        };
        let bus = ident(bus);
        Self {
            name: ident(&(name.type_name() + suffix)),
            asyncness: Source(asyncness.into()),
            wait: Source(wait.into()),
            outcome: source!("Result<(), Error<{bus}::Error>>"),
            bus,
            bus_value: ident(bus_value),
            bound,
            imports,
        }
    }
}

/// A doctest that starts the type for `name` as `variable`, and goes on with `body`.
pub(crate) fn example(
    chip: &Chip,
    name: &Name,
    variable: &str,
    imports: &str,
    config: &str,
    body: &[String],
) -> Vec<String> {
    let (module, driver) = (name.member(), name.type_name());
    let head = match chip.bus {
        Bus::I2c(_) => format!(
            "use embedded_hal::{{delay::DelayNs, i2c::I2c}};
use {module}::{{{imports}}};

fn show<I: I2c>(i2c: I, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {{
    let mut {variable} = {driver}::new(i2c);
    {variable}.init({})?;",
            format!("delay, {config}").trim_end_matches(", ")
        ),
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(_) => format!(
            "use embedded_hal::{{delay::DelayNs, digital::OutputPin}};
use {module}::{{{imports}, ThreeWire}};

fn show<P: OutputPin>(cs: P, wr: P, data: P, delay: impl DelayNs) -> Result<(), Error<P::Error>> {{
    let mut {variable} = {driver}::new(ThreeWire::new(cs, wr, data, delay));
    {variable}.init_with_bus_delay({config})?;"
        ),
    };
    let body = body.iter().map(|line| format!("    {line}"));
    let lines = head
        .lines()
        .map(str::to_owned)
        .chain(body)
        .chain(["}".to_owned()]);
    ["```".to_owned()]
        .into_iter()
        .chain(lines)
        .chain(["```".to_owned()])
        .collect()
}
