//! A tree of modules, which becomes a crate's files or one inline module.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::{Chip, Description, Glass, Name};

use crate::doc::Doc;
use crate::inline_defmt::{self, Piece};
use crate::source::Items;
use crate::tokens::ident;

/// In someone else's crate the API is mostly unused and not exported, and `defmt` may be no feature.
pub(crate) const INLINE_LINTS: &str = "#[allow(dead_code, unexpected_cfgs, unused_imports, \
    clippy::enum_variant_names, clippy::module_inception, clippy::upper_case_acronyms)]";

/// Items are made on demand: token streams cannot cross threads, but their recipes can.
pub(crate) type Recipe<'a> = Box<dyn Fn() -> Items + Sync + Send + 'a>;

pub(crate) struct Module<'a> {
    pub name: &'static str,
    pub doc: Doc,
    pub scope: Scope,
    pub children: Vec<Module<'a>>,
    pub recipes: Vec<Recipe<'a>>,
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

impl<'a> Module<'a> {
    pub fn new(name: &'static str, scope: Scope, doc: Doc) -> Self {
        Self {
            name,
            doc,
            scope,
            children: Vec::new(),
            recipes: Vec::new(),
        }
    }

    pub fn with<I: Into<Items>>(mut self, recipe: impl Fn() -> I + Sync + Send + 'a) -> Self {
        self.recipes.push(Box::new(move || recipe().into()));
        self
    }

    pub fn with_each<T: Send + Sync + Copy + 'a, I: Into<Items>>(
        self,
        subjects: impl IntoIterator<Item = T>,
        recipe: impl Fn(T) -> I + Sync + Send + Copy + 'a,
    ) -> Self {
        subjects
            .into_iter()
            .fold(self, |module, subject| module.with(move || recipe(subject)))
    }

    fn body(&self) -> TokenStream {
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
        let items = (self.recipes.iter())
            .flat_map(|recipe| match recipe() {
                Items::Tokens(tokens) => inline_defmt::pieces(tokens),
                Items::Source(source) => vec![Piece::Plain(quote!(#source))],
            })
            .map(|piece| match piece {
                Piece::Plain(items) => items,
                Piece::Derived(item) => quote!(#with_defmt! { #item }),
            });
        quote!(#(#children)* #(#items)*)
    }
}

/// All the code for one description.
pub struct Library<'a> {
    pub(crate) name: &'a Name,
    pub(crate) root: Module<'a>,
    /// A doctest, which only a crate of its own can hold.
    #[cfg_attr(not(feature = "print"), expect(dead_code))]
    pub(crate) example: Vec<String>,
}

impl<'a> Library<'a> {
    pub fn new(description: &'a Description) -> Self {
        match description {
            Description::Chip(chip) => Self::chip(chip),
            Description::Glass(glass) => Self::glass(glass),
        }
    }

    pub fn chip(chip: &'a Chip) -> Self {
        Self {
            name: &chip.name,
            root: crate::chip::module(chip),
            example: crate::chip::example(chip),
        }
    }

    pub fn glass(glass: &'a Glass) -> Self {
        Self {
            name: &glass.name,
            root: crate::glass::module(glass),
            example: crate::glass::example(glass),
        }
    }

    /// `pub mod name { … }`.
    pub fn tokens(&self) -> TokenStream {
        let (name, doc, body) = (
            ident(&self.name.member()),
            self.root.doc.inner(),
            self.root.body(),
        );
        let lints: TokenStream = INLINE_LINTS.parse().expect("the constant is an attribute");
        let with_defmt = inline_defmt::definition();
        quote!(#lints pub mod #name { #doc vinka_runtime::items! { #with_defmt #body } })
    }
}
