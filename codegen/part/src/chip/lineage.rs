//! Where each of a part's facts comes from: which file gives it, and what that cites.

use std::collections::BTreeMap;

use vinka_read::CITED_FOR;
use vinka_read::notation::plain;

/// A part or a family that a part inherits from.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ancestor {
    /// A part's name, or a family's file name without `.toml`.
    pub name: String,
    pub is_family: bool,
    /// Empty if it names none.
    pub datasheet: String,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Lineage {
    /// What the part extends, then what that extends, and so on.
    pub ancestors: Vec<Ancestor>,
    pub(crate) entries: BTreeMap<Vec<String>, Provenance>,
}

/// Where one entry of a description comes from.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Provenance {
    /// Its citation, such as `§7.12`, or empty. One that is inherited from a part names that part.
    pub source: String,
    /// The names of the ancestors that give any of it, nearest first. Empty if it is the part's own.
    pub inherited_from: Vec<String>,
    /// Whether it is inherited, and the part's own file adds to it, changes it or removes from it.
    pub is_changed: bool,
}

impl Provenance {
    /// `source`, without the part that it was written for.
    pub fn citation(&self) -> &str {
        self.source.split(CITED_FOR).next().unwrap_or("")
    }
}

impl Lineage {
    /// `keys` lead to a table of the description, such as `["commands", "mode_set"]`, `["bus"]`,
    /// `["ram", "maps", "1/4"]` or `["dc", "VDD"]`.
    pub fn of(&self, keys: &[&str]) -> &Provenance {
        static OWN: Provenance = Provenance {
            source: String::new(),
            inherited_from: Vec::new(),
            is_changed: false,
        };
        let keys: Vec<String> = keys.iter().map(|key| plain(key)).collect();
        self.entries.get(&keys).unwrap_or(&OWN)
    }
}
