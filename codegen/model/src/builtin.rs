//! The descriptions of `chips/`, embedded at build time.

use crate::notation::plain;

/// A description that ships with vinka.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Builtin {
    /// The file's name without `.toml`.
    pub name: &'static str,
    pub bytes: &'static [u8],
    /// A family can be extended, but is no part.
    pub is_family: bool,
}

impl Builtin {
    /// Parts first, then families, each in alphabetical order.
    pub fn all() -> impl Iterator<Item = Self> {
        let table = |entries: &'static [(&str, &[u8])], is_family| {
            entries.iter().map(move |&(name, bytes)| Self {
                name,
                bytes,
                is_family,
            })
        };
        table(vinka_chips::PARTS, false).chain(table(vinka_chips::FAMILIES, true))
    }

    pub fn parts() -> impl Iterator<Item = Self> {
        Self::all().filter(|builtin| !builtin.is_family)
    }

    /// Finds a part or a family by name, in any letter case.
    pub fn find(name: &str) -> Option<Self> {
        let name = plain(name);
        Self::all().find(|builtin| builtin.name.eq_ignore_ascii_case(&name))
    }
}
