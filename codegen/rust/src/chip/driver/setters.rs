//! A method for each setting.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::chip::{Field, FieldKind};

use super::Driver;
use crate::chip::shell::Shell;
use crate::chip::{field, protocol};
use crate::doc::{Doc, escape};
use crate::tokens::{Bits, Unsigned, ident};

impl Driver<'_> {
    pub(super) fn setters(&self, fields: &[&Field]) -> TokenStream {
        let Shell {
            asyncness,
            wait,
            outcome,
            bound,
            ..
        } = &self.shell;
        let setters = fields.iter().map(|field| {
            let value = if matches!(field.kind, FieldKind::Switch { .. }) {
                quote!(on)
            } else {
                quote!(value)
            };
            let (name, rust_type, setting) = (
                setter_name(field),
                field::rust_type(field),
                protocol::setting(field),
            );
            let bits = Bits::any_of(field::place(field, &value, Unsigned::U32));
            let cleared = field.clears.map(|cleared| {
                let store = protocol::turn_off(self.chip, cleared, &quote!(self.driver.memory));
                quote!(if on { #store })
            });
            let doc = Doc::new(format!(
                "Sets `{}` at once. {}",
                field.unique_name.words(),
                escape(&field.doc)
            ));
            quote! {
                #doc
                pub #asyncness fn #name(&mut self, #value: #rust_type) -> #outcome {
                    #cleared
                    self.driver.change(#setting, #bits)#wait
                }
            }
        });
        let (head, full) = (self.head(bound), &self.full);
        quote!(#head #full { #(#setters)* })
    }
}

pub(crate) fn setter_name(field: &Field) -> proc_macro2::Ident {
    ident(&format!("set_{}", field.unique_name.words()))
}
