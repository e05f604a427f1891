//! All the code for one description.

use proc_macro2::TokenStream;
use quote::quote;
use vinka_model::{Chip, Description, Glass, Name};
use vinka_plan::Plan;

use crate::inline_defmt;
use crate::module::Module;
use crate::naming::RustName;
use crate::tokens::ident;

/// In someone else's crate the API is mostly unused and not exported, and `defmt` may be no feature.
pub(crate) const INLINE_LINTS: &str = "#[allow(dead_code, unexpected_cfgs, unused_imports, \
    clippy::enum_variant_names, clippy::module_inception, clippy::upper_case_acronyms)]";

pub struct Library<'a> {
    pub(crate) name: &'a Name,
    pub(crate) root: Module,
    /// A doctest, which only a crate of its own can hold.
    #[cfg_attr(not(feature = "print"), expect(dead_code))]
    pub(crate) example: Option<String>,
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
            root: crate::chip::module(&Plan::new(chip)),
            example: crate::example::example(chip),
        }
    }

    pub fn glass(glass: &'a Glass) -> Self {
        Self {
            name: &glass.name,
            root: crate::glass::module(glass, &Plan::new(&glass.chip)),
            example: Some(crate::glass::example(glass)),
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
