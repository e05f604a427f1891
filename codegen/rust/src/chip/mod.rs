//! A part's driver crate, one emitter a module.

mod commands;
pub(crate) mod config;
mod driver;
pub(crate) mod duty;
pub(crate) mod field;
mod pins;
mod protocol;
pub(crate) mod registers;
pub(crate) mod traits;
mod values;
mod waves;

use quote::quote;
use vinka_plan::Plan;

use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::exports;
use crate::transport::{Transport, constants};

pub(crate) fn module(plan: &Plan<'_>) -> Module {
    let chip = plan.chip;
    let doc = Doc::new(format!("A `no_std` driver for the {}.", escape(chip.name.as_str())))
        .and_slow_bus(chip)
        .and_text(&chip.summary)
        .and(format!(
            "Start at [`{}`]. The feature `async` adds its twin for embedded-hal-async; `defmt` adds `defmt::Format`.",
            chip.name.type_name()
        ));
    let transport = Transport::new(&chip.bus, Mode::Blocking);
    let power_on = (
        "POWER_ON_NS",
        "How long the bus must stay quiet after power-on.",
        chip.power_on_ns,
    );
    let timing = Module::new(
        "timing",
        Scope::Public,
        Doc::new("The bus's timing limits."),
    )
    .with_all([transport.timing, constants(&[power_on])]);

    let typed = chip
        .fields()
        .filter(|(_, field)| field::has_named_type(field));
    let described = typed
        .map(|(_, field)| &field.unique_name)
        .chain([&chip.name]);
    let for_drawing = ["Cells", "Layout", "OutOfRange", "SegmentLcd", "Walk"];
    let shared = plan
        .display
        .iter()
        .flat_map(|_| for_drawing)
        .chain(["Error"]);
    let for_keys = chip.key_register().map(|_| ["KeyEvent", "KeyEvents"]);
    let shared = shared.chain(for_keys.into_iter().flatten());
    let shared = shared.chain(transport.runtime_types);
    let exports = exports(&quote!(vinka_runtime), shared, described);
    let mut root = Module::new("chip", Scope::Public, doc).with_all([exports, transport.items]);
    root.children = vec![
        driver::module(plan, Mode::Blocking),
        driver::module(plan, Mode::Async),
        protocol::module(plan),
        timing,
        waves::module(plan),
    ];
    let optional = [
        (!chip.commands.is_empty()).then(|| commands::module(plan)),
        config::is_needed(plan).then(|| config::module(plan)),
        (plan.display.as_ref()).map(|display| duty::module(plan, display)),
        pins::module(chip),
        registers::module(chip),
        values::module(chip),
    ];
    root.children.extend(optional.into_iter().flatten());
    root.children.sort_by_key(|child| child.name);
    root
}
