//! A tree of modules, which becomes a crate's files or one inline module.

use proc_macro2::TokenStream;
use quote::quote;

use crate::comment;
use crate::doc::Doc;
use crate::inline_defmt::{self, Piece};
use crate::tokens::ident;

pub(crate) struct Module {
    pub name: &'static str,
    pub doc: Doc,
    pub scope: Scope,
    pub children: Vec<Module>,
    /// Each group of items is printed with a blank line after it.
    pub items: Vec<TokenStream>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    Public,
    Private,
    /// Private, but the parent re-exports all its items.
    Flattened,
    /// Flattened, and there only with the `async` feature.
    Async,
}

impl Module {
    pub fn new(name: &'static str, scope: Scope, doc: Doc) -> Self {
        Self {
            name,
            doc,
            scope,
            children: Vec::new(),
            items: Vec::new(),
        }
    }

    pub fn with(self, items: TokenStream) -> Self {
        self.with_all([items])
    }

    pub fn with_all(mut self, groups: impl IntoIterator<Item = TokenStream>) -> Self {
        self.items
            .extend(groups.into_iter().filter(|items| !items.is_empty()));
        self
    }

    /// Its children and its items, for the inside of a `mod`.
    pub fn body(&self) -> TokenStream {
        let children = self.children.iter().map(|child| {
            let (name, doc, body) = (ident(child.name), child.doc.inner(), child.body());
            match child.scope {
                Scope::Public => quote!(pub mod #name { #doc #body }),
                Scope::Private => quote!(mod #name { #doc #body }),
                Scope::Flattened => quote!(mod #name { #doc #body } pub use #name::*;),
                Scope::Async => {
                    quote!(vinka_runtime::if_async! { mod #name { #doc #body } pub use #name::*; })
                }
            }
        });
        let with_defmt = ident(inline_defmt::MACRO);
        let items = (self.items.iter().cloned())
            .map(comment::strip)
            .flat_map(inline_defmt::pieces)
            .map(|piece| match piece {
                Piece::Plain(items) => items,
                Piece::Derived(item) => quote!(#with_defmt! { #item }),
            });
        quote!(#(#children)* #(#items)*)
    }
}
