//! A glass's crate: typed methods on top of its chip's driver.

mod cells;
mod display;
mod elements;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Choice, Element, ElementKind};
use vinka_plan::Plan;

use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::tokens::{derives, exports, ident};
use crate::transport::Transport;

pub(crate) fn module(glass: &Glass, plan: &Plan<'_>) -> Module {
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
    let choices = || {
        glass
            .elements
            .iter()
            .filter_map(|element| match &element.kind {
                ElementKind::Choice(choice) => Some((element, choice)),
                _ => None,
            })
    };
    let own_types = || {
        choices()
            .map(|(element, _)| &element.name)
            .chain([&glass.name])
    };
    let transport = Transport::new(&glass.chip.bus, Mode::Blocking);
    let shared = [
        "Align",
        "Cells",
        "Error",
        "Number",
        "ReadoutError",
        "ReadoutWriter",
        "SegmentLcd",
        "Text",
        "Value",
    ];
    let shared = shared.into_iter().chain(transport.runtime_types);
    let exports = [
        exports(&quote!(chip), transport.types, own_types()),
        exports(&quote!(vinka_runtime), shared, own_types()),
    ];
    let mut root = Module::new("glass", Scope::Public, doc)
        .with(exports.into_iter().collect())
        .with_all(choices().map(|(element, choice)| choice_type(element, choice)));
    root.children = vec![
        crate::chip::module(plan),
        display::module(glass, plan, Mode::Blocking),
        display::module(glass, plan, Mode::Async),
    ];
    root.children
        .extend((!glass.elements.is_empty()).then(|| cells::module(glass)));
    root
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

pub(crate) fn example(glass: &Glass) -> String {
    let readouts = glass
        .elements
        .iter()
        .filter(|element| matches!(element.kind, ElementKind::Readout(_)));
    let calls =
        readouts.map(|element| format!("display.{}(7)?; // in memory only", element.name.member()));
    let body: Vec<String> = calls
        .chain(["display.flush() // sends what changed".into()])
        .collect();
    crate::example::starting(&glass.chip, &glass.name, "display", None, &body.join("\n"))
}
