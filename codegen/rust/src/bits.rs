//! An integer expression without the needless operations and brackets that lints object to.

use std::fmt::{self, Display};

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::source::{Source, source};
use crate::tokens::{Unsigned, hex};

#[derive(Clone)]
pub(crate) struct Bits {
    source: Source,
    /// `None` for a `bool`.
    kind: Option<Unsigned>,
    is_compound: bool,
}

impl Bits {
    pub fn new(expression: impl Display, kind: Unsigned) -> Self {
        Self {
            kind: Some(kind),
            ..Self::from_bool(expression)
        }
    }

    pub fn from_bool(expression: impl Display) -> Self {
        Self {
            source: source!("{expression}"),
            kind: None,
            is_compound: false,
        }
    }

    fn apply(self, operator: &str, operand: impl Display) -> Self {
        Self {
            source: source!("{} {operator} {operand}", self.operand()),
            is_compound: true,
            ..self
        }
    }

    pub fn operand(&self) -> Source {
        match self.is_compound {
            true => source!("({self})"),
            false => self.source.clone(),
        }
    }

    pub fn cast(self, kind: Unsigned) -> Self {
        if self.kind == Some(kind) {
            self
        } else {
            Self {
                kind: Some(kind),
                ..self.apply("as", kind)
            }
        }
    }

    /// A negative count shifts right.
    pub fn shift_left(self, by: i32) -> Self {
        match by {
            0 => self,
            1.. => self.apply("<<", by),
            _ => self.apply(">>", -by),
        }
    }

    pub fn and(self, mask: u32) -> Self {
        if self.kind.map(Unsigned::all_ones) == Some(mask) {
            self
        } else {
            self.apply("&", hex(mask))
        }
    }

    /// `terms` must not be empty.
    pub fn any_of(mut terms: Vec<Self>) -> Self {
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let operands: Vec<String> = terms.iter().map(|term| term.operand().0).collect();
        Self {
            source: Source(operands.join(" | ")),
            kind: terms[0].kind,
            is_compound: true,
        }
    }
}

impl Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.source.fmt(f)
    }
}

impl ToTokens for Bits {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.source.to_tokens(tokens);
    }
}
