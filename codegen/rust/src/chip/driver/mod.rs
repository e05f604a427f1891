//! The driver's type, in its blocking and its async form.

mod definition;
mod display;
mod emitter;
mod procedures;
mod reads;
mod setters;
mod steps;

use quote::quote;
use vinka_plan::{Plan, Procedure};

use super::config;
use super::traits::Traits;
use crate::doc::Doc;
use crate::mode::Mode;
use crate::module::{Module, Scope};
use emitter::Emitter;

pub(super) fn module(plan: &Plan<'_>, mode: Mode) -> Module {
    let (name, scope, doc) = mode.pick(
        ("driver", Scope::Flattened, "The blocking driver."),
        ("driver_async", Scope::Async, "The async driver."),
    );
    let emitter = Emitter::new(plan, mode);
    let traits = Traits {
        plan,
        mode,
        transport: &emitter.transport,
        target: emitter.target.clone(),
        more_parameters: emitter.duty_parameter.clone().unwrap_or_default(),
        chip: quote!(self),
        root: quote!(super),
        layout: emitter.layout.clone(),
        chips: 1,
        init: "init",
    };
    let imports = match plan.start_up.is_some() || plan.procedures().any(Procedure::waits) {
        true => emitter.transport.imports(mode),
        false => emitter.transport.imports_without_delay(mode),
    };
    let config = config::is_needed(plan).then(|| quote!(Config,));
    let display = plan.display.as_ref();
    let for_drawing = display.map(|_| quote!(OutOfRange, duty,));
    let export = display.filter(|_| mode == Mode::Async).map(|_| {
        quote!(
            pub use vinka_runtime::SegmentLcdAsync;
        )
    });
    Module::new(name, scope, Doc::new(doc)).with_all([
        quote!(use super::{#config #for_drawing protocol}; #imports #export),
        emitter.definition(),
        emitter.procedures(),
        emitter.setters(),
        display
            .map(|display| emitter.display(display))
            .unwrap_or_default(),
        emitter.reads(),
        traits.debug(&emitter.name),
        traits.display_traits(),
    ])
}
