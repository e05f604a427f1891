//! Small pieces of Rust that every emitter needs.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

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

impl ToTokens for Unsigned {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::U8 => quote!(u8),
            Self::U16 => quote!(u16),
            Self::U32 => quote!(u32),
        });
    }
}

/// An integer expression without the needless operations and brackets that lints object to.
#[derive(Clone)]
pub(crate) struct Bits {
    tokens: TokenStream,
    /// `None` for a `bool`.
    kind: Option<Unsigned>,
    is_compound: bool,
}

impl Bits {
    pub fn new(tokens: TokenStream, kind: Unsigned) -> Self {
        Self {
            tokens,
            kind: Some(kind),
            is_compound: false,
        }
    }

    pub fn from_bool(tokens: TokenStream) -> Self {
        Self {
            tokens,
            kind: None,
            is_compound: false,
        }
    }

    fn apply(self, operation: TokenStream) -> Self {
        let operand = self.operand();
        Self {
            tokens: quote!(#operand #operation),
            is_compound: true,
            ..self
        }
    }

    pub fn operand(&self) -> TokenStream {
        let tokens = &self.tokens;
        if self.is_compound {
            quote!((#tokens))
        } else {
            tokens.clone()
        }
    }

    pub fn cast(self, kind: Unsigned) -> Self {
        if self.kind == Some(kind) {
            self
        } else {
            Self {
                kind: Some(kind),
                ..self.apply(quote!(as #kind))
            }
        }
    }

    /// A negative count shifts right.
    pub fn shift_left(self, by: i32) -> Self {
        let amount = decimal(by.unsigned_abs());
        match by {
            0 => self,
            1.. => self.apply(quote!(<< #amount)),
            _ => self.apply(quote!(>> #amount)),
        }
    }

    pub fn and(self, mask: u32) -> Self {
        let literal = hex(mask);
        if self.kind.map(Unsigned::all_ones) == Some(mask) {
            self
        } else {
            self.apply(quote!(& #literal))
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

/// For a type that the description names like one of its own `constructors`.
pub(crate) fn allow_constructor_names(name: &Ident, constructors: &[&str]) -> Option<TokenStream> {
    let name = name.to_string();
    let is_same = |constructor: &&str| constructor.eq_ignore_ascii_case(&name);
    (constructors.iter().any(is_same)).then(|| quote!(#[allow(clippy::self_named_constructors)]))
}

/// What every plain value type derives.
pub(crate) fn derives(with_default: bool) -> TokenStream {
    let default = with_default.then(|| quote!(, Default));
    quote! {
        #[derive(Debug, Clone, Copy, PartialEq, Eq #default)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    }
}
