//! The module `cell`: the pin table, as a constant for each label.

use std::collections::HashSet;

use proc_macro2::Ident;
use quote::quote;
use vinka_plan::glass::GlassPlan;

use crate::comment;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::tokens::{decimal, ident};

/// `labels` has the name of each label's constant.
pub(super) fn module(plan: &GlassPlan<'_>, labels: &[Ident]) -> Module {
    let doc =
        Doc::new("Each label's position among the picture's bits, from the highest of byte 0.");
    let constants = plan.labels.iter().map(|place| {
        let (name, position) = (&labels[place.index], decimal(place.position));
        let outputs = plan.glass.outputs_of(place.cell);
        let (byte, bit) = (place.byte(), place.bit());
        let comment = comment::beside(&format!("{outputs}: byte {byte}, bit {bit}"));
        quote!(#comment pub const #name: u16 = #position;)
    });
    Module::new("cell", Scope::Private, doc).with(constants.collect())
}

/// A different name for each text.
pub(super) fn constant_names(texts: impl Iterator<Item = impl AsRef<str>>) -> Vec<Ident> {
    let mut taken = HashSet::new();
    let names = texts.map(|text| {
        let mut name = constant_name(text.as_ref());
        while !taken.insert(name.clone()) {
            name.push('_');
        }
        ident(&name)
    });
    names.collect()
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
