//! What differs between blocking and async code.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use vinka_model::Name;

use crate::naming::RustName;
use crate::tokens::ident;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    Blocking,
    Async,
}

impl Mode {
    pub fn pick<T>(self, blocking: T, asynch: T) -> T {
        match self {
            Self::Blocking => blocking,
            Self::Async => asynch,
        }
    }

    /// The driver's type for a part or a glass.
    pub fn type_name(self, name: &Name) -> Ident {
        ident(&(name.type_name() + self.pick("", "Async")))
    }

    /// `async` and `.await`, or nothing.
    pub fn keywords(self) -> (TokenStream, TokenStream) {
        self.pick(Default::default(), (quote!(async), quote!(.await)))
    }

    pub fn engine(self) -> TokenStream {
        self.pick(quote!(engine::blocking), quote!(engine::asynch))
    }

    /// The engine's re-export of embedded-hal or embedded-hal-async.
    pub fn hal(self) -> TokenStream {
        self.pick(quote!(hal), quote!(hal_async))
    }
}
