//! The driver's type, in its blocking and its async form.

use std::sync::Arc;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Bus, Field, FieldKind, Role};

use super::shell::{Mode, Shell};
use super::{Part, config, field, marker, protocol, sequences};
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{Bits, Unsigned, ident};

/// So many setters share an `impl`, which is the unit that can be printed in parallel.
const SETTERS_PER_BLOCK: usize = 16;

struct Driver<'a> {
    part: &'a Part<'a>,
    chip: &'a Chip,
    mode: Mode,
    shell: Shell,
    /// `D`, or the only duty's marker.
    layout: TokenStream,
    /// `, D: duty::Duty`, or nothing.
    duty_parameter: Option<TokenStream>,
    /// The type with its parameters.
    full: TokenStream,
}

pub(super) fn module<'a>(part: &Arc<Part<'a>>, mode: Mode) -> Module<'a> {
    let (name, scope, doc) = match mode {
        Mode::Blocking => ("driver", Scope::Flattened, "The blocking driver."),
        Mode::Async => ("driver_async", Scope::Async, "The async driver."),
    };
    let with = |module: Module<'a>,
                emit: Box<dyn Fn(&Driver<'_>) -> TokenStream + Send + Sync + 'a>| {
        let part = Arc::clone(part);
        module.with(move || emit(&Driver::new(&part, mode)))
    };
    let mut module = with(
        Module::new(name, scope, Doc::new(doc)),
        Box::new(|driver| driver.core()),
    );
    let settings: Vec<&Field> = part
        .chip
        .fields()
        .map(|(_, field)| field)
        .filter(|field| protocol::has_setter(field))
        .collect();
    for block in settings.chunks(SETTERS_PER_BLOCK).map(<[_]>::to_vec) {
        module = with(module, Box::new(move |driver| driver.setters(&block)));
    }
    let module = with(module, Box::new(|driver| driver.raw_access()));
    with(module, Box::new(|driver| driver.traits()))
}

