//! The keys that a glass names.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::Glass;

use crate::chip::registers;
use crate::doc::{Doc, escape};
use crate::naming::{self, RustName};
use crate::tokens::{count, derives, ident};

/// `Key`, and the `Keys` that a read gives.
pub(super) fn types(glass: &Glass) -> Option<TokenStream> {
    let register = glass
        .chip
        .key_register()
        .filter(|_| !glass.keys.is_empty())?;
    let (read, length) = (ident(&register.name.type_name()), count(glass.keys.len()));
    let variants = Vec::from_iter(
        glass
            .keys
            .iter()
            .map(|named| naming::variant(&named.variant)),
    );
    let on_chip = glass
        .keys
        .iter()
        .map(|named| registers::variant(&named.key));
    let docs = (glass.keys.iter())
        .map(|named| Doc::new(format!("The key on {}.", escape(&named.key.name))));
    let (derives, derives_with_default) = (derives(false), derives(true));
    Some(quote! {
        /// A key of the panel.
        #derives
        pub enum Key { #(#docs #variants),* }

        impl Key {
            /// Every key, in the order of the description.
            pub const ALL: [Self; #length] = [#(Self::#variants),*];

            /// What the chip calls it.
            pub const fn on_chip(self) -> chip::registers::Key {
                match self { #(Self::#variants => chip::registers::Key::#on_chip,)* }
            }
        }

        /// A read of the keys. The chip's register inside it also has those without a name.
        #derives_with_default
        pub struct Keys(pub chip::registers::#read);

        impl Keys {
            /// Whether this key was pressed.
            pub fn is_pressed(self, key: Key) -> bool {
                self.0.is_pressed(key.on_chip())
            }

            /// The named keys that were pressed.
            pub fn pressed(self) -> impl core::iter::Iterator<Item = Key> {
                Key::ALL.into_iter().filter(move |key| self.is_pressed(*key))
            }
        }
    })
}
