//! The glass's type, in its blocking and its async form.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_model::chip::{BusKind, Role};

use super::elements::drawing;
use crate::chip::shell::{Mode, Shell};
use crate::chip::{field_literal, marker, setter_name};
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{decimal, ident};

pub(super) fn module(glass: &Glass, mode: Mode) -> Module<'_> {
    let (name, scope, doc) = match mode {
        Mode::Blocking => ("display", Scope::Flattened, "The blocking display."),
        Mode::Async => ("display_async", Scope::Async, "The async display."),
    };
    let shell = move || Shell::new(&glass.name, glass.chip.bus.kind(), mode);
    Module::new(name, scope, Doc::new(doc))
        .with(move || definition(glass, &shell(), mode))
        .with(move || drawing(glass, &shell()))
        .with(move || bus_methods(glass, &shell()))
}

fn definition(glass: &Glass, shell: &Shell, mode: Mode) -> TokenStream {
    let Shell {
        name,
        bus,
        bus_value,
        imports,
        ..
    } = shell;
    let driver = Shell::new(&glass.chip.name, glass.chip.bus.kind(), mode).name;
    let duty = marker(&glass.map);
    let (driver_type, construct) = match glass.map.duty_code {
        Some(_) => (
            quote!(chip::#driver<#bus, chip::duty::#duty>),
            quote!(with_duty(#bus_value, chip::duty::#duty)),
        ),
        None => (quote!(chip::#driver<#bus>), quote!(new(#bus_value))),
    };
    let option = match glass.chip.bus.kind() {
        BusKind::I2c => quote! {
            /// Splits RAM writes so that none has more than `bytes` after the I2C address.
            #[must_use]
            pub fn with_max_transfer(self, bytes: usize) -> Self {
                Self { chip: self.chip.with_max_transfer(bytes) }
            }
        },
        BusKind::TwoWire | BusKind::Strobe => unreachable!("no part has this bus yet"),
        BusKind::ThreeWire => quote! {
            /// Uses the timing for the chip's supply voltage. The default is that of the lowest.
            #[must_use]
            pub fn with_supply(self, supply: chip::Supply) -> Self {
                Self { chip: self.chip.with_supply(supply) }
            }
        },
    };
    let doc = Doc::new(format!(
        "The {} glass. Draw on it in memory, then [`Self::flush`].",
        escape(glass.name.as_str())
    ));
    quote! {
        use super::chip;
        #imports
        use vinka_runtime::Error;

        #doc
        pub struct #name<#bus> {
            chip: #driver_type,
        }

        impl<#bus> #name<#bus> {
            /// Takes the bus, and sends nothing. Call [`Self::init`] next.
            pub fn new(#bus_value: #bus) -> Self {
                Self { chip: chip::#driver::#construct }
            }

            #option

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

            /// Blanks the glass, in memory only.
            pub fn clear(&mut self) {
                self.chip.clear();
            }
        }
    }
}

fn bus_methods(glass: &Glass, shell: &Shell) -> TokenStream {
    let Shell {
        name,
        bus,
        bound,
        asyncness,
        wait,
        outcome,
        ..
    } = shell;
    let chip = &glass.chip;
    let bias = chip.role(Role::Bias).map(|id| chip.field(id));
    let set_bias = bias.and_then(|field| {
        let value = field_literal(field, field.parse(&glass.bias?.to_string()).ok()?, "chip");
        let member = ident(&field.unique_name.member());
        Some(quote!(config.#member = #value;))
    });
    let mutable = set_bias.as_ref().map(|_| quote!(mut));
    let with_bus_delay = (chip.bus.kind() == BusKind::ThreeWire).then(|| {
        quote! {
            /// [`Self::init`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn init_with_bus_delay(&mut self) -> #outcome {
                self.chip.init_with_bus_delay(with_glass_bias(chip::Config::default()))#wait
            }

            /// [`Self::recover`], for firmware whose only delay belongs to the bus.
            pub #asyncness fn recover_with_bus_delay(&mut self) -> #outcome {
                self.chip.recover_with_bus_delay()#wait
            }
        }
    });
    let init_doc = Doc::new(format!(
        "Starts the chip at {} duty{}, with the glass blank and on.",
        glass.map.duty,
        glass
            .bias
            .map_or(String::new(), |bias| format!(" and {bias} bias"))
    ));
    let display = chip
        .role(Role::DisplayOn)
        .map(|id| setter_name(chip.field(id)));
    let (first, end) = (decimal(glass.words().start), decimal(glass.words().end));
    quote! {
        impl<#bus: #bound> #name<#bus> {
            #init_doc
            pub #asyncness fn init(&mut self, delay: &mut impl DelayNs) -> #outcome {
                self.init_with(delay, chip::Config::default())#wait
            }

            /// [`Self::init`] with other settings. The glass still decides the duty and the bias.
            pub #asyncness fn init_with(&mut self, delay: &mut impl DelayNs, config: chip::Config) -> #outcome {
                self.chip.init(delay, with_glass_bias(config))#wait
            }

            /// Starts the chip again after it lost power, with the settings and the picture it had.
            pub #asyncness fn recover(&mut self, delay: &mut impl DelayNs) -> #outcome {
                self.chip.recover(delay)#wait
            }

            #with_bus_delay

            /// Sends what changed, and nothing if nothing did. After an error it repairs the picture.
            pub #asyncness fn flush(&mut self) -> #outcome {
                self.chip.flush()#wait
            }

            /// Sends all that the glass shows, changed or not, to repair what noise may have garbled.
            pub #asyncness fn redraw(&mut self) -> #outcome {
                self.chip.driver.memory.canvas.invalidate(#first..#end);
                self.chip.flush()#wait
            }

            /// Turns the display on or off. The picture stays in memory.
            pub #asyncness fn set_display(&mut self, on: bool) -> #outcome {
                self.chip.#display(on)#wait
            }

            /// Puts the chip in its state of least power.
            pub #asyncness fn sleep(&mut self) -> #outcome {
                self.chip.sleep()#wait
            }

            /// Ends [`Self::sleep`] and turns the display on.
            pub #asyncness fn wake(&mut self) -> #outcome {
                self.chip.wake()#wait
            }
        }

        fn with_glass_bias(#mutable config: chip::Config) -> chip::Config {
            #set_bias
            config
        }
    }
}
