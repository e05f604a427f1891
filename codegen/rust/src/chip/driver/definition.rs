//! The driver's type, and its methods that do no I/O.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::Emitter;
use crate::chip::duty::marker;
use crate::chip::{config, protocol};
use crate::doc::{Doc, escape};
use crate::transport::Transport;

impl Emitter<'_> {
    pub(super) fn definition(&self) -> TokenStream {
        let Self {
            chip,
            name,
            layout,
            duty_parameter,
            target,
            ..
        } = self;
        let Transport {
            parameter: bus,
            argument,
            link_type,
            link,
            ..
        } = &self.transport;
        let (engine, kind) = (self.mode.engine(), self.mode.pick("blocking", "async"));
        let doc = Doc::new(format!("The {kind} driver for the {}.", escape(chip.name.as_str()))).and(
            "It keeps the picture in memory: draw with [`Self::set`], then [`Self::flush`]. The chip's commands \
             are write-only, so it also remembers each setting, and changing one keeps the others.",
        );
        let initial = marker(chip.initial_map());
        let default_duty = duty_parameter.as_ref().map(|_| quote!(= duty::#initial));
        let settings = config::slots_of(chip, &quote!(config));
        let constructors = self.constructors();
        let options = self.transport.options.iter();
        let options = options.map(|option| option.definition(&quote!(super), &quote!(self.driver)));
        let running = self
            .plan
            .settings
            .running
            .iter()
            .map(|change| protocol::remember(chip, change));
        let outputs = &chip.outputs;
        let set_doc = Doc::new(format!(
            "Turns the cell at a {} and a {} on or off, in memory only.",
            escape(&outputs.seg),
            escape(&outputs.com)
        ));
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
                pub(crate) const fn with_config(#argument: #bus, config: Config) -> Self {
                    let state = engine::State::new(#settings);
                    Self { driver: #engine::Driver { state, link: #link, #bus_field } }
                }

                #(#options)*

                /// Gives the bus back, and leaves the chip as it is.
                pub fn release(self) -> #bus {
                    self.driver.bus
                }

                /// Takes over a chip that `init` started before the MCU lost its RAM, and sends nothing.
                ///
                /// `config` must be what the chip runs with. The glass keeps what it shows until something
                /// is drawn. The flush after that sends the whole picture, so draw all of it.
                pub fn resume(&mut self, config: Config) {
                    self.remember_config(config);
                    self.driver.state.resume();
                }

                #set_doc
                pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
                    self.driver.state.set(seg, com, on)
                }

                /// Whether a cell is on in memory.
                pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
                    self.driver.state.get(seg, com)
                }

                /// Turns every cell off, in memory only.
                pub fn clear(&mut self) {
                    self.driver.state.clear();
                }

                /// For a glass's methods, which draw by position.
                #[doc(hidden)]
                pub fn picture_mut(&mut self) -> &mut <#layout as super::Layout>::Picture {
                    self.driver.state.picture_mut()
                }

                /// What `init` does in memory. `recover` does the rest, and its future need not hold a `Config`.
                #[doc(hidden)]
                pub fn prepare_start(&mut self, config: Config) {
                    self.clear();
                    self.remember_config(config);
                }

                fn remember_config(&mut self, config: Config) {
                    self.driver.state.replace_settings(#settings);
                    self.remember_running();
                }

                /// What start-up changes besides the configuration.
                fn remember_running(&mut self) {
                    #(#running)*
                }
            }
        }
    }

    fn constructors(&self) -> TokenStream {
        let Self {
            name,
            duty_parameter,
            target,
            ..
        } = self;
        let Transport {
            parameter: bus,
            argument,
            accepts,
            ..
        } = &self.transport;
        let doc = |duty: &str| {
            let next = "Call [`Self::init`] or [`Self::resume`] next.";
            Doc::new(format!("Takes {accepts}{duty}, and sends nothing. {next}"))
        };
        let construct = quote!(Self::with_config(#argument, Config::DEFAULT));
        let with_duty = duty_parameter.as_ref().map(|_| {
            let doc = doc(" for one of the [`duty`] markers");
            quote! {
                impl<#bus #duty_parameter> #target {
                    #doc
                    pub const fn with_duty(#argument: #bus, _duty: D) -> Self { #construct }
                }
            }
        });
        let duty = with_duty
            .as_ref()
            .map(|_| format!(" for {} duty", self.chip.initial_map().duty));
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
