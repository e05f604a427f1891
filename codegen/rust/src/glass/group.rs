//! For a glass on several chips: one type with the methods of a part's driver, made of a driver for
//! each chip. The glass's type uses it as it would use a single driver.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_model::chip::Role;
use vinka_model::glass::Member;
use vinka_plan::glass::picture_bytes;
use vinka_plan::{Plan, Procedure};

use crate::chip::duty::marker;
use crate::chip::field;
use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::naming::{self, RustName};
use crate::tokens::{count, derives, hex, ident};
use crate::transport::Transport;

/// The public module that names the chips.
pub(super) fn names_module(chips: &[Member]) -> Module {
    let names = Vec::from_iter((chips.iter()).map(|chip| naming::variant(&chip.name.type_name())));
    let docs = (chips.iter()).map(|chip| Doc::new(format!("The chip {}.", escape(&chip.title()))));
    let (derives, length) = (derives(false), count(chips.len()));
    Module::new("chips", Scope::Public, Doc::new("The glass's chips.")).with_all([
        quote! {
            /// One of the chips, for `chip_mut`.
            #derives
            pub enum Chip { #(#docs #names),* }
        },
        quote! {
            impl Chip {
                /// Every chip, in the order of the description.
                pub const ALL: [Self; #length] = [#(Self::#names),*];
            }
        },
    ])
}

/// The type of one chip's driver on `bus`.
pub(super) fn driver_type(glass: &Glass, mode: Mode, bus: &TokenStream) -> TokenStream {
    let (driver, duty) = (mode.type_name(&glass.chip.name), marker(&glass.map));
    let duty = glass.map.duty_code.map(|_| quote!(, chip::duty::#duty));
    quote!(chip::#driver<#bus #duty>)
}

/// A new driver on `bus` with the settings `config`, for the chip at `address`.
pub(super) fn new_driver(
    glass: &Glass,
    mode: Mode,
    bus: &TokenStream,
    address: Option<u8>,
) -> TokenStream {
    let driver = mode.type_name(&glass.chip.name);
    let address = address.map(|address| hex(address.into())).into_iter();
    quote!(chip::#driver::with_config(#bus, config) #(.with_address(chip::I2cAddress::of::<#address>()))*)
}

pub(super) struct Group<'a> {
    pub glass: &'a Glass,
    pub plan: &'a Plan<'a>,
    pub mode: Mode,
    pub transport: &'a Transport,
}

impl Group<'_> {
    pub fn module(&self) -> Module {
        let imports = self.transport.imports(self.mode);
        let doc = Doc::new("A driver for each chip, behind the methods of one.");
        Module::new("group", Scope::Private, doc).with_all([
            quote! {
                use super::super::{chip, chips::Chip, common::GLASS_WORDS};
                #imports
                use engine::several::{Backlog, Call, Pictures, Waiting};
            },
            self.definition(),
            self.in_memory(),
            self.on_the_bus(),
        ])
    }

    fn definition(&self) -> TokenStream {
        let (glass, mode, bus) = (self.glass, self.mode, &self.transport.parameter);
        let (chips, bytes) = (count(glass.chip_count()), count(picture_bytes(glass)));
        let (duty, driver) = (marker(&glass.map), driver_type(glass, mode, &quote!(#bus)));
        let brightness = glass.chip.role(Role::Brightness).map_or(quote!(()), |id| {
            field::rust_type(glass.chip.field(id), &quote!(chip))
        });
        let common_fields = quote! {
            pictures: Pictures<chip::duty::#duty, #chips, #bytes>,
            backlog: Backlog<#brightness, #chips>,
        };
        let common_values = quote!(pictures: Pictures::BLANK, backlog: Backlog::EMPTY);
        if glass.has_several_buses() {
            let new = new_driver(glass, mode, &quote!(bus), None);
            return quote! {
                pub struct Group<#bus> { drivers: [#driver; #chips], #common_fields }

                impl<#bus> Group<#bus> {
                    pub fn with_config(buses: [#bus; #chips], config: chip::Config) -> Self {
                        Self { drivers: buses.map(|bus| #new), #common_values }
                    }

                    pub fn release(self) -> [#bus; #chips] {
                        self.drivers.map(|driver| driver.release())
                    }

                    /// A chip's driver, with its share of the picture.
                    pub fn select(&mut self, chip: Chip) -> &mut #driver {
                        let selected = &mut self.drivers[chip as usize];
                        self.pictures.hand_to(chip as usize, &mut selected.driver.state);
                        selected
                    }
                }
            };
        }
        let (argument, parked_type) = (
            &self.transport.argument,
            driver_type(glass, mode, &quote!(())),
        );
        let on_bus = new_driver(glass, mode, &quote!(#argument), glass.chips[0].address);
        let parked =
            (glass.chips.iter()).map(|chip| new_driver(glass, mode, &quote!(()), chip.address));
        quote! {
            /// One driver has the bus, and trades all else with the parked driver of the chip whose turn it is.
            pub struct Group<#bus> {
                on_bus: #driver,
                selected: Chip,
                parked: [#parked_type; #chips],
                #common_fields
            }

            impl<#bus> Group<#bus> {
                pub const fn with_config(#argument: #bus, config: chip::Config) -> Self {
                    Self { on_bus: #on_bus, selected: Chip::ALL[0], parked: [#(#parked),*], #common_values }
                }

                pub fn release(self) -> #bus {
                    self.on_bus.release()
                }

                /// A chip's driver, with its share of the picture.
                pub fn select(&mut self, chip: Chip) -> &mut #driver {
                    let on_bus = &mut self.on_bus.driver;
                    for traded in [self.selected, chip] {
                        let parked = &mut self.parked[traded as usize].driver;
                        core::mem::swap(&mut on_bus.state, &mut parked.state);
                        core::mem::swap(&mut on_bus.link, &mut parked.link);
                    }
                    self.selected = chip;
                    self.pictures.hand_to(chip as usize, &mut on_bus.state);
                    &mut self.on_bus
                }
            }
        }
    }

    fn in_memory(&self) -> TokenStream {
        let (bus, bytes) = (&self.transport.parameter, count(picture_bytes(self.glass)));
        quote! {
            // An element may take the name of the only method that would use one of these.
            #[allow(dead_code)]
            impl<#bus> Group<#bus> {
                pub fn picture_mut(&mut self) -> &mut [u8; #bytes] {
                    self.pictures.bytes_mut()
                }

                pub fn clear(&mut self) {
                    self.picture_mut().fill(0);
                }

                pub fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), chip::OutOfRange> {
                    self.pictures.set(seg, com, on)
                }

                pub fn get(&self, seg: u8, com: u8) -> Result<bool, chip::OutOfRange> {
                    self.pictures.get(seg, com)
                }

                pub fn resume(&mut self, config: chip::Config) {
                    self.backlog = Backlog::EMPTY;
                    for chip in Chip::ALL {
                        self.select(chip).resume(config);
                    }
                    self.pictures.resume();
                }

                pub fn prepare_start(&mut self, config: chip::Config) {
                    self.backlog = Backlog::EMPTY;
                    self.clear();
                    for chip in Chip::ALL {
                        self.select(chip).prepare_start(config);
                    }
                }
            }
        }
    }

    fn on_the_bus(&self) -> TokenStream {
        let (chip, plan) = (&self.glass.chip, self.plan);
        let (bus, bound) = (&self.transport.parameter, &self.transport.bound);
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let delay = quote!(delay: &mut impl DelayNs);
        let set_display =
            field::setter_name(chip.field(plan.expect_display().switch.setting.field));
        // Each method that needs no delay, and the arm that passes its call to a driver.
        let mut methods = vec![
            self.noted(quote!(flush(&mut self)), quote!(Flush), true),
            self.noted(quote!(redraw(&mut self)), quote!(Redraw), true),
            self.noted(
                quote!(#set_display(&mut self, on: bool)),
                quote!(Display(on)),
                false,
            ),
        ];
        let mut arms = vec![quote!(Call::Display(on) => driver.#set_display(on)#wait,)];
        if let Some(field) = chip.role(Role::Brightness).map(|id| chip.field(id)) {
            let (setter, kind) = (
                field::setter_name(field),
                field::rust_type(field, &quote!(chip)),
            );
            methods.push(self.noted(
                quote!(#setter(&mut self, value: #kind)),
                quote!(Brightness(value)),
                false,
            ));
            arms.push(quote!(Call::Brightness(value) => driver.#setter(value)#wait,));
        } else {
            arms.push(quote!(Call::Brightness(()) => Ok(()),));
        }
        for (name, call, procedure) in [
            ("sleep", "Sleep", &plan.sleep),
            ("wake", "Wake", &plan.wake),
        ] {
            let (name, call) = (ident(name), ident(call));
            if procedure.as_ref().is_some_and(Procedure::waits) {
                methods.push(self.waiting(
                    &quote!(#name(&mut self, #delay)),
                    &quote!(#name(delay)),
                    "SleepOrWake",
                ));
                arms.push(quote!(Call::#call => Err(Error::NeedsDelay),));
            } else {
                methods.push(self.noted(quote!(#name(&mut self)), quote!(#call), false));
                arms.push(quote!(Call::#call => driver.#name()#wait,));
            }
        }
        let recover = self.waiting(
            &quote!(recover(&mut self, #delay)),
            &quote!(recover(delay)),
            "StartUp",
        );
        let with_bus_delay = self.transport.delay_bound.as_ref().map(|bound| {
            let name = quote!(recover_with_bus_delay);
            let recover = self.waiting(&quote!(#name(&mut self)), &quote!(#name()), "StartUp");
            quote! {
                impl<#bus: #bound> Group<#bus> {
                    pub #asyncness fn init_with_bus_delay(&mut self, config: chip::Config) -> #outcome {
                        self.prepare_start(config);
                        self.#name()#wait
                    }

                    #recover
                }
            }
        });
        quote! {
            #[allow(dead_code)]
            impl<#bus: #bound> Group<#bus> {
                pub #asyncness fn init(&mut self, #delay, config: chip::Config) -> #outcome {
                    self.prepare_start(config);
                    self.recover(delay)#wait
                }

                #recover
                #(#methods)*

                /// Makes every call of the backlog, whatever fails, and gives the first error.
                #asyncness fn pass_on(&mut self, with_picture: bool) -> #outcome {
                    let mut outcome = Ok(());
                    for chip in Chip::ALL {
                        while let Some(call) = self.backlog.take(chip as usize, with_picture) {
                            let is_interrupted = self.backlog.is_interrupted(chip as usize);
                            let driver = self.select(chip);
                            let result = match call {
                                Call::Flush | Call::Redraw if is_interrupted => Err(Error::Interrupted),
                                Call::Flush => driver.flush()#wait,
                                Call::Redraw => driver.redraw_words(GLASS_WORDS)#wait,
                                #(#arms)*
                            };
                            outcome = outcome.and(result);
                        }
                    }
                    outcome
                }
            }

            #with_bus_delay
        }
    }

    /// A method that goes by way of the backlog.
    fn noted(&self, signature: TokenStream, call: TokenStream, with_picture: bool) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        quote! {
            pub #asyncness fn #signature -> #outcome {
                self.backlog.add(Call::#call);
                self.pass_on(#with_picture)#wait
            }
        }
    }

    /// A method that needs a delay, and so makes `call` on each driver itself.
    fn waiting(&self, signature: &TokenStream, call: &TokenStream, kind: &str) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let kind = ident(kind);
        quote! {
            pub #asyncness fn #signature -> #outcome {
                self.backlog.add_waiting(Waiting::#kind);
                let mut outcome = Ok(());
                for chip in Chip::ALL {
                    self.backlog.take_waiting(chip as usize, Waiting::#kind);
                    let result = self.select(chip).#call #wait;
                    outcome = outcome.and(result);
                }
                let result = self.pass_on(false)#wait;
                outcome.and(result)
            }
        }
    }
}
