//! What the glass may show between two good flushes.

use std::collections::BTreeSet;

use crate::Cell;
use crate::probe::Sight;

/// Some pictures. Each cell must be as it is in one of them.
#[derive(Clone, Default)]
pub struct Pictures {
    may_be_lit: BTreeSet<Cell>,
    must_be_lit: BTreeSet<Cell>,
    /// Whether RAM may hold anything.
    pub has_noise: bool,
}

impl Pictures {
    pub fn only(cells: &BTreeSet<Cell>) -> Self {
        Self {
            may_be_lit: cells.clone(),
            must_be_lit: cells.clone(),
            has_noise: false,
        }
    }

    pub fn allow(&mut self, picture: &BTreeSet<Cell>) {
        self.may_be_lit.extend(picture);
        self.must_be_lit.retain(|cell| picture.contains(cell));
    }

    pub fn is_within(&self, other: &Self) -> bool {
        let is_lit_within = self.may_be_lit.is_subset(&other.may_be_lit);
        other.has_noise
            || !self.has_noise && is_lit_within && self.must_be_lit.is_superset(&other.must_be_lit)
    }

    /// A cell among the `wired` that is as in none of the pictures. `lit` is sorted.
    pub fn stray(&self, lit: &[Cell], wired: &BTreeSet<Cell>) -> Option<Cell> {
        let extra = lit.iter().filter(|cell| !self.may_be_lit.contains(cell));
        let missing = (self.must_be_lit.iter()).filter(|cell| lit.binary_search(cell).is_err());
        let stray = extra.chain(missing).find(|cell| wired.contains(cell));
        stray.copied().filter(|_| !self.has_noise)
    }
}

#[derive(Clone, Default)]
pub struct Watch {
    /// Those since the last good flush.
    pub pictures: Pictures,
    /// Whether the display is on, and no call has had a reason to turn it off.
    pub must_stay_on: bool,
    /// A chip may come out of power-on with its display on. That is excused until it is switched off.
    pub is_excused: bool,
}

impl Watch {
    pub fn is_within(&self, other: &Self) -> bool {
        self.pictures.is_within(&other.pictures)
            && self.must_stay_on >= other.must_stay_on
            && self.is_excused <= other.is_excused
    }

    pub fn check(&mut self, sight: Sight, wired: &BTreeSet<Cell>) -> Result<(), String> {
        self.is_excused &= sight.is_switched_on;
        match sight.lit.map(|lit| self.pictures.stray(&lit, wired)) {
            None if self.must_stay_on => Err("the display went off".into()),
            Some(Some(cell)) if !self.is_excused => {
                Err(format!("the glass showed garbage at {cell:?}"))
            }
            _ => Ok(()),
        }
    }
}
