//! Writes the code that turns a [`Call`](crate::Call) into a call of a generated driver, so that a
//! new description joins the tests with no list to edit.

use std::collections::HashSet;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use vinka_model::chip::{Bus, BusKind, Field, FieldKind, RamMap, Role, Sequence, Step};
use vinka_model::glass::ElementKind;
use vinka_model::{Chip, Glass, variant_name};
use vinka_rust::RustName;

use crate::Mode;
use crate::variant::{has_setter, load};

/// For a build script. Each source is a built-in part's name or a description's absolute path.
pub fn generate(sources: &[String]) -> Result<(), Box<dyn Error>> {
    let (mut modules, mut variants, mut turns) = (Vec::new(), Vec::new(), Turns::default());
    for source in sources {
        let file = vinka_build::generate(source)?.display().to_string();
        modules.push(quote!(include!(#file);));
        let (chip, glass) = load(source);
        let (chip, glass) = (&chip, glass.as_ref());
        let modes = turns.modes(chip, glass).into_iter();
        let connections = modes.map(|mode| Driver { chip, glass, mode }.connection());
        let module = ident(glass.map_or(&chip.name, |glass| &glass.name).member());
        let inner = glass.map(|_| quote!(::chip));
        let tables = tables(chip);
        variants.push(quote! {{
            use drivers::{#module as outer, #module #inner as part};
            Variant::all(#source, &[#(#tables),*], &[#(#connections),*])
        }});
    }
    let code = quote! {
        #[allow(dead_code, unused_imports)]
        mod drivers { #(#modules)* }

        #[allow(clippy::all, unreachable_patterns, unused)]
        static VARIANTS: std::sync::LazyLock<Vec<vinka_harness::Variant>> = std::sync::LazyLock::new(|| {
            use vinka_harness::{Call, Erased, Mode, Variant, forget_bus_error};
            [#(#variants),*].into_iter().flatten().collect()
        });
    };
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(folder.join("variants.rs"), code.to_string())?)
}

/// Each mode compiles the engine once more, so only the first part or glass of a kind gets them
/// all. Every other part and duty is blocking or async by turns.
#[derive(Default)]
struct Turns {
    kinds: HashSet<(bool, String)>,
    is_async: bool,
}

impl Turns {
    fn modes(&mut self, chip: &Chip, glass: Option<&Glass>) -> Vec<Mode> {
        if chip.display.is_none() {
            let mode = |is_async| Mode {
                coms: 0,
                is_async,
                is_spi: false,
            };
            return vec![mode(false), mode(true)];
        }
        let roles: Vec<Role> = chip.fields().filter_map(|(_, field)| field.role).collect();
        let needs_own_code =
            [Role::RamPage, Role::Reset, Role::OscillatorOn].map(|role| roles.contains(&role));
        let kind = format!(
            "{:?} {} {:?} {needs_own_code:?}",
            chip.bus.kind(),
            chip.bus.command_is_address()
                || matches!(&chip.bus, Bus::TwoWire(bus) if bus.acknowledges),
            chip.standby
        );
        let is_first = self.kinds.insert((glass.is_some(), kind));
        let initial_map = chip.display.as_ref().map(|display| display.initial_map());
        let maps = glass.map_or(chip.maps(), |glass| std::slice::from_ref(&glass.map));
        let mut modes = Vec::new();
        // Of many duties, those in the middle differ from the rest only in size.
        let is_tried = |(index, map): &(usize, &RamMap)| {
            *index < 2 || index + 2 >= maps.len() || Some(*map) == initial_map
        };
        for (_, map) in maps.iter().enumerate().filter(is_tried) {
            self.is_async ^= true;
            let mode = |is_async, is_spi| Mode {
                coms: map.coms(),
                is_async,
                is_spi,
            };
            let gets_all = is_first && (glass.is_some() || Some(map) == initial_map);
            modes.push(mode(self.is_async, false));
            modes.extend(gets_all.then(|| mode(!self.is_async, false)));
            // How a frame is padded depends on the part's addresses and commands.
            if chip.bus.kind() == BusKind::ThreeWire && (gets_all || Some(map) == initial_map) {
                modes.push(mode(!self.is_async, true));
                modes.extend(gets_all.then(|| mode(self.is_async, true)));
            }
        }
        modes
    }
}

fn ident(name: impl AsRef<str>) -> Ident {
    format_ident!("{}", name.as_ref())
}

/// In its code, `outer` is the description's module and `part` is the chip's.
struct Driver<'a> {
    chip: &'a Chip,
    glass: Option<&'a Glass>,
    mode: Mode,
}

impl Driver<'_> {
    fn map(&self) -> &RamMap {
        let mut maps = self.chip.maps().iter();
        maps.find(|map| map.coms() == self.mode.coms).unwrap()
    }

    /// The chip's driver, from the variable `lcd`.
    fn inner(&self) -> TokenStream {
        self.glass.map_or(quote!(lcd), |_| quote!(lcd.chip_mut()))
    }

    fn connection(&self) -> TokenStream {
        let Mode {
            coms,
            is_async,
            is_spi,
        } = self.mode;
        let (driver, inner) = (self.constructor(), self.inner());
        let wait = is_async.then(|| quote!(.await));
        let registers = self.chip.registers.iter().enumerate().map(|(index, register)| {
            let method = format_ident!("read_{}", register.name.words());
            quote!(Call::ReadRegister(#index) => #inner.#method() #wait.map(|register| read.extend(register.0)),)
        });
        let registers = registers.filter(|_| !is_spi);
        let cells = match self.chip.display {
            Some(_) => inner.clone(),
            None => quote!(panic!("the part has no display")),
        };
        let bus_calls = [self.procedures(), self.commands(), self.reads_and_writes()].concat();
        let bus_arms = bus_calls
            .iter()
            .map(|(call, code)| quote!(Call::#call => #code #wait,));
        let memory_calls = self.memory_calls().into_iter();
        let memory_arms = memory_calls.map(|(call, code)| quote!(Call::#call => { #code; Ok(()) }));
        quote! {(
            Mode { coms: #coms, is_async: #is_async, is_spi: #is_spi },
            |probe, limit| Box::new(Erased {
                driver: { let sim = &probe.sim; #driver },
                memory: |lcd| { let driver = &mut #inner.driver; (&mut driver.state, &mut driver.link) },
                cells: |lcd| #cells,
                start: |lcd, sim, call, read| Box::pin(async move {
                    let outcome = match call {
                        #(#bus_arms)*
                        #(#registers)*
                        #(#memory_arms)*
                        _ => panic!("the driver has no {call:?}"),
                    };
                    outcome.map_err(forget_bus_error)
                }),
            }),
        )}
    }

    fn constructor(&self) -> TokenStream {
        let name = self.glass.map_or(&self.chip.name, |glass| &glass.name);
        let driver = ident(name.type_name() + if self.mode.is_async { "Async" } else { "" });
        let (bus, options) = match &self.chip.bus {
            Bus::I2c(_) => (
                quote!(probe.framing(sim.i2c())),
                quote!(.with_max_transfer(limit)),
            ),
            _ if self.mode.is_spi => (
                quote!(vinka_runtime::ThreeWireSpi::new(
                    probe.spi_device(part::timing::SPI_CS_WAIT_NS)
                )),
                quote!(),
            ),
            Bus::TwoWire(_) => {
                let pins = quote!(probe.pin(sim.clk()), probe.framing(sim.data()));
                (
                    quote!(vinka_runtime::TwoWire::new(#pins, sim.delay())),
                    quote!(),
                )
            }
            Bus::Strobe(_) => {
                let pins = quote!(
                    probe.framing(sim.stb()),
                    probe.pin(sim.clk()),
                    probe.pin(sim.data())
                );
                (
                    quote!(vinka_runtime::Strobe::new(#pins, sim.delay())),
                    quote!(),
                )
            }
            Bus::ThreeWire(wires) => {
                let rd = wires.read_id.map(|_| quote!(.with_rd(probe.pin(sim.rd()))));
                let pins = quote!(
                    probe.framing(sim.cs()),
                    probe.pin(sim.wr()),
                    probe.pin(sim.data())
                );
                (
                    quote!(vinka_runtime::ThreeWire::new(#pins, sim.delay()) #rd),
                    quote!(),
                )
            }
        };
        if self.chip.display.is_none() {
            return quote!(outer::#driver::new(#bus));
        }
        match (self.glass, self.map().duty_code) {
            (None, Some(_)) => {
                let duty = ident(variant_name(&self.map().duty.to_string()).unwrap_or_default());
                quote!(outer::#driver::with_duty(#bus, part::duty::#duty) #options)
            }
            _ => quote!(outer::#driver::new(#bus) #options),
        }
    }

    /// A `Config` from the variable `codes`.
    fn config(&self) -> TokenStream {
        let fields = self.chip.fields().map(|(_, field)| field);
        let members = fields.filter(|field| field.is_configurable()).enumerate();
        let members = members.map(|(index, field)| {
            let member = ident(field.unique_name.member());
            let value = value_of(field, quote!(codes[#index]));
            quote!(#member: #value)
        });
        quote!(part::Config { #(#members),* })
    }

    fn procedures(&self) -> Vec<(TokenStream, TokenStream)> {
        let (config, inner) = (self.config(), self.inner());
        let (default, init_with) = match self.glass {
            Some(_) => (quote!(), quote!(init_with)),
            None => (quote!(Default::default()), quote!(init)),
        };
        let delay = |sequence: &Sequence| {
            let waits = sequence
                .steps
                .iter()
                .any(|step| matches!(step, Step::Wait { .. }));
            waits.then(|| quote!(&mut sim.delay()))
        };
        // An element that is named `show` keeps that name.
        let flush = match self.glass {
            Some(glass) if glass.element("show").is_err() => quote!(lcd.show().flush()),
            _ => quote!(lcd.flush()),
        };
        let chip = self.chip;
        let mut arms = Vec::new();
        if chip.init.is_some() {
            arms.extend([
                (quote!(Init), quote!(lcd.init(&mut sim.delay(), #default))),
                (
                    quote!(InitWith(codes)),
                    quote!(lcd.#init_with(&mut sim.delay(), #config)),
                ),
                (quote!(Recover), quote!(lcd.recover(&mut sim.delay()))),
            ]);
        }
        arms.extend((!chip.commands.is_empty()).then(|| (quote!(Flush), flush)));
        arms.extend((chip.display.as_ref()).map(|_| (quote!(Redraw), quote!(lcd.redraw()))));
        let [sleep, wake] = [&chip.sleep, &chip.wake].map(|sequence| sequence.as_ref().map(delay));
        arms.extend(sleep.map(|delay| (quote!(Sleep), quote!(lcd.sleep(#delay)))));
        arms.extend(wake.map(|delay| (quote!(Wake), quote!(lcd.wake(#delay)))));
        if self.chip.bus.kind() != BusKind::I2c && !self.mode.is_spi {
            arms.push((
                quote!(InitWithBusDelay),
                quote!(lcd.init_with_bus_delay(#default)),
            ));
            arms.push((
                quote!(RecoverWithBusDelay),
                quote!(lcd.recover_with_bus_delay()),
            ));
        }
        for (index, sequence) in self.chip.other_sequences.iter().enumerate() {
            let method = format_ident!("run_{}", sequence.name.words());
            let delay = delay(sequence);
            arms.push((quote!(Sequence(#index)), quote!(#inner.#method(#delay))));
        }
        arms
    }

    fn commands(&self) -> Vec<(TokenStream, TokenStream)> {
        let inner = self.inner();
        let sends = self
            .chip
            .commands
            .iter()
            .enumerate()
            .map(|(index, command)| {
                let name = ident(command.name.type_name());
                let value = quote!(part::commands::#name::decode(*bits as _).unwrap());
                (quote!(Send(#index, bits)), quote!(#inner.send(#value)))
            });
        let fields = self.chip.fields().filter(|(_, field)| has_setter(field));
        let setters = fields.map(|(id, field)| {
            let (command, index, value) = (id.command, id.field, value_of(field, quote!(*code)));
            let setter = format_ident!("set_{}", field.unique_name.words());
            let method = match (self.glass, field.role) {
                (Some(_), Some(Role::DisplayOn)) => quote!(lcd.set_display),
                _ => quote!(#inner.#setter),
            };
            let call = quote!(Set(id, code) if (id.command, id.field) == (#command, #index));
            (call, quote!(#method(#value)))
        });
        sends.chain(setters).collect()
    }

    fn reads_and_writes(&self) -> Vec<(TokenStream, TokenStream)> {
        if self.chip.display.is_none() {
            return Vec::new();
        }
        let (inner, bus) = (self.inner(), &self.chip.bus);
        let mut arms = vec![(
            quote!(WriteRam(address, data)),
            quote!(#inner.write_ram(*address, data)),
        )];
        if bus.is_readable() && !self.mode.is_spi {
            let code = quote!(#inner.read_ram(*address, { read.resize(*count, 0); read }));
            arms.push((quote!(ReadRam(address, count)), code));
        }
        if bus.has_read_modify_write() && !self.mode.is_spi {
            let change = quote!(|old| {
                read.push(old);
                data[read.len() - 1]
            });
            let code = quote!(#inner.modify_ram(*address, data.len(), #change));
            arms.push((quote!(ModifyRam(address, data)), code));
        }
        arms
    }

    /// The calls that use no bus.
    fn memory_calls(&self) -> Vec<(TokenStream, TokenStream)> {
        if self.chip.init.is_none() {
            // Firmware has nothing to call where it would start, resume or flush another part.
            let calls = [quote!(Init), quote!(Recover), quote!(Resume), quote!(Flush)];
            return calls.map(|call| (call, quote!(()))).into();
        }
        let clear = self
            .chip
            .display
            .as_ref()
            .map(|_| (quote!(Clear), quote!(lcd.clear())));
        let mut arms = Vec::from_iter(clear);
        let config = self.config();
        let (default, with) = match self.glass {
            Some(_) => (quote!(), quote!(resume_with)),
            None => (quote!(Default::default()), quote!(resume)),
        };
        arms.push((quote!(Resume), quote!(lcd.resume(#default))));
        arms.push((quote!(ResumeWith(codes)), quote!(lcd.#with(#config))));
        let elements = self.glass.iter().flat_map(|glass| &glass.elements);
        for (index, element) in elements.enumerate() {
            let method = ident(element.name.member());
            let code = match &element.kind {
                ElementKind::Readout(_) => quote!(lcd.#method(*value)?),
                ElementKind::Bars(_) => quote!(lcd.#method((*value).min(255) as u8)?),
                ElementKind::Icon(_) => quote!(lcd.#method(*value == 1)),
                ElementKind::Matrix(_) => {
                    quote!(lcd.#method().fill(|x, y| (*value >> ((x + y) % 20)) & 1 == 1))
                }
                ElementKind::Choice(choice) => {
                    let kind = ident(element.name.type_name());
                    let values = choice
                        .values
                        .iter()
                        .map(|value| vinka_rust::variant(&value.variant));
                    quote!(lcd.#method([#(outer::#kind::#values),*].get(*value as usize).copied()))
                }
            };
            arms.push((quote!(Show(#index, value)), code));
        }
        arms
    }
}

fn value_of(field: &Field, code: TokenStream) -> TokenStream {
    let kind = ident(field.unique_name.type_name());
    match field.kind {
        FieldKind::Switch { on } => {
            let on = Literal::u32_unsuffixed(on);
            quote!(#code == #on)
        }
        FieldKind::Choice(_) => quote!(part::#kind::from_code(#code as _).unwrap()),
        FieldKind::Number { .. } => quote!(part::#kind::new(#code as _).unwrap()),
    }
}

/// Each waveform table, with its path under `waves`.
fn tables(chip: &Chip) -> Vec<TokenStream> {
    let commands = chip
        .commands
        .iter()
        .map(|command| ("commands", command.name.constant()));
    let sequences = chip
        .sequences()
        .map(|sequence| ("sequences", sequence.name.constant()));
    let modifies = chip.bus.has_read_modify_write();
    let ram = [
        ("RAM_WRITE", true),
        ("RAM_READ", chip.bus.is_readable()),
        ("READ_MODIFY_WRITE", modifies),
    ];
    let ram = ram
        .into_iter()
        .filter(|(_, has)| *has && chip.display.is_some())
        .map(|(name, _)| ("ram", name.into()));
    let table = |(module, name): (&str, String)| {
        let (path, module, name) = (format!("{module}::{name}"), ident(module), ident(name));
        quote!((#path, part::waves::#module::#name))
    };
    commands.chain(sequences).chain(ram).map(table).collect()
}
