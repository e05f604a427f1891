//! The glass's type, in its blocking and its async form.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Glass;
use vinka_model::chip::{Field, Role};
use vinka_plan::{Plan, Procedure};

use super::group::{self, Group};
use crate::chip::duty::marker;
use crate::chip::traits::Traits;
use crate::chip::{field, registers};
use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{count, ident};
use crate::transport::Transport;

/// The methods of `Cells` that take `&self`. With the trait in scope, Rust would call one of these
/// instead of an element's method of the same name.
const TRAIT_GETTERS: [&str; 4] = ["get", "segs", "coms", "com_numbers"];

pub(super) fn module(glass: &Glass, plan: &Plan<'_>, mode: Mode) -> Module {
    let (module, scope, doc) = mode.pick(
        ("display", Scope::Flattened, "The blocking display."),
        ("display_async", Scope::Async, "The async display."),
    );
    let display = Display {
        glass,
        plan,
        mode,
        transport: Transport::new(&glass.chip.bus, mode),
        name: mode.type_name(&glass.name),
    };
    let (name, bus) = (&display.name, &display.transport.parameter);
    let duty = marker(&glass.map);
    let traits = Traits {
        plan,
        mode,
        transport: &display.transport,
        target: quote!(#name<#bus>),
        more_parameters: TokenStream::new(),
        chip: quote!(self.chip),
        root: quote!(chip),
        layout: quote!(chip::duty::#duty),
        chips: glass.chip_count() as u8,
        init: "init_with",
    };
    let has_traits = TRAIT_GETTERS.iter().all(|name| display.is_free(name));
    let imports = display.transport.imports(mode);
    let words = glass.chips.is_empty().then(|| quote!(GLASS_WORDS,));
    let mut module = Module::new(module, scope, Doc::new(doc))
        .with_all([
            quote! {
                use super::chip;
                use super::common::{#words drawing_methods, update_methods, with_glass_bias};
                #imports
            },
            display.definition(),
            display.drawing(),
            display.bus_methods(),
        ])
        .with_all(display.is_free("fmt").then(|| traits.debug(name)))
        .with_all(has_traits.then(|| traits.display_traits()));
    let group = Group {
        glass,
        plan,
        mode,
        transport: &display.transport,
    };
    module
        .children
        .extend((!glass.chips.is_empty()).then(|| group.module()));
    module
}

struct Display<'a> {
    glass: &'a Glass,
    plan: &'a Plan<'a>,
    mode: Mode,
    transport: Transport,
    name: Ident,
}

/// How the glass's type holds its driver or drivers.
struct Holding {
    field: TokenStream,
    /// The methods that make it, and those that give the bus or a driver.
    new: TokenStream,
    rest: TokenStream,
}

impl Display<'_> {
    fn is_free(&self, method: &str) -> bool {
        (self.glass.elements.iter()).all(|element| element.name.member() != method)
    }

    /// Our method steps aside for an element of the same name. The chip's driver still has it.
    fn unless_taken(&self, name: &str, method: TokenStream) -> Option<TokenStream> {
        self.is_free(name).then_some(method)
    }

    fn definition(&self) -> TokenStream {
        let Self { glass, name, .. } = self;
        let bus = &self.transport.parameter;
        let Holding { field, new, rest } = match glass.chips.is_empty() {
            true => self.one_chip(),
            false => self.several_chips(),
        };
        let resume = quote! {
            /// Takes over a chip that [`Self::init`] started before the MCU lost its RAM, and sends nothing.
            ///
            /// The glass keeps what it shows until something is drawn. The flush after that sends the whole
            /// picture, so draw all of it. Draw before [`Self::recover`] too, or it blanks the glass. If the chip
            /// may be asleep, call [`Self::wake`] as well.
            pub fn resume(&mut self) {
                self.chip.resume(with_glass_bias(chip::Config::DEFAULT));
            }
        };
        let resume = self.unless_taken("resume", resume);
        let resume_with = quote! {
            /// `resume`, for a chip that [`Self::init_with`] started with `config`.
            pub fn resume_with(&mut self, config: chip::Config) {
                self.chip.resume(with_glass_bias(config));
            }
        };
        let resume_with = self.unless_taken("resume_with", resume_with);
        let glass_name = escape(glass.name.as_str());
        let doc = Doc::new(format!(
            "The {glass_name} glass. Draw on it in memory, then [`Self::flush`]."
        ));
        quote! {
            #doc
            pub struct #name<#bus> {
                chip: #field,
            }

            impl<#bus> #name<#bus> {
                #new
                #resume
                #resume_with
                #rest
            }
        }
    }

    fn new_doc(accepts: &str) -> Doc {
        Doc::new(format!(
            "Takes {accepts}, and sends nothing. Call [`Self::init`] or `resume` next."
        ))
    }

    fn one_chip(&self) -> Holding {
        let (bus, argument) = (&self.transport.parameter, &self.transport.argument);
        let driver_type = group::driver_type(self.glass, self.mode, &quote!(#bus));
        let driver = group::new_driver(
            self.glass,
            self.mode,
            &quote!(#argument),
            self.glass.address,
        );
        let options = self.transport.options.iter().filter_map(|option| {
            let method = option.definition(&quote!(chip), &quote!(self.chip.driver));
            self.unless_taken(option.method, method)
        });
        let new_doc = Self::new_doc(self.transport.accepts);
        Holding {
            new: quote! {
                #new_doc
                pub const fn new(#argument: #bus) -> Self {
                    let config = with_glass_bias(chip::Config::DEFAULT);
                    Self { chip: #driver }
                }

                #(#options)*
            },
            rest: quote! {
                /// Gives the bus back, and leaves the display as it is.
                pub fn release(self) -> #bus {
                    self.chip.release()
                }

                /// The chip's driver.
                pub fn chip(&self) -> &#driver_type {
                    &self.chip
                }

                /// The chip's driver, for its settings and for single cells.
                pub fn chip_mut(&mut self) -> &mut #driver_type {
                    &mut self.chip
                }
            },
            field: driver_type,
        }
    }

    fn several_chips(&self) -> Holding {
        let (bus, length) = (&self.transport.parameter, count(self.glass.chip_count()));
        let driver_type = group::driver_type(self.glass, self.mode, &quote!(#bus));
        let (accepts, constness, argument, taken) = match self.glass.has_several_buses() {
            true => (
                "a bus for each chip, in the order of [`Chip`](super::chips::Chip)",
                None,
                ident("buses"),
                quote!([#bus; #length]),
            ),
            false => (
                "the bus that the chips share",
                Some(quote!(const)),
                self.transport.argument.clone(),
                quote!(#bus),
            ),
        };
        // The description gives the addresses.
        let options = self.transport.options.iter();
        let options = options
            .filter(|option| option.argument != "address")
            .map(|option| {
                let (doc, signature) = (Doc::new(option.doc), option.signature(&quote!(chip)));
                let statement = &option.statement;
                quote! {
                    #doc
                    #[must_use]
                    pub #signature {
                        for chip in super::chips::Chip::ALL {
                            self.chip.select(chip).driver.#statement
                        }
                        self
                    }
                }
            });
        let new_doc = Self::new_doc(accepts);
        Holding {
            field: quote!(group::Group<#bus>),
            new: quote! {
                #new_doc
                ///
                /// A call that fails on one chip still goes to the others, and gives the first error.
                pub #constness fn new(#argument: #taken) -> Self {
                    let config = with_glass_bias(chip::Config::DEFAULT);
                    Self { chip: group::Group::with_config(#argument, config) }
                }

                #(#options)*
            },
            rest: quote! {
                /// Gives back what `new` took, and leaves the display as it is.
                pub fn release(self) -> #taken {
                    self.chip.release()
                }

                /// One chip's driver, for its settings and its keys. Drawing on the glass replaces its picture.
                pub fn chip_mut(&mut self, chip: super::chips::Chip) -> &mut #driver_type {
                    self.chip.select(chip)
                }
            },
        }
    }

    fn drawing(&self) -> TokenStream {
        let (name, bus, bound) = (&self.name, &self.transport.parameter, &self.transport.bound);
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        quote! {
            // The names come from the glass's description.
            #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
            impl<#bus> #name<#bus> {
                drawing_methods!();
            }

            #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
            impl<#bus> super::update::Update<'_, #name<#bus>> {
                update_methods!();
            }

            impl<#bus: #bound> super::update::Update<'_, #name<#bus>> {
                /// Sends what changed. If that succeeds, it gives the first error of drawing, if there was one.
                pub #asyncness fn flush(self) -> #outcome {
                    self.display.chip.flush()#wait?;
                    Ok(self.drawn?)
                }
            }
        }
    }

    fn bus_methods(&self) -> TokenStream {
        let (glass, plan, name) = (self.glass, self.plan, &self.name);
        let (bus, bound) = (&self.transport.parameter, &self.transport.bound);
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let chip = &glass.chip;
        let with_bus_delay = self.transport.delay_bound.as_ref().map(|bound| {
            quote! {
                impl<#bus: #bound> #name<#bus> {
                    /// [`Self::init`], for firmware whose only delay belongs to the bus.
                    pub #asyncness fn init_with_bus_delay(&mut self) -> #outcome {
                        self.chip.init_with_bus_delay(with_glass_bias(chip::Config::DEFAULT))#wait
                    }

                    /// [`Self::recover`], for firmware whose only delay belongs to the bus.
                    pub #asyncness fn recover_with_bus_delay(&mut self) -> #outcome {
                        self.chip.recover_with_bus_delay()#wait
                    }
                }
            }
        });
        let bias = glass
            .bias
            .map_or(String::new(), |bias| format!(" and {bias} bias"));
        let init_doc = Doc::new(format!(
            "Starts the chip at {} duty{bias}, with the glass blank and on.",
            glass.map.duty
        ));
        let display = field::setter_name(chip.field(plan.expect_display().switch.setting.field));
        let sleep = self.sequence(
            "sleep",
            plan.sleep.as_ref().expect("a display sleeps"),
            "Puts the chip in its state of least power.",
        );
        let wake = self.sequence(
            "wake",
            plan.wake.as_ref().expect("a display wakes"),
            "Ends [`Self::sleep`] and turns the display on.",
        );
        let brightness = chip
            .role(Role::Brightness)
            .and_then(|id| self.brightness(chip.field(id)));
        let (redraw, keys) = match glass.chips.is_empty() {
            true => (quote!(redraw_words(GLASS_WORDS)), self.keys()),
            false => (quote!(redraw()), None),
        };
        quote! {
            impl<#bus: #bound> #name<#bus> {
                #init_doc
                pub #asyncness fn init(&mut self, delay: &mut impl DelayNs) -> #outcome {
                    self.chip.prepare_start(with_glass_bias(chip::Config::DEFAULT));
                    self.chip.recover(delay)#wait
                }

                /// [`Self::init`] with other settings. The glass still decides the duty and the bias.
                pub #asyncness fn init_with(&mut self, delay: &mut impl DelayNs, config: chip::Config) -> #outcome {
                    self.chip.init(delay, with_glass_bias(config))#wait
                }

                /// Starts the chip again after it lost power, with the settings and the picture it had.
                pub #asyncness fn recover(&mut self, delay: &mut impl DelayNs) -> #outcome {
                    self.chip.recover(delay)#wait
                }

                /// Sends what changed, and nothing if nothing did. After any call that failed or was
                /// cancelled, it sends all that the chip may have missed.
                pub #asyncness fn flush(&mut self) -> #outcome {
                    self.chip.flush()#wait
                }

                /// Sends all that the glass shows, changed or not, to repair what noise may have garbled.
                pub #asyncness fn redraw(&mut self) -> #outcome {
                    self.chip.#redraw #wait
                }

                /// Turns the display on or off. The picture stays in memory.
                pub #asyncness fn set_display(&mut self, on: bool) -> #outcome {
                    self.chip.#display(on)#wait
                }

                #brightness
                #sleep
                #wake
            }

            #with_bus_delay
            #keys
        }
    }

    fn sequence(&self, name: &str, procedure: &Procedure<'_>, doc: &str) -> TokenStream {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (name, doc) = (ident(name), Doc::new(doc));
        let delay = procedure.waits().then(|| quote!(delay));
        let parameter = (procedure.waits()).then(|| quote!(, delay: &mut impl DelayNs));
        quote! {
            #doc
            pub #asyncness fn #name(&mut self #parameter) -> #outcome {
                self.chip.#name(#delay)#wait
            }
        }
    }

    fn brightness(&self, field: &Field) -> Option<TokenStream> {
        let ((asyncness, wait), outcome) = (self.mode.keywords(), self.transport.outcome());
        let (setter, value) = (field::setter_name(field), field::parameter(field));
        let kind = field::rust_type(field, &quote!(chip));
        let method = quote! {
            /// Sets the brightness at once.
            pub #asyncness fn set_brightness(&mut self, #value: #kind) -> #outcome {
                self.chip.#setter(#value)#wait
            }
        };
        self.unless_taken("set_brightness", method)
    }

    fn keys(&self) -> Option<TokenStream> {
        let Self { glass, name, .. } = self;
        let (bus, read_bound) = (&self.transport.parameter, &self.transport.read_bound);
        let (asyncness, wait) = self.mode.keywords();
        let register = glass.chip.key_register()?;
        let method = registers::method(register);
        let kind = ident(&register.name.type_name());
        let doc = registers::read_doc(&glass.chip, register);
        let (kind, naming) = match glass.keys.is_empty() {
            true => (quote!(chip::registers::#kind), None),
            false => (quote!(super::Keys), Some(quote!(.map(super::Keys)))),
        };
        let block = quote! {
            impl<#bus: #read_bound> #name<#bus> {
                #doc
                pub #asyncness fn read_keys(&mut self) -> Result<#kind, Error<#bus::Error>> {
                    self.chip.#method()#wait #naming
                }
            }
        };
        self.unless_taken("read_keys", block)
    }
}
