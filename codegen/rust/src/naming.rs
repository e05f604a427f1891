//! How a description's names become Rust's.

use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Span};
use vinka_model::Name;

#[rustfmt::skip]
pub(crate) const KEYWORDS: &[&str] = &[
    "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if",
    "impl", "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv",
    "pub", "ref", "return", "self", "static", "struct", "super", "trait", "true", "try", "type",
    "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The forms of a name in Rust.
pub trait RustName {
    /// For a field, a method or a module.
    fn member(&self) -> String;

    fn type_name(&self) -> String;

    fn constant(&self) -> String;
}

impl RustName for Name {
    fn member(&self) -> String {
        escaped(self.words())
    }

    fn type_name(&self) -> String {
        escaped(&self.words().to_upper_camel_case())
    }

    fn constant(&self) -> String {
        self.words().to_uppercase()
    }
}

/// For the `variant` of a value.
pub fn variant(name: &str) -> Ident {
    Ident::new(&escaped(name), Span::call_site())
}

pub(crate) fn escaped(name: &str) -> String {
    format!("{name}{}", if KEYWORDS.contains(&name) { "_" } else { "" })
}
