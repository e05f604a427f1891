//! Small pieces of Rust that every emitter needs.

use std::fmt;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::source::{Source, source};

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn literal(text: &str) -> Literal {
    text.parse().expect("the text is a number")
}

/// In whole bytes.
pub(crate) fn hex(value: u32) -> Literal {
    let digits = (32 - value.leading_zeros()).div_ceil(8).max(1) as usize * 2;
    literal(&format!("0x{value:0digits$X}"))
}

/// With its thousands set apart from 10 000 on.
pub(crate) fn decimal(value: impl Into<u64>) -> Literal {
    let value = value.into();
    if value < 10_000 {
        return Literal::u64_unsuffixed(value);
    }
    let digits = value.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    literal(&groups.join("_"))
}

pub(crate) fn count(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The smallest unsigned type that holds some bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unsigned {
    U8,
    U16,
    U32,
}

impl Unsigned {
    pub fn holding(bits: u8) -> Self {
        match bits {
            0..=8 => Self::U8,
            9..=16 => Self::U16,
            _ => Self::U32,
        }
    }

    pub fn all_ones(self) -> u32 {
        match self {
            Self::U8 => u8::MAX.into(),
            Self::U16 => u16::MAX.into(),
            Self::U32 => u32::MAX,
        }
    }
}

impl fmt::Display for Unsigned {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "u{}", self.all_ones().count_ones())
    }
}

impl ToTokens for Unsigned {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        ident(&self.to_string()).to_tokens(tokens);
    }
}

/// For a type that the description names like one of its own `constructors`.
pub(crate) fn allow_constructor_names(name: &Ident, constructors: &[&str]) -> Source {
    let name = name.to_string();
    let is_same = |constructor: &&str| constructor.eq_ignore_ascii_case(&name);
    match constructors.iter().any(is_same) {
        true => source!("#[allow(clippy::self_named_constructors)]\n"),
        false => Source::default(),
    }
}

/// What every plain value type derives.
pub(crate) fn derives(with_default: bool) -> TokenStream {
    let default = with_default.then(|| quote!(, Default));
    quote! {
        #[derive(Debug, Clone, Copy, PartialEq, Eq #default)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    }
}
