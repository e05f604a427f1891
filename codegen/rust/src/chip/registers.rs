//! A type for each register that is read, and for the keys.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{FieldKind, Key, KeyReading, Register, RegisterField};

use super::{field, values};
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{Unsigned, count, decimal, derives, hex, ident};

pub(super) fn module(chip: &Chip) -> Option<Module> {
    let doc = Doc::new("What the driver reads from the chip, besides RAM.");
    let fields = chip.registers.iter().flat_map(|register| &register.fields);
    let choices = fields.filter(|located| matches!(located.field.kind, FieldKind::Choice(_)));
    let module = Module::new("registers", Scope::Public, doc)
        .with_all(chip.registers.iter().map(register))
        .with_all(chip.key_register().map(keys))
        .with_all(choices.map(|choice| values::choice(&choice.field, field::doc(&choice.field))));
    (!chip.registers.is_empty()).then_some(module)
}

pub(crate) fn method(register: &Register) -> Ident {
    ident(&format!("read_{}", register.name.words()))
}

pub(crate) fn read_doc(chip: &Chip, register: &Register) -> Doc {
    let doc = Doc::new(format!(
        "Reads the register {}.",
        escape(register.name.as_str())
    ))
    .and_text(&register.doc);
    let scan_ms = register.scan_ns.map(|ns| f64::from(ns) / 1e6);
    let doc = match (scan_ms, register.latches) {
        (None, _) => doc,
        (Some(ms), true) => doc.and(format!(
            "Leave at least {ms} ms between reads. The chip takes up to that long to count a press, so a \
            read that comes sooner can miss a key that is still down."
        )),
        (Some(ms), false) => doc.and(format!(
            "The chip takes up to {ms} ms to count a press, and shows it only while the key is down."
        )),
    };
    match chip.standby.ignores_writes {
        true => doc.and("After [`Self::sleep`] it gives [`Error::Asleep`], until [`Self::wake`]."),
        false => doc,
    }
}

fn register(register: &Register) -> TokenStream {
    let doc = Doc::described(&register.doc, || {
        format!("The register {}.", escape(register.name.as_str()))
    });
    let name = ident(&register.name.type_name());
    let derives = derives(true);
    let length = decimal(register.bytes);
    let getters = register.fields.iter().map(getter);
    let getters = (!register.fields.is_empty()).then(|| {
        quote! {
            // The names come from the description.
            #[allow(clippy::wrong_self_convention, clippy::should_implement_trait)]
            #[allow(clippy::new_ret_no_self)]
            impl #name { #(#getters)* }
        }
    });
    quote! {
        #doc #derives
        pub struct #name(pub [u8; #length]);

        #getters
    }
}

fn getter(located: &RegisterField) -> TokenStream {
    let field = &located.field;
    let doc = field::doc(field);
    let name = field::member(field);
    let byte = decimal(located.byte);
    let mask = hex(located.mask.into());
    let (code, choice) = (field::extract(field, Unsigned::U8), field::type_name(field));
    let masked = if located.mask == u8::MAX {
        quote!(bits)
    } else {
        quote!(bits & #mask)
    };
    let (kind, value) = match field.kind {
        FieldKind::Switch { on: 1 } => (quote!(bool), quote!(#masked != 0)),
        FieldKind::Switch { .. } => (quote!(bool), quote!(#masked == 0)),
        FieldKind::Choice(_) => (quote!(Option<#choice>), quote!(#choice::from_code(#code))),
        FieldKind::Number { .. } => (quote!(u8), quote!(#code)),
    };
    quote! {
        #doc
        pub const fn #name(self) -> #kind {
            let bits = self.0[#byte];
            #value
        }
    }
}

pub(crate) fn variant(key: &Key) -> Ident {
    let line = |name: &str| name[..1].to_uppercase() + &name[1..].to_lowercase();
    let lines = key
        .name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|name| !name.is_empty());
    ident(&lines.map(line).collect::<String>())
}

fn keys(register: &Register) -> TokenStream {
    let name = ident(&register.name.type_name());
    let derives = derives(false);
    let length = count(register.keys.len());
    let variants: Vec<_> = register.keys.iter().map(variant).collect();
    let docs = (register.keys.iter()).map(|key| Doc::new(Doc::naming(&key.name)));
    let lines = register.keys.iter().map(|key| {
        let (scan, input) = key.lines?;
        let (scan, input) = (decimal(scan), decimal(input));
        Some(quote!((#scan, #input)))
    });
    let lines = lines.collect::<Option<Vec<_>>>().map(|lines| {
        quote! {
            /// The datasheet's numbers of its scan line and its input.
            pub const fn lines(self) -> (u8, u8) {
                match self { #(Self::#variants => #lines,)* }
            }
        }
    });
    let named_after = (lines.as_ref()).map_or("its pin", |_| "its scan line and its input");
    let (value_doc, order) = match register.no_key {
        None => (" Its value is the number of its bit.", "bits"),
        Some(_) => ("", "codes"),
    };
    let doc = Doc::new(format!("A key, named after {named_after}.{value_doc}"));
    let all_doc = Doc::new(format!("Every key, in the order of their {order}."));
    let values = register.keys.iter().map(|key| match key.reading {
        KeyReading::Bit { byte, bit } => {
            let number = decimal(8 * byte + bit);
            quote!(= #number)
        }
        KeyReading::Codes(_) => quote!(),
    });
    let is_pressed = is_pressed(register);
    quote! {
        #doc #derives
        pub enum Key { #(#docs #variants #values),* }

        impl Key {
            #all_doc
            pub const ALL: [Self; #length] = [#(Self::#variants),*];

            #lines
        }

        impl #name {
            /// Whether this key was pressed.
            pub fn is_pressed(self, key: Key) -> bool {
                #is_pressed
            }

            /// The keys that were pressed.
            pub fn pressed(self) -> impl Iterator<Item = Key> {
                Key::ALL.iter().copied().filter(move |key| self.is_pressed(*key))
            }
        }
    }
}

fn is_pressed(register: &Register) -> TokenStream {
    let arms = register.keys.iter().map(|key| {
        let KeyReading::Codes(codes) = &key.reading else {
            return None;
        };
        let (variant, codes) = (variant(key), codes.iter().map(|code| hex((*code).into())));
        Some(quote!(Key::#variant => #(code == #codes)||*,))
    });
    match arms.collect::<Option<Vec<_>>>() {
        Some(arms) => quote! {
            let code = self.0[0];
            match key { #(#arms)* }
        },
        None => quote! {
            let byte = self.0.get(key as usize / 8);
            byte.is_some_and(|byte| byte & (1 << (key as u8 % 8)) != 0)
        },
    }
}
