//! The driver's type, in its blocking and its async form.

mod definition;
mod emitter;
mod procedures;
mod raw_access;
mod setters;

use quote::quote;
use vinka_plan::Plan;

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
        init: "init",
    };
    let imports = emitter.transport.imports(mode);
    let export = mode.pick(
        None,
        Some(quote!(
            pub use vinka_runtime::SegmentLcdAsync;
        )),
    );
    Module::new(name, scope, Doc::new(doc)).with_all([
        quote!(use super::{Config, OutOfRange, duty, protocol}; #imports #export),
        emitter.definition(),
        emitter.procedures(),
        emitter.setters(),
        emitter.raw_access(),
        traits.debug(&emitter.name),
        traits.display_traits(),
    ])
}
