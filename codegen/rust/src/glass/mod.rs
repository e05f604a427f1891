//! A glass's crate: typed methods on top of its chip's driver.

mod cells;
mod display;
mod elements;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_model::chip::BusKind;
use vinka_model::glass::{Choice, Element, ElementKind};

use crate::chip::shell::{self, Mode};
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::tokens::{derives, ident};

pub(crate) fn module(glass: &Glass) -> Module<'_> {
    let (name, chip) = (
        escape(glass.name.as_str()),
        escape(glass.chip.name.as_str()),
    );
    let doc = Doc::new(format!(
        "A `no_std` driver for the {name} glass on a {chip}."
    ))
    .and_text(&glass.summary)
    .and(format!(
        "Start at [`{}`]. The chip's own driver, settings and commands are in [`chip`].",
        glass.name.type_name()
    ));
    let mut root = Module::new("glass", Scope::Public, doc).with(|| {
        let wires = (glass.chip.bus.kind() == BusKind::ThreeWire).then(|| {
            quote!(
                pub use chip::{Supply, ThreeWire};
            )
        });
        quote! {
            #wires
            pub use vinka_runtime::{Align, Error, Number, ReadoutError, Text};
        }
    });
    root.children = vec![
        crate::chip::module(&glass.chip),
        display::module(glass, Mode::Blocking),
        display::module(glass, Mode::Async),
    ];
    root.children
        .extend((!glass.elements.is_empty()).then(|| cells::module(glass)));
    root.with_each(&glass.elements, |element| match &element.kind {
        ElementKind::Choice(choice) => choice_type(element, choice),
        _ => TokenStream::new(),
    })
}

fn choice_type(element: &Element, choice: &Choice) -> TokenStream {
    let doc = Doc::described(&element.doc, || {
        format!("The values of {}.", escape(element.name.as_str()))
    });
    let docs = choice
        .values
        .iter()
        .map(|value| Doc::new(Doc::naming(&value.name)));
    let variants = choice.values.iter().map(|value| ident(&value.variant));
    let (name, derives) = (ident(&element.name.type_name()), derives(false));
    quote! {
        #doc #derives
        pub enum #name { #(#docs #variants),* }
    }
}

pub(crate) fn example(glass: &Glass) -> Vec<String> {
    let readouts = glass
        .elements
        .iter()
        .filter(|element| matches!(element.kind, ElementKind::Readout(_)));
    let calls =
        readouts.map(|element| format!("display.{}(7)?; // in memory only", element.name.member()));
    let body: Vec<String> = calls
        .chain(["display.flush() // sends what changed".into()])
        .collect();
    shell::example(
        &glass.chip,
        &glass.name,
        "display",
        &format!("Error, {}", glass.name.type_name()),
        "",
        &body,
    )
}
