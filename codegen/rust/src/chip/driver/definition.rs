//! The driver's type, and its methods that do no I/O.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::Bus;

use super::Driver;
use crate::chip::shell::{Mode, Shell};
use crate::chip::{config, marker};
use crate::doc::{Doc, escape};

impl Driver<'_> {
    pub(super) fn definition(&self) -> TokenStream {
        let Shell {
            name,
            bus,
            bus_value,
            ..
        } = &self.shell;
        let Self {
            chip,
            layout,
            duty_parameter,
            full,
            ..
        } = self;
        let (engine, kind) = match self.mode {
            Mode::Blocking => (quote!(engine::blocking), "blocking"),
            Mode::Async => (quote!(engine::asynch), "async"),
        };
        let (link_type, link, field, option) = match chip.bus {
            Bus::I2c(_) => (
                quote!(I2cLink),
                quote!(engine::I2cLink { i2c }),
                quote!(i2c),
                quote! {
                    /// Splits RAM accesses so that none has more than `bytes` after the I2C address, for a HAL
                    /// with such a limit. A command, or one data byte with its RAM address, is never split.
                    #[must_use]
                    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
                        self.driver.memory.limit_transfers(bytes);
                        self
                    }
                },
            ),
            Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
            Bus::ThreeWire(_) => (
                quote!(ThreeWireLink),
                quote!(engine::ThreeWireLink::new(
                    bus,
                    super::Supply::default().timing()
                )),
                quote!(wires),
                quote! {
                    /// Uses the timing for the chip's supply voltage. The default is that of the lowest.
                    #[must_use]
                    pub fn with_supply(mut self, supply: super::Supply) -> Self {
                        self.driver.link.timing = supply.timing();
                        self
                    }
                },
            ),
        };
        let doc = Doc::new(format!("The {kind} driver for the {}.", escape(chip.name.as_str()))).and(
            "It keeps the picture in memory: draw with [`Self::set`], then [`Self::flush`]. The chip's commands \
             are write-only, so it also remembers each setting, and changing one keeps the others.",
        );
        let settings = config::settings_of(chip, &quote!(Config::default()));
        let construct = quote! {
            let memory = engine::Memory::new(#settings);
            Self { driver: #engine::Driver { memory, link: #link } }
        };
        let initial = marker(chip.initial_map());
        let (default_duty, new, constructor) = match duty_parameter {
            None => (
                None,
                None,
                quote! {
                    /// Takes the bus, and sends nothing. Call [`Self::init`] next.
                    pub fn new(#bus_value: #bus) -> Self { #construct }
                },
            ),
            Some(_) => {
                let doc = Doc::new(format!(
                    "Takes the bus for {} duty, and sends nothing. Call [`Self::init`] next.",
                    chip.initial_map().duty
                ));
                let new = quote! {
                    impl<#bus> #name<#bus> {
                        #doc
                        pub fn new(#bus_value: #bus) -> Self {
                            Self::with_duty(#bus_value, duty::#initial)
                        }
                    }
                };
                (
                    Some(quote!(= duty::#initial)),
                    Some(new),
                    quote! {
                        /// Takes the bus for one of the [`duty`] markers, and sends nothing. Call [`Self::init`] next.
                        pub fn with_duty(#bus_value: #bus, _duty: D) -> Self { #construct }
                    },
                )
            }
        };
        quote! {
            #doc
            pub struct #name<#bus #duty_parameter #default_duty> {
                pub(crate) driver: #engine::Driver<#layout, engine::#link_type<#bus>>,
            }

            #new

            impl<#bus #duty_parameter> #full {
                #constructor

                #option

                /// Gives the bus back, and leaves the chip as it is.
                pub fn release(self) -> #bus {
                    self.driver.link.#field
                }

                /// Turns a cell on or off, in memory only.
                pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> {
                    self.driver.memory.canvas.set(seg, com, on)
                }

                /// Whether a cell is on in memory.
                pub fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> {
                    self.driver.memory.canvas.get(seg, com)
                }

                /// Turns every cell off, in memory only.
                pub fn clear(&mut self) {
                    self.driver.memory.canvas.clear();
                }

                /// For a glass's methods, which draw by position.
                #[doc(hidden)]
                pub fn picture_mut(&mut self) -> &mut <#layout as vinka_runtime::Layout>::Picture {
                    self.driver.memory.canvas.picture()
                }
            }
        }
    }
}
