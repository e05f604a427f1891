//! Rust as text.
//!
//! Parsing tokens and laying them out is most of the time that generating takes. So the items that
//! come once a field, and whose layout never varies, are written as text instead.

use std::fmt;

use proc_macro2::TokenStream;
use quote::ToTokens;

/// It can stand in `source!` and in `quote!` alike.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source(pub String);

macro_rules! source {
    ($($format:tt)*) => { $crate::source::Source(format!($($format)*)) };
}
pub(crate) use source;

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl ToTokens for Source {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(
            self.0
                .parse::<TokenStream>()
                .expect("the emitters write valid Rust"),
        );
    }
}

impl FromIterator<Source> for Source {
    fn from_iter<I: IntoIterator<Item = Source>>(pieces: I) -> Self {
        Self(pieces.into_iter().map(|piece| piece.0).collect())
    }
}

/// Whole items, in either form.
pub(crate) enum Items {
    Tokens(TokenStream),
    /// Laid out already, with a line end after the last. It derives nothing for defmt.
    Source(Source),
}

impl From<TokenStream> for Items {
    fn from(tokens: TokenStream) -> Self {
        Self::Tokens(tokens)
    }
}

impl From<Source> for Items {
    fn from(source: Source) -> Self {
        Self::Source(source)
    }
}
