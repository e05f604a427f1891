//! The driver's type, and its methods that do no I/O.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::RamMap;
use vinka_plan::StartUp;

use super::emitter::Emitter;
use crate::chip::config;
use crate::chip::duty::marker;
use crate::doc::{Doc, escape};

/// Of a bus's options, the one that only a part with RAM has.
const RAM_OPTION: &str = "with_max_transfer";

impl Emitter<'_> {
    pub(super) fn definition(&self) -> TokenStream {
        let Self {
            plan,
            chip,
            name,
            layout,
            duty_parameter,
            target,
            ..
        } = self;
        let (bus, argument) = (&self.transport.parameter, &self.transport.argument);
        let (link_type, link) = (&self.transport.link_type, &self.transport.link);
        let (engine, kind) = (self.mode.engine(), self.mode.pick("blocking", "async"));
        let mut doc = Doc::new(format!(
            "The {kind} driver for the {}.",
            escape(chip.name.as_str())
        ))
        .and_slow_bus(chip);
        if plan.display.is_some() {
            doc = doc.and(
                "It keeps the picture in memory: draw with [`Self::set`], then [`Self::flush`]. The chip's commands \
                 are write-only, so it also remembers each setting, and changing one keeps the others.",
            );
        }
        let default_duty = self.default_duty().map(|map| {
            let initial = marker(map);
            quote!(= duty::#initial)
        });
        let (constructor, settings) = match config::is_needed(plan) {
            true => (
                quote!(with_config(#argument: #bus, config: Config)),
                config::slots_of(plan, &quote!(config)),
            ),
            false => (quote!(on(#argument: #bus)), quote!([])),
        };
        let constructors = self.constructors();
        let options = self.transport.options.iter();
        let options =
            options.filter(|option| plan.display.is_some() || option.method != RAM_OPTION);
        let options = options.map(|option| option.definition(&quote!(super), &quote!(self.driver)));
        let start_up = plan
            .start_up
            .as_ref()
            .map(|start_up| self.start_up_in_memory(start_up));
        let bus_field = if argument == "bus" {
            quote!(bus)
        } else {
            quote!(bus: #argument)
        };
        quote! {
            #doc
            pub struct #name<#bus #duty_parameter #default_duty> {
                pub(crate) driver: #engine::Driver<#layout, #link_type, #bus>,
            }

            #constructors

            impl<#bus #duty_parameter> #target {
                pub(crate) const fn #constructor -> Self {
                    let state = engine::State::new(#settings);
                    Self { driver: #engine::Driver { state, link: #link, #bus_field } }
                }

                #(#options)*

                /// Gives the bus back, and leaves the chip as it is.
                pub fn release(self) -> #bus {
                    self.driver.bus
                }

                #start_up
            }
        }
    }

    /// The map that `new` gives, if the driver's type can have another.
    fn default_duty(&self) -> Option<&RamMap> {
        let display = self.plan.display.as_ref()?;
        display.duty.map(|_| display.initial_map)
    }

    fn start_up_in_memory(&self, start_up: &StartUp<'_>) -> TokenStream {
        let mut resume_doc = "`config` must be what the chip runs with.".to_owned();
        if self.plan.display.is_some() {
            resume_doc += " The glass keeps what it shows until something is drawn. The flush after that \
                sends the whole picture, so draw all of it. Draw before `recover` too, or it blanks the glass.";
        }
        if self.plan.wake.is_some() {
            resume_doc += " If the chip may be asleep, call `wake` as well.";
        }
        let resume_doc = Doc::new(
            "Takes over a chip that `init` started before the MCU lost its RAM, and sends nothing.",
        )
        .and(resume_doc);
        let running = self
            .plan
            .settings
            .running
            .iter()
            .map(|change| self.remember(change));
        let [resume, init] = [&start_up.resume, &start_up.init].map(|steps| self.in_memory(steps));
        quote! {
            #resume_doc
            pub fn resume(&mut self, config: Config) {
                #resume
            }

            /// What `init` does in memory. `recover` does the rest, and its future need not hold a `Config`.
            #[doc(hidden)]
            pub fn prepare_start(&mut self, config: Config) {
                #init
            }

            /// What start-up changes besides the configuration.
            fn remember_running(&mut self) {
                #(#running)*
            }
        }
    }

    fn constructors(&self) -> TokenStream {
        let (name, duty_parameter) = (&self.name, &self.duty_parameter);
        let target = &self.target;
        let (bus, argument) = (&self.transport.parameter, &self.transport.argument);
        let accepts = &self.transport.accepts;
        let doc = |duty: &str| {
            let next = (self.plan.start_up.as_ref())
                .map_or("", |_| "Call [`Self::init`] or [`Self::resume`] next.");
            Doc::new(format!("Takes {accepts}{duty}, and sends nothing. {next}"))
        };
        let construct = match config::is_needed(self.plan) {
            true => quote!(Self::with_config(#argument, Config::DEFAULT)),
            false => quote!(Self::on(#argument)),
        };
        let with_duty = duty_parameter.as_ref().map(|_| {
            let doc = doc(" for one of the [`duty`] markers");
            quote! {
                impl<#bus #duty_parameter> #target {
                    #doc
                    pub const fn with_duty(#argument: #bus, _duty: D) -> Self { #construct }
                }
            }
        });
        let duty = self
            .default_duty()
            .map(|map| format!(" for {} duty", map.duty));
        let doc = doc(&duty.unwrap_or_default());
        quote! {
            impl<#bus> #name<#bus> {
                #doc
                pub const fn new(#argument: #bus) -> Self { #construct }
            }

            #with_duty
        }
    }
}
