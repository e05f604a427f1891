//! Small pieces of Rust that every emitter needs.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use vinka_model::Name;

use crate::naming::RustName;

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

/// With all of its `width` digits.
pub(crate) fn binary(value: u32, width: u8) -> Literal {
    literal(&format!("0b{value:0width$b}", width = width.into()))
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

pub(crate) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// Re-exports `types` from `path`. One that the description gives the same name wins.
pub(crate) fn exports<'a>(
    path: &TokenStream,
    types: impl IntoIterator<Item = &'a str>,
    described: impl IntoIterator<Item = &'a Name>,
) -> TokenStream {
    let taken: Vec<String> = described.into_iter().map(Name::type_name).collect();
    // A driver's async twin has its name, and `Async`.
    let is_taken = |name: &str| {
        taken
            .iter()
            .any(|taken| matches!(name.strip_prefix(taken), Some("" | "Async")))
    };
    let mut types: Vec<&str> = types.into_iter().filter(|name| !is_taken(name)).collect();
    types.sort_unstable();
    let (asynch, plain): (Vec<_>, Vec<_>) = types.iter().partition(|name| name.ends_with("Async"));
    let export = |names: Vec<&&str>| {
        let names: Vec<_> = names.into_iter().map(|name| ident(name)).collect();
        (!names.is_empty()).then(|| quote!(pub use #path::{#(#names),*};))
    };
    let plain = export(plain);
    let asynch = export(asynch).map(|export| quote!(vinka_runtime::if_async! { #export }));
    quote!(#plain #asynch)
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
        ident(&format!("u{}", self.all_ones().count_ones())).to_tokens(tokens);
    }
}

/// For a type that the description names like one of its own `constructors`.
pub(crate) fn allow_constructor_names(name: &Ident, constructors: &[&str]) -> TokenStream {
    let name = name.to_string();
    let is_same = |constructor: &&str| constructor.eq_ignore_ascii_case(&name);
    match constructors.iter().any(is_same) {
        true => quote!(#[allow(clippy::self_named_constructors)]),
        false => TokenStream::new(),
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