impl<'a> Driver<'a> {
    fn new(part: &'a Part<'a>, mode: Mode) -> Self {
        let chip = part.chip;
        let shell = Shell::new(&chip.name, chip.bus.kind(), mode);
        let Shell { name, bus, .. } = &shell;
        let only = marker(&chip.ram.maps[0]);
        let (layout, duty_parameter, full) = match chip.ram.maps[0].duty_code {
            Some(_) => (
                quote!(D),
                Some(quote!(, D: duty::Duty)),
                quote!(#name<#bus, D>),
            ),
            None => (quote!(duty::#only), None, quote!(#name<#bus>)),
        };
        Self {
            part,
            chip,
            mode,
            shell,
            layout,
            duty_parameter,
            full,
        }
    }

    /// `impl<…>`, for a bus with `bound`.
    fn head(&self, bound: &TokenStream) -> TokenStream {
        let (bus, duty) = (&self.shell.bus, &self.duty_parameter);
        quote!(impl<#bus: #bound #duty>)
    }

    fn core(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            imports,
            bound,
            ..
        } = &self.shell;
        let Self { layout, full, .. } = self;
        let (definition, head) = (self.definition(), self.head(bound));
        let layout_import = self.duty_parameter.is_none().then(|| {
            quote!(
                use vinka_runtime::Layout;
            )
        });
        let (start_up, sequences) = (
            sequences::start_up(self.part, &self.shell),
            sequences::others(self.part, &self.shell),
        );
        quote! {
                    use super::{Config, duty, protocol};
                    #imports
                    use vinka_runtime::{Cells, Error, OutOfRange, engine};
        #layout_import

                    #definition

                    #head #full {
                        #start_up

                        /// Sends what changed in the picture, and nothing if nothing did.
                        ///
                        /// After any call that failed or was cancelled, it sends all that the chip may have missed.
                        pub #asyncness fn flush(&mut self) -> #outcome {
                            self.driver.flush()#wait
                        }

                        /// Sends the whole picture, changed or not, to repair what noise may have garbled.
                        pub #asyncness fn redraw(&mut self) -> #outcome {
                            self.driver.redraw()#wait
                        }

                        #sequences

                        /// Sends any of the [`commands`](super::commands), and remembers the settings in it.
                        pub #asyncness fn send(&mut self, command: impl engine::Command<#layout>) -> #outcome {
                            self.driver.send(command)#wait
                        }
                    }
                }
    }

    /// The type, and its methods that do no I/O.
    fn definition(&self) -> TokenStream {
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
                quote!(engine::I2cLink::new(i2c)),
                quote!(i2c),
                quote! {
                    /// Splits RAM accesses so that none has more than `bytes` after the I2C address, for a HAL
                    /// with such a limit. A command, or one data byte with its RAM address, is never split.
                    #[must_use]
                    pub fn with_max_transfer(mut self, bytes: usize) -> Self {
                        self.driver.link.max_transfer = u8::try_from(bytes).unwrap_or(u8::MAX);
                        self
                    }
                },
            ),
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
            }
        }
    }

    fn setters(&self, fields: &[&Field]) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            ..
        } = &self.shell;
        let setters = fields.iter().map(|field| {
            let value = if matches!(field.kind, FieldKind::Switch { .. }) {
                quote!(on)
            } else {
                quote!(value)
            };
            let (name, rust_type, setting) = (
                setter_name(field),
                field::rust_type(field),
                protocol::setting(field),
            );
            let bits = Bits::any_of(field::place(field, &value, Unsigned::U32));
            let cleared = field.clears.map(|cleared| {
                let store = protocol::turn_off(self.chip, cleared, &quote!(self.driver.memory));
                quote!(if on { #store })
            });
            let doc = Doc::new(format!(
                "Sets `{}` at once. {}",
                field.unique_name.words(),
                escape(&field.doc)
            ));
            quote! {
                #doc
                pub #asyncness fn #name(&mut self, #value: #rust_type) -> #outcome {
                    #cleared
                    self.driver.change(#setting, #bits)#wait
                }
            }
        });
        let (head, full) = (self.head(bound), &self.full);
        quote!(#head #full { #(#setters)* })
    }

    fn raw_access(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            ..
        } = &self.shell;
        let map = self.chip.initial_map();
        let (element, read_bound, modifies) = match &self.chip.bus {
            Bus::I2c(_) if map.words_per_write == 1 => (
                "a byte as it travels, and fills one address".into(),
                bound.clone(),
                false,
            ),
            Bus::I2c(_) => (
                "a byte as it travels, and fills two addresses".into(),
                bound.clone(),
                false,
            ),
            Bus::ThreeWire(wires) => (
                format!(
                    "the {} bits of one address, with D0 in bit 0",
                    map.word_bits
                ),
                quote!(vinka_runtime::ReadWires<Delay: DelayNs>),
                wires.read_modify_write,
            ),
        };
        let element = format!(
            "Each element is {element}. An access that runs past the end of RAM is out of range."
        );
        let write_doc = Doc::new("Writes RAM at once from `address` on, and the picture with it.")
            .and(&element);
        let read_doc =
            Doc::new("Reads the chip's RAM from `address` on. The picture stays as it is.")
                .and(&element);
        let modify = modifies.then(|| quote! {
            /// Reads each of `words` addresses and writes back what `change` makes of it, in one frame.
            ///
            /// The picture takes the new words. Bits that `change` sets beyond a word are dropped.
            pub #asyncness fn modify_ram(&mut self, address: u16, words: usize, change: impl FnMut(u8) -> u8) -> #outcome {
                self.driver.modify_ram(address, words, change)#wait
            }
        });
        let (head, read_head, full) = (self.head(bound), self.head(&read_bound), &self.full);
        let reads = self.chip.bus.is_readable().then(|| quote! {
            #read_head #full {
                #read_doc
                pub #asyncness fn read_ram(&mut self, address: u16, data: &mut [u8]) -> #outcome {
                    self.driver.read_ram(address, data)#wait
                }

                #modify
            }
        });
        quote! {
            #head #full {
                #write_doc
                pub #asyncness fn write_ram(&mut self, address: u16, data: &[u8]) -> #outcome {
                    self.driver.write_ram(address, data)#wait
                }
            }

            #reads
        }
    }

    fn traits(&self) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            bus,
            ..
        } = &self.shell;
        let Self {
            layout,
            duty_parameter,
            full,
            ..
        } = self;
        let (lcd, export) = match self.mode {
            Mode::Blocking => (quote!(vinka_runtime::SegmentLcd), None),
            Mode::Async => (
                quote!(SegmentLcdAsync),
                Some(quote!(
                    pub use vinka_runtime::SegmentLcdAsync;
                )),
            ),
        };
        let display = self
            .chip
            .role(Role::DisplayOn)
            .map(|id| setter_name(self.chip.field(id)));
        let plain = ["flush", "redraw", "sleep", "wake"].map(ident);
        let head = self.head(bound);
        quote! {
            #export

            impl<#bus #duty_parameter> Cells for #full {
                fn segs(&self) -> &'static [core::ops::RangeInclusive<u8>] { #layout::SEGS }
                fn coms(&self) -> u8 { #layout::COMS }
                fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange> { Self::set(self, seg, com, on) }
                fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange> { Self::get(self, seg, com) }
                fn clear(&mut self) { Self::clear(self); }
            }

            #head #lcd for #full {
                type BusError = #bus::Error;
                type Config = Config;

                #asyncness fn init(&mut self, delay: &mut impl DelayNs, config: Config) -> #outcome {
                    Self::init(self, delay, config)#wait
                }
                #asyncness fn recover(&mut self, delay: &mut impl DelayNs) -> #outcome {
                    Self::recover(self, delay)#wait
                }
                #asyncness fn set_display(&mut self, on: bool) -> #outcome {
                    Self::#display(self, on)#wait
                }
                #(#asyncness fn #plain(&mut self) -> #outcome { Self::#plain(self)#wait })*
            }
        }
    }
}

pub(crate) fn setter_name(field: &Field) -> proc_macro2::Ident {
    ident(&format!("set_{}", field.unique_name.words()))
}
