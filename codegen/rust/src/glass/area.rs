//! The module `area`: a constant for each element and each label.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_plan::glass::{AreaCell, CellRole, ElementPlan, GlassPlan};

use crate::comment;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{count, ident};

pub(super) fn module(plan: &GlassPlan<'_>, labels: &[Ident]) -> Module {
    let doc = Doc::new(
        "The glass's elements, to light or blank as a whole or by digit, segment and separator.",
    );
    let imports = match (plan.elements.is_empty(), plan.glyphs.is_empty()) {
        (true, _) => quote! {},
        (_, true) => quote! { use super::cell; use vinka_runtime::engine::drawing::AreaCell; },
        _ => quote! { use super::cell; use vinka_runtime::engine::drawing::{AreaCell, Role}; },
    };
    let mut module = Module::new("area", Scope::Public, doc)
        .with(quote!(#imports pub use vinka_runtime::{Area, Segment};))
        .with_all(plan.elements.iter().map(|plan| element(plan, labels)));
    module.children.push(label_module(plan, labels));
    module
}

fn element(plan: &ElementPlan<'_>, labels: &[Ident]) -> TokenStream {
    let name = &plan.element.name;
    let doc = Doc::new(format!("All of {}.", escape(name.as_str())));
    let digits = plan
        .area
        .chunk_by(|a, b| a.digit_name == b.digit_name)
        .map(|cells| {
            let heading = cells[0].digit_name.map(|name| format!("Digit {name}"));
            let heading = heading.as_deref().map(comment::above);
            let cells = cells.iter().map(|area| cell(area, labels));
            quote!(#heading #(#cells),*)
        });
    let name = ident(&name.constant());
    quote!(#doc pub const #name: Area = Area::new(&[#(#digits),*]);)
}

fn cell(area: &AreaCell<'_>, labels: &[Ident]) -> TokenStream {
    let (label, digit) = (&labels[area.place.index], count(area.digit));
    let role = match area.role {
        CellRole::Segment(Some(name)) => {
            let name = ident(name);
            quote!(Segment(Segment::#name))
        }
        CellRole::Segment(None) => quote!(OtherSegment),
        CellRole::Separator(character) => {
            let code = proc_macro2::Literal::byte_character(character as u8);
            quote!(Separator(#code))
        }
        CellRole::Sign => quote!(Sign),
        CellRole::Plain => return quote!(AreaCell::plain(cell::#label)),
    };
    quote!(AreaCell(cell::#label, #digit, Role::#role))
}

fn label_module(plan: &GlassPlan<'_>, labels: &[Ident]) -> Module {
    let doc = Doc::new(
        "Each label of the glass. One that starts with a digit has an underscore before it.",
    );
    let constants = plan.labels.iter().map(|place| {
        let outputs = plan.glass.outputs_of(place.cell);
        let doc = Doc::new(escape(&format!("{}, on {outputs}.", place.label)));
        let name = &labels[place.index];
        quote!(#doc pub const #name: Area = Area::new(&[AreaCell::plain(cell::#name)]);)
    });
    Module::new("label", Scope::Public, doc)
        .with(quote! {
            use super::super::cell;
            use vinka_runtime::Area;
            use vinka_runtime::engine::drawing::AreaCell;
        })
        .with(constants.collect())
}
