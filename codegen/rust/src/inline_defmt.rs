//! `defmt::Format` for code inside a user's crate, which may have no such feature.
//!
//! rustc 1.95 warns of an unknown feature in `cfg_attr` whatever the module allows, but not of one
//! in `cfg`. So inline code gets its derive from a macro that `cfg` picks.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::tokens::ident;

pub(crate) const MACRO: &str = "vinka_with_defmt";

pub(crate) fn definition() -> TokenStream {
    let name = ident(MACRO);
    quote! {
        #[cfg(feature = "defmt")]
        macro_rules! #name { ($item:item) => { #[derive(defmt::Format)] $item }; }
        #[cfg(not(feature = "defmt"))]
        macro_rules! #name { ($item:item) => { $item }; }
    }
}

pub(crate) enum Piece {
    Plain(TokenStream),
    /// One type, without its `cfg_attr`, for the macro to wrap.
    Derived(TokenStream),
}

pub(crate) fn pieces(items: TokenStream) -> Vec<Piece> {
    let (mut pieces, mut plain, mut item) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_derived = false;
    for token in items {
        let ends_item = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
                let first = group.stream().into_iter().next();
                if matches!(first, Some(TokenTree::Ident(name)) if name == "cfg_attr") {
                    let _hash = item.pop();
                    is_derived = true;
                    continue;
                }
                false
            }
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            TokenTree::Punct(punct) => punct.as_char() == ';',
            _ => false,
        };
        item.push(token);
        if ends_item && std::mem::take(&mut is_derived) {
            pieces.push(Piece::Plain(plain.drain(..).collect()));
            pieces.push(Piece::Derived(item.drain(..).collect()));
        } else if ends_item {
            plain.append(&mut item);
        }
    }
    pieces.push(Piece::Plain(plain.into_iter().collect()));
    pieces
}
