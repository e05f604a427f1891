//! An integer expression without the needless operations and brackets that lints object to.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::tokens::{Unsigned, decimal, hex};

#[derive(Clone)]
pub(crate) struct Bits {
    tokens: TokenStream,
    /// `None` for a `bool`.
    kind: Option<Unsigned>,
    is_compound: bool,
}

impl Bits {
    pub fn new(expression: TokenStream, kind: Unsigned) -> Self {
        Self {
            kind: Some(kind),
            ..Self::from_bool(expression)
        }
    }

    pub fn from_bool(expression: TokenStream) -> Self {
        Self {
            tokens: expression,
            kind: None,
            is_compound: false,
        }
    }

    fn apply(self, operator: TokenStream, operand: impl ToTokens) -> Self {
        let left = self.operand();
        Self {
            tokens: quote!(#left #operator #operand),
            is_compound: true,
            ..self
        }
    }

    pub fn operand(&self) -> TokenStream {
        match self.is_compound {
            true => quote!((#self)),
            false => self.tokens.clone(),
        }
    }

    pub fn cast(self, kind: Unsigned) -> Self {
        if self.kind == Some(kind) {
            self
        } else {
            Self {
                kind: Some(kind),
                ..self.apply(quote!(as), kind)
            }
        }
    }

    /// A negative count shifts right.
    pub fn shift_left(self, by: i32) -> Self {
        match by {
            0 => self,
            1.. => self.apply(quote!(<<), decimal(by.unsigned_abs())),
            _ => self.apply(quote!(>>), decimal(by.unsigned_abs())),
        }
    }

    pub fn and(self, mask: u32) -> Self {
        if self.kind.map(Unsigned::all_ones) == Some(mask) {
            self
        } else {
            self.apply(quote!(&), hex(mask))
        }
    }

    /// `terms` must not be empty.
    pub fn any_of(mut terms: Vec<Self>) -> Self {
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let operands = terms.iter().map(Self::operand);
        Self {
            tokens: quote!(#(#operands)|*),
            kind: terms[0].kind,
            is_compound: true,
        }
    }
}

impl ToTokens for Bits {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
