//! What the chip may hold after a good flush.

use std::collections::BTreeSet;

use vinka_model::chip::FieldId;

use super::watch::Pictures;

/// As a rule it is just what firmware asked for last. In a standby that ignores writes, it is
/// anything that firmware has asked for since that began: the driver may hold it back, or not.
#[derive(Clone, Default)]
pub struct Leeway {
    pub pictures: Pictures,
    codes: BTreeSet<(FieldId, u32)>,
}

impl Leeway {
    pub fn is_within(&self, other: &Self) -> bool {
        self.pictures.is_within(&other.pictures) && self.codes.is_subset(&other.codes)
    }

    pub fn allow(&mut self, codes: impl IntoIterator<Item = (FieldId, u32)>) {
        self.codes.extend(codes);
    }

    /// Allows each of these settings nothing else.
    pub fn demand(&mut self, codes: impl IntoIterator<Item = (FieldId, u32)>) {
        for (id, code) in codes {
            self.codes.retain(|(other, _)| *other != id);
            self.codes.insert((id, code));
        }
    }

    pub fn allows(&self, id: FieldId, code: u32) -> bool {
        self.codes.contains(&(id, code))
    }
}
