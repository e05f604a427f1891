//! Generates a driver for every built-in and invented part, and the glue that `Bench` needs, so
//! that a new description joins the tests with no list to edit.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use vinka_model::chip::{Bus, Field, FieldKind, RamMap, Role};
use vinka_model::{Builtin, Chip, Input, variant_name};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=parts");
    let mut sources: Vec<String> = Builtin::parts().map(|part| part.name.into()).collect();
    for entry in fs::read_dir(Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("parts"))? {
        sources.push(entry?.path().display().to_string());
    }
    sources.sort();
    let (mut modules, mut variants) = (Vec::new(), Vec::new());
    for source in &sources {
        let file = vinka_build::generate(source)?.display().to_string();
        modules.push(quote!(include!(#file);));
        let input = Input::locate(source, Path::new("")).map_err(|problem| problem.to_string())?;
        let loaded = input.load_chip().map_err(|report| report.to_string())?;
        let chip = &loaded.value;
        for map in &chip.ram.maps {
            variants.extend([false, true].map(|is_async| variant(source, chip, map, is_async)));
        }
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out.join("modules.rs"), quote!(#(#modules)*).to_string())?;
    fs::write(
        out.join("variants.rs"),
        quote!(&[#(#variants),*]).to_string(),
    )?;
    Ok(())
}

fn ident(name: impl AsRef<str>) -> Ident {
    format_ident!("{}", name.as_ref())
}

fn variant(source: &str, chip: &Chip, map: &RamMap, is_async: bool) -> TokenStream {
    let (module, coms) = (ident(chip.name.member()), map.coms());
    let (construct, calls) = (constructor(chip, map, is_async), calls(chip, map, is_async));
    let tables = tables(chip);
    quote! {{
        use crate::parts::#module as part;
        Variant {
            source: #source,
            coms: #coms,
            is_async: #is_async,
            tables: &[#(#tables),*],
            connect: |sim, _limit| {
                Rigged::boxed(#construct, |lcd, sim, call| Box::pin(async move { #calls }))
            },
        }
    }}
}

fn constructor(chip: &Chip, map: &RamMap, is_async: bool) -> TokenStream {
    let driver = ident(chip.name.type_name() + if is_async { "Async" } else { "" });
    let wires = quote!(part::ThreeWire::new(
        sim.cs(),
        sim.wr(),
        sim.data(),
        sim.delay()
    ));
    let (bus, option) = match chip.bus {
        Bus::I2c(_) => (quote!(sim.i2c()), quote!(.with_max_transfer(_limit))),
        _ if chip.bus.is_readable() => (quote!(#wires.with_rd(sim.rd())), quote!()),
        _ => (wires, quote!()),
    };
    match map.duty_code {
        Some(_) => {
            let duty = ident(variant_name(&map.duty.to_string()).unwrap_or_default());
            quote!(part::#driver::with_duty(#bus, part::duty::#duty) #option)
        }
        None => quote!(part::#driver::new(#bus) #option),
    }
}

/// The body of a function from a `Call` to the bytes that it read.
fn calls(chip: &Chip, map: &RamMap, is_async: bool) -> TokenStream {
    let wait = is_async.then(|| quote!(.await));
    let mut arms = vec![
        (
            quote!(Init),
            quote!(init(&mut sim.delay(), Default::default())),
        ),
        (quote!(Recover), quote!(recover(&mut sim.delay()))),
        (quote!(Flush), quote!(flush())),
        (quote!(Redraw), quote!(redraw())),
        (quote!(Sleep), quote!(sleep())),
        (quote!(Wake), quote!(wake())),
        (
            quote!(WriteRam(address, data)),
            quote!(write_ram(*address, data)),
        ),
    ];
    if chip.bus.is_readable() {
        let read = quote!(read_ram(*address, {
            read.resize(*count, 0);
            &mut read
        }));
        arms.push((quote!(ReadRam(address, count)), read));
    }
    if chip.bus.has_read_modify_write() {
        let modify = quote!(modify_ram(*address, *count, |old| {
            read.push(old);
            !old
        }));
        arms.push((quote!(InvertRam(address, count)), modify));
    }
    for (index, sequence) in chip.other_sequences.iter().enumerate() {
        let method = format_ident!("run_{}", sequence.name.words());
        arms.push((quote!(Sequence(#index)), quote!(#method())));
    }
    for (index, command) in chip.commands.iter().enumerate() {
        // A command that holds the duty has a default only at the initial one.
        if !command.has_role(Role::Duty) || map == chip.initial_map() {
            let name = ident(command.name.type_name());
            let value = match command.fields.is_empty() {
                true => quote!(part::commands::#name),
                false => quote!(part::commands::#name::default()),
            };
            arms.push((quote!(SendDefault(#index)), quote!(send(#value))));
        }
    }
    for (id, field) in chip.fields() {
        if field.is_setting() && field.role != Some(Role::Duty) {
            let (command, index) = (id.command, id.field);
            let method = format_ident!("set_{}", field.unique_name.words());
            let value = value_of_code(field);
            let pattern = quote!(Set(FieldId { command: #command, field: #index }, code));
            arms.push((pattern, quote!(#method(#value))));
        }
    }
    let (patterns, methods): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    quote! {
        let mut read = Vec::new();
        let outcome = match call {
            #(Call::#patterns => lcd.#methods #wait,)*
            _ => panic!("the part has no {call:?}"),
        };
        outcome.map(|()| read).map_err(forget_bus_error)
    }
}

fn value_of_code(field: &Field) -> TokenStream {
    let kind = ident(field.unique_name.type_name());
    match field.kind {
        FieldKind::Switch { on } => {
            let on = Literal::u32_unsuffixed(on);
            quote!(*code == #on)
        }
        FieldKind::Choice(_) => quote!(part::#kind::from_code(*code as _).unwrap()),
        FieldKind::Number { .. } => quote!(part::#kind::new(*code as _).unwrap()),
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
        .filter(|(_, has)| *has)
        .map(|(name, _)| ("ram", name.into()));
    let table = |(module, name): (&str, String)| {
        let (path, module, name) = (format!("{module}::{name}"), ident(module), ident(name));
        quote!((#path, part::waves::#module::#name))
    };
    commands.chain(sequences).chain(ram).map(table).collect()
}
