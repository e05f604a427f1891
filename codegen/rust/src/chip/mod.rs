//! A part's driver crate, one emitter a module.

mod commands;
mod config;
mod driver;
mod duty;
mod field;
mod pins;
mod protocol;
mod sequences;
pub(crate) mod shell;
mod timing;
mod values;
mod waves;

use std::sync::Arc;

use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Bus, Standing, StartUp, Target};

use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{Unsigned, hex};
pub(crate) use driver::setter_name;
pub(crate) use duty::marker;
pub(crate) use field::literal as field_literal;
use shell::Mode;

/// A part, with what several emitters derive from it.
pub(crate) struct Part<'a> {
    pub chip: &'a Chip,
    pub start_up: StartUp,

    /// Holds any remembered command.
    pub slot_type: Unsigned,
}

impl<'a> Part<'a> {
    fn new(chip: &'a Chip) -> Arc<Self> {
        let start_up = chip.start_up();

        let widest = start_up
            .slots
            .iter()
            .map(|command| chip.commands[*command].width())
            .max();
        Arc::new(Self {
            chip,
            start_up,
            slot_type: Unsigned::holding(widest.unwrap_or(0)),
        })
    }
}

pub(crate) fn module(chip: &Chip) -> Module<'_> {
    let part = Part::new(chip);
    let doc = Doc::new(format!("A `no_std` driver for the {}.", escape(chip.name.as_str())))
        .and_text(&chip.summary)
        .and(format!(
            "Start at [`{}`]. The feature `async` adds its twin for embedded-hal-async; `defmt` adds `defmt::Format`.",
            chip.name.type_name()
        ));
    let mut root = Module::new("chip", Scope::Public, doc).with(|| exports(chip));
    root.children = vec![
        commands::module(chip),
        config::module(&part),
        driver::module(&part, Mode::Blocking),
        driver::module(&part, Mode::Async),
        duty::module(&part),
        protocol::module(&part),
        timing::module(chip),
        waves::module(chip),
    ];
    root.children
        .extend(pins::module(chip).into_iter().chain(values::module(chip)));
    root.children.sort_by_key(|child| child.name);
    root
}

fn exports(chip: &Chip) -> proc_macro2::TokenStream {
    let bus = match &chip.bus {
        Bus::I2c(i2c) => {
            let address = hex(i2c.address.into());
            quote! {
                /// The chip's 7-bit address.
                pub const I2C_ADDRESS: u8 = #address;
            }
        }
        Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
        Bus::ThreeWire(_) => quote! {
            pub use timing::Supply;
            pub use vinka_runtime::ThreeWire;
        },
    };
    quote! {
        pub use vinka_runtime::{Cells, Error, Layout, OutOfRange, SegmentLcd, Walk};
        #bus
    }
}

/// Adds each erratum on `target` to a doc comment.
fn with_errata(doc: Doc, chip: &Chip, target: &Target) -> Doc {
    chip.errata_on(target).fold(doc, |doc, erratum| {
        let heading = match erratum.standing {
            Standing::Unverified => "**Unverified erratum.**".to_owned(),
            standing => format!("Erratum ({}).", standing.as_str()),
        };
        let (printed, holds) = (escape(&erratum.printed), escape(&erratum.holds));
        doc.and(format!(
            "{heading} *The datasheet:* {printed} *What holds:* {holds}"
        ))
    })
}

pub(crate) fn example(chip: &Chip) -> Vec<String> {
    let (seg, driver) = (chip.initial_map().segs[0], chip.name.type_name());
    let body = [
        format!("lcd.set({seg}, 0, true)?; // SEG{seg}, COM0; in memory only"),
        "lcd.flush() // sends what changed".into(),
    ];
    shell::example(
        chip,
        &chip.name,
        "lcd",
        &format!("Config, Error, {driver}"),
        "Config::default()",
        &body,
    )
}
