//! A glass's crate: typed methods on top of its chip's driver.

mod area;
mod cell;
mod common;
mod display;
mod draw;
mod elements;
mod group;
mod keys;
mod readout;
mod usual_methods;
mod writes;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_model::glass::{Choice, Element, ElementKind};
use vinka_plan::Plan;
use vinka_plan::glass::GlassPlan;

use crate::doc::{Doc, escape};
use crate::mode::Mode;
use crate::module::{Module, Scope};
use crate::naming::{self, RustName};
use crate::tokens::{derives, exports, ident};
use crate::transport::Transport;
use usual_methods::Usual;
pub use usual_methods::renamed_methods;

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
    let choices = (glass.elements.iter()).filter_map(|element| match &element.kind {
        ElementKind::Choice(choice) => Some((element, choice)),
        _ => None,
    });
    let choice_names = choices.clone().map(|(element, _)| &element.name);
    let described_types = choice_names.chain([&glass.name]);
    let transport = Transport::new(&glass.chip.bus, Mode::Blocking);
    let shared = "Align Cells Error Matrix Number ReadoutError ReadoutWriter SegmentLcd Text Value";
    let for_keys = glass.chip.key_register().map(|_| ["KeyEvent", "KeyEvents"]);
    let shared = shared
        .split(' ')
        .chain(for_keys.into_iter().flatten())
        .chain(transport.runtime_types);
    let exports = [
        exports(&quote!(chip), transport.types, described_types.clone()),
        exports(&quote!(vinka_runtime), shared, described_types),
    ];
    let mut root = Module::new("glass", Scope::Public, doc)
        .with(exports.into_iter().collect())
        .with_all(choices.map(|(element, choice)| choice_type(element, choice)))
        .with_all(keys::types(glass));
    let drawing = GlassPlan::new(glass);
    let labels = cell::constant_names(drawing.labels.iter().map(|place| place.name));
    root.children = vec![
        area::module(&drawing, &labels),
        cell::module(&drawing, &labels),
        crate::chip::module(plan),
        common::module(&drawing),
        display::module(glass, plan, Mode::Blocking),
        display::module(glass, plan, Mode::Async),
        elements::update_module(),
    ];
    root.children
        .extend((!glass.elements.is_empty()).then(|| draw::module(&drawing, &labels)));
    root.children
        .extend((!glass.chips.is_empty()).then(|| group::names_module(&glass.chips)));
    root
}

fn choice_type(element: &Element, choice: &Choice) -> TokenStream {
    let doc = Doc::described(&element.doc, || {
        format!("The values of {}.", escape(element.name.as_str()))
    });
    let variants = choice.values.iter().map(|value| {
        let doc = Doc::new(Doc::naming(&value.name));
        let variant = naming::variant(&value.variant);
        quote!(#doc #variant)
    });
    let (name, derives) = (ident(&element.name.type_name()), derives(false));
    quote! {
        #doc #derives
        pub enum #name { #(#variants),* }
    }
}

/// A whole function that starts a glass and shows a value on each of its first elements.
pub fn example(glass: &Glass) -> String {
    let calls = glass.elements.iter().filter_map(|element| {
        let value = match &element.kind {
            ElementKind::Readout(_) | ElementKind::Bars(_) => "1",
            ElementKind::Icon(_) => "true",
            ElementKind::Matrix(_) => "|x, y| x == y",
            ElementKind::Choice(_) => return None,
        };
        Some(format!("    .{}({value})\n", element.name.member()))
    });
    let (show, calls): (_, String) = (Usual::Show.name(glass), calls.take(4).collect());
    let body = format!("display\n    .{show}()\n{calls}    .flush() // sends what changed");
    match glass.has_several_buses() {
        true => crate::example::starting_on_buses(glass, &body),
        false => crate::example::starting(&glass.chip, &glass.name, "display", None, &body),
    }
}

/// The methods that draw an element, as a caller writes them.
pub fn methods(glass: &Glass, element: &Element) -> Vec<String> {
    let (name, words) = (element.name.member(), element.name.words());
    match &element.kind {
        ElementKind::Readout(_) => {
            let digit = Usual::Digit(element).name(glass);
            vec![
                format!("{name}(value)"),
                format!("{digit}(index, character)"),
                format!("{words}_writer()"),
            ]
        }
        ElementKind::Icon(_) => vec![format!("{name}(on)")],
        ElementKind::Bars(_) => vec![format!("{name}(level)")],
        ElementKind::Matrix(_) => vec![format!("{name}()")],
        ElementKind::Choice(choice) => {
            let kind = element.name.type_name();
            let call = |variant| format!("{name}({kind}::{})", naming::variant(variant));
            (choice.values.iter().map(|value| call(&value.variant))).collect()
        }
    }
}
