//! An enum or a bounded number for each field that is no switch.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Chip;
use vinka_model::chip::{Field, FieldKind};

use super::field;
use crate::doc::Doc;
use crate::module::{Module, Scope};
use crate::naming;
use crate::tokens::{allow_constructor_names, decimal, derives, hex};

pub(super) fn module(chip: &Chip) -> Option<Module> {
    let fields = chip
        .fields()
        .filter(|(_, field)| field::has_named_type(field));
    let types = fields.map(|(_, field)| match field.kind {
        FieldKind::Number { min, max } => number(field, min, max),
        _ => choice(field, field::doc(field).and(field::initial_note(field))),
    });
    let doc = Doc::new("The values that the commands' fields can take.");
    let module = Module::new("values", Scope::Flattened, doc).with_all(types);
    (!module.items.is_empty()).then_some(module)
}

pub(super) fn choice(field: &Field, doc: Doc) -> TokenStream {
    let (name, code_type) = (field::type_name(field), field::code_type(field));
    let derives = derives(field.value(field.initial).is_some());
    let variants = field.values().iter().map(|value| {
        let doc = Doc::described(&value.doc, || Doc::naming(&value.name));
        let default = value.matches(field.initial).then(|| quote!(#[default]));
        let (variant, code) = (naming::variant(&value.variant), decimal(value.code));
        quote!(#doc #default #variant = #code)
    });
    let arms = field.values().iter().map(|value| {
        let (variant, code) = (naming::variant(&value.variant), decimal(value.code));
        let mask = hex(code_type.all_ones() & !value.ignored);
        match value.ignored {
            0 => quote!(#code => Some(Self::#variant),),
            _ => quote!(_ if code & #mask == #code => Some(Self::#variant),),
        }
    });
    let has_gaps = field.values().len() <= code_type.all_ones() as usize;
    let rest = has_gaps.then(|| quote!(_ => None,));
    let allowed = allow_constructor_names(&name, &["FromCode"]);
    quote! {
        #doc #derives
        pub enum #name { #(#variants),* }

        #allowed
        impl #name {
            /// The field's bits for this value.
            pub const fn code(self) -> #code_type {
                self as #code_type
            }

            /// The value that the chip takes these bits for, if any.
            pub const fn from_code(code: #code_type) -> Option<Self> {
                match code { #(#arms)* #rest }
            }
        }
    }
}

fn number(field: &Field, min: u32, max: u32) -> TokenStream {
    let (name, code_type) = (field::type_name(field), field::code_type(field));
    let mut doc = field::doc(field).and(format!("A number from {min} to {max}."));
    if field.has_reset || field.is_setting() {
        doc = doc.and(field::initial_note(field));
    }
    let derives = derives(field.initial == 0);
    let initial = decimal(field.initial);
    let default = (field.initial != 0).then(|| {
        quote! {
            impl Default for #name {
                fn default() -> Self {
                    Self(#initial)
                }
            }
        }
    });
    let checked = match (min, max) == (0, code_type.all_ones()) {
        true => quote!(Some(Self(value))),
        false => quote!(match value {
            Self::MIN..=Self::MAX => Some(Self(value)),
            _ => None,
        }),
    };
    let (min, max) = (decimal(min), decimal(max));
    let allowed = allow_constructor_names(&name, &["New", "Of"]);
    quote! {
        #doc #derives
        pub struct #name(#code_type);

        #default

        #allowed
        impl #name {
            /// The least value.
            pub const MIN: #code_type = #min;

            /// The greatest value.
            pub const MAX: #code_type = #max;

            /// `value`, if the chip has it.
            pub const fn new(value: #code_type) -> Option<Self> {
                #checked
            }

            /// The value `N`. One that the chip lacks does not compile.
            pub const fn of<const N: #code_type>() -> Self {
                const { Self::new(N).expect("the chip has no such value") }
            }

            /// The plain number.
            pub const fn get(self) -> #code_type {
                self.0
            }
        }
    }
}
