//! The module `area`: a constant for each element and each label.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;
use vinka_plan::glass::{AreaCell, CellRole, ElementPlan, GlassPlan, position};

use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{count, decimal, ident};

pub(super) fn module(plan: &GlassPlan<'_>) -> Module {
    let doc = Doc::new(
        "The glass's elements, to light or blank as a whole or by digit, segment and separator.",
    );
    let imports = (!plan.elements.is_empty()).then(|| {
        quote!(
            use vinka_runtime::engine::drawing::{AreaCell, Role};
        )
    });
    let mut module = Module::new("area", Scope::Public, doc)
        .with(quote!(#imports pub use vinka_runtime::{Area, Segment};))
        .with_all(plan.elements.iter().map(element));
    module.children.push(labels(plan.glass));
    module
}

fn element(plan: &ElementPlan<'_>) -> TokenStream {
    let name = &plan.element.name;
    let doc = Doc::new(format!("All of {}.", escape(name.as_str())));
    let (name, cells) = (ident(&name.constant()), plan.area.iter().map(cell));
    quote!(#doc pub const #name: Area = Area::new(&[#(#cells),*]);)
}

fn cell(cell: &AreaCell<'_>) -> TokenStream {
    let role = match cell.role {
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
        CellRole::Plain => quote!(Plain),
    };
    let (position, digit) = (decimal(cell.position), count(cell.digit));
    quote!(AreaCell(#position, #digit, Role::#role))
}

fn labels(glass: &Glass) -> Module {
    let doc = Doc::new(
        "Each label of the glass. One that starts with a digit has an underscore before it.",
    );
    let mut taken = HashSet::new();
    let constants = glass.labels.iter().map(|(label, cell)| {
        let mut name = constant_name(label);
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        let doc = Doc::new(escape(&format!("{label}, on {}.", glass.outputs_of(*cell))));
        let (name, position) = (ident(&name), decimal(position(glass, *cell)));
        quote!(#doc pub const #name: Area = Area::new(&[AreaCell(#position, 0, Role::Plain)]);)
    });
    Module::new("label", Scope::Public, doc)
        .with(quote! {
            use vinka_runtime::Area;
            use vinka_runtime::engine::drawing::{AreaCell, Role};
        })
        .with(constants.collect())
}

/// A label may hold any character. One that Rust would refuse gives its code: `%` is `U25`.
fn constant_name(label: &str) -> String {
    let has_word = label.contains(|c: char| c.is_ascii_alphanumeric());
    let pieces = label.chars().map(|c| match c {
        _ if c.is_ascii_alphanumeric() => c.to_ascii_uppercase().to_string(),
        _ if has_word && "_-/. ".contains(c) => "_".into(),
        _ => format!("U{:X}", u32::from(c)),
    });
    let lead = label
        .starts_with(|c: char| c.is_ascii_digit())
        .then(|| "_".into());
    lead.into_iter().chain(pieces).collect()
}
