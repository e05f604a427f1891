//! The module `common`: what the blocking and the async display share.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_plan::glass::GlassPlan;

use super::elements;
use crate::chip::field;
use crate::doc::{Doc, escape};
use crate::module::{Module, Scope};
use crate::naming::RustName;
use crate::tokens::{decimal, ident};

pub(super) fn module(plan: &GlassPlan<'_>) -> Module {
    let doc = Doc::new("What the blocking and the async display share.").and(
        "Drawing does no I/O, so both get its methods from `drawing_methods!`, and their updates \
         from `update_methods!`.",
    );
    let [first, end] = [plan.redrawn_words.start, plan.redrawn_words.end].map(decimal);
    let words_doc = Doc::new(format!(
        "The words of the picture that hold the glass's labels, which lie within {}.",
        escape(&plan.outputs())
    ));
    let (drawing, update) = elements::methods(plan);
    Module::new("common", Scope::Private, doc).with_all([
        quote! { use super::chip; },
        quote!(#words_doc pub const GLASS_WORDS: core::ops::Range<usize> = #first..#end;),
        bias(plan),
        quote!(
            macro_rules! drawing_methods { () => { #drawing }; }
        ),
        quote!(
            macro_rules! update_methods { () => { #update }; }
        ),
        quote!(
            pub(super) use {drawing_methods, update_methods};
        ),
    ])
}

fn bias(plan: &GlassPlan<'_>) -> TokenStream {
    let set_bias = plan.bias.map(|(field, code)| {
        let member = ident(&field.unique_name.member());
        let value = field::literal(field, code, &quote!(chip));
        quote!(config.#member = #value;)
    });
    let mutable = set_bias.as_ref().map(|_| quote!(mut));
    quote! {
        pub const fn with_glass_bias(#mutable config: chip::Config) -> chip::Config {
            #set_bias
            config
        }
    }
}
