//! Each package's pinout as a constant.

use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::Package;

use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{count, decimal, ident};

pub(super) fn module(chip: &Chip) -> Option<Module> {
    let module = Module::new(
        "pins",
        Scope::Public,
        Doc::new("The pins of each package, from pin 1 on."),
    )
    .with(quote!(
        pub use vinka_runtime::tables::Pin;
    ))
    .with_all(chip.packages.iter().map(pinout));
    (!chip.packages.is_empty()).then_some(module)
}

fn pinout(package: &Package) -> proc_macro2::TokenStream {
    let title = match package.part.as_str() {
        "" => format!("The {}.", escape(package.name.as_str())),
        part => format!(
            "The {}, sold as {}.",
            escape(package.name.as_str()),
            escape(part)
        ),
    };
    let doc = Doc::new(title).and_text(&package.doc);
    let pins = package.pins.iter().map(|pin| {
        let (number, name) = (decimal(pin.number), &pin.name);
        match pin
            .position
            .map(|(x, y)| [x, y].map(|micrometres| decimal((micrometres * 1e3).round() as u64)))
        {
            Some([x, y]) => quote!(Pin::pad(#number, #name, #x, #y)),
            None => quote!(Pin::new(#number, #name)),
        }
    });
    let (name, length) = (ident(&package.name.constant()), count(package.pins.len()));
    quote! {
        #doc
        pub const #name: &[Pin; #length] = &[#(#pins),*];
    }
}
