//! What all of a driver's methods are written with.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Chip;
use vinka_plan::Plan;

use crate::chip::duty::marker;
use crate::mode::Mode;
use crate::transport::Transport;

pub(super) struct Emitter<'a> {
    pub plan: &'a Plan<'a>,
    pub chip: &'a Chip,
    pub mode: Mode,
    pub transport: Transport,
    pub name: Ident,
    /// What describes the part to the engine: `D`, or the only duty's marker, if it has a display.
    pub layout: TokenStream,
    /// `, D: duty::Duty`, if the part has a duty field.
    pub duty_parameter: Option<TokenStream>,
    /// The type with its parameters.
    pub target: TokenStream,
}

impl<'a> Emitter<'a> {
    pub fn new(plan: &'a Plan<'a>, mode: Mode) -> Self {
        let chip = plan.chip;
        let (transport, name) = (Transport::new(&chip.bus, mode), mode.type_name(&chip.name));
        let (bus, display) = (&transport.parameter, plan.display.as_ref());
        let (layout, duty_parameter, target) = match display {
            Some(display) if display.duty.is_some() => (
                quote!(D),
                Some(quote!(, D: duty::Duty)),
                quote!(#name<#bus, D>),
            ),
            Some(display) => {
                let only = marker(display.initial_map);
                (quote!(duty::#only), None, quote!(#name<#bus>))
            }
            None => (quote!(protocol::Part), None, quote!(#name<#bus>)),
        };
        Self {
            plan,
            chip,
            mode,
            transport,
            name,
            layout,
            duty_parameter,
            target,
        }
    }

    /// The engine's method that sends whatever the chip may lack.
    pub fn flush(&self) -> TokenStream {
        match self.plan.display {
            Some(_) => quote!(flush()),
            None => quote!(flush_settings()),
        }
    }

    /// An `impl` block for a bus with `bound`, or nothing if there are no methods.
    pub fn block(&self, bound: &TokenStream, methods: TokenStream) -> TokenStream {
        let Self {
            duty_parameter,
            target,
            ..
        } = self;
        let bus = &self.transport.parameter;
        match methods.is_empty() {
            true => methods,
            false => quote!(impl<#bus: #bound #duty_parameter> #target { #methods }),
        }
    }
}
