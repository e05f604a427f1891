//! The descriptions of `chips/`, embedded at build time.

use crate::document::{Node, deserialize};
use crate::notation::plain;
use crate::{Errors, OtherNames};

/// The value of a key that `vinka new` leaves to the user.
pub const FILL_IN: &str = "<fill in>";

/// A description that ships with vinka.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Builtin {
    /// The file's name without `.toml`.
    pub name: &'static str,
    pub bytes: &'static [u8],
    /// A family can be extended, but is no part.
    pub is_family: bool,
    /// Which of its compatible parts it was asked for as, by index.
    pub(crate) found_as: Option<usize>,
}

impl Builtin {
    /// Parts first, then families, each in alphabetical order.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::table(vinka_chips::PARTS, false).chain(Self::table(vinka_chips::FAMILIES, true))
    }

    /// The glasses of ready modules, which are not among [`all`](Self::all).
    pub fn modules() -> impl Iterator<Item = Self> {
        Self::table(vinka_chips::MODULES, false)
    }

    fn table(entries: &'static [(&str, &[u8])], is_family: bool) -> impl Iterator<Item = Self> {
        entries.iter().map(move |&(name, bytes)| Self {
            name,
            bytes,
            is_family,
            found_as: None,
        })
    }

    /// Finds a module by its name in any letter case, or by its crate's name.
    pub fn find_module(name: &str) -> Option<Self> {
        let name = plain(name).replace('_', "-");
        Self::modules().find(|module| module.name.eq_ignore_ascii_case(&name))
    }

    pub fn parts() -> impl Iterator<Item = Self> {
        Self::all().filter(|builtin| !builtin.is_family)
    }

    /// Finds a part or a family by its name, an order code or a compatible part's name, in any
    /// letter case.
    pub fn find(name: &str) -> Option<Self> {
        let name = plain(name);
        let is_asked = |known: &str| known.eq_ignore_ascii_case(&name);
        let by_other_name = |builtin: Self| {
            let names = builtin.other_names();
            let found_as = names
                .compatible
                .iter()
                .position(|part| is_asked(&part.name));
            let is_found = names.all().any(is_asked);
            is_found.then_some(Self {
                found_as,
                ..builtin
            })
        };
        let by_name = Self::all().find(|builtin| is_asked(builtin.name));
        by_name.or_else(|| Self::all().find_map(by_other_name))
    }

    /// Every name that [`find`](Self::find) knows, then the modules', in lower case.
    pub fn known_names() -> Vec<String> {
        let mut names: Vec<String> = Self::all().map(|builtin| builtin.name.into()).collect();
        for other_names in Self::all().map(Self::other_names) {
            let lower = other_names.all().map(str::to_lowercase);
            let new: Vec<String> = lower.filter(|name| !names.contains(name)).collect();
            names.extend(new);
        }
        names.extend(Self::modules().map(|module| module.name.into()));
        names
    }

    pub fn other_names(self) -> OtherNames {
        let table = |key| top_level(self.bytes, key).unwrap_or_default();
        OtherNames::new(&table("order_codes"), &table("compatible"))
    }

    /// Its own summary, or else nothing.
    pub fn summary(self) -> String {
        top_level(self.bytes, "summary").unwrap_or_default()
    }

    /// Whether it is a family that is sold as a part: too little is known of it for a driver.
    pub fn is_incomplete(self) -> bool {
        self.is_family && !self.other_names().order_codes.is_empty()
    }
}

/// One key of a file that is known to be sound, without what the file inherits.
fn top_level<T: serde::de::DeserializeOwned>(file: &[u8], key: &str) -> Option<T> {
    let errors = &mut Errors::default();
    let root = Node::parse(0, str::from_utf8(file).ok()?, errors)?;
    deserialize(root.get(key)?, errors).value
}
