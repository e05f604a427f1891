//! What the glass may show between two good flushes.

use std::collections::BTreeSet;

use crate::probe::Sight;
use crate::{Cell, Expected};

/// Each cell must be as it was in one of the pictures since the last good flush.
#[derive(Default)]
pub struct Watch {
    may_be_lit: BTreeSet<Cell>,
    must_be_lit: BTreeSet<Cell>,
    /// Whether the display is on, and no call has had a reason to turn it off.
    pub must_stay_on: bool,
    /// A chip may come out of power-on with its display on. That is excused until it is switched off.
    pub is_excused: bool,
}

impl Watch {
    /// The chip is known to hold these cells.
    pub fn from(cells: &BTreeSet<Cell>, is_on: bool) -> Self {
        Self {
            may_be_lit: cells.clone(),
            must_be_lit: cells.clone(),
            must_stay_on: is_on,
            is_excused: false,
        }
    }

    pub fn allow(&mut self, picture: &BTreeSet<Cell>) {
        self.may_be_lit.extend(picture);
        self.must_be_lit.retain(|cell| picture.contains(cell));
    }

    pub fn follow(&mut self, expected: &Expected<'_>) {
        self.allow(&expected.picture);
        self.must_stay_on &= expected.display_on();
    }

    /// `counts` says which cells reach the glass.
    pub fn check(&mut self, sight: Sight, counts: impl Fn(&Cell) -> bool) -> Result<(), String> {
        self.is_excused &= sight.is_switched_on;
        let Some(lit) = sight.lit else {
            return match self.must_stay_on {
                true => Err("the display went off".into()),
                false => Ok(()),
            };
        };
        let extra = lit.iter().filter(|cell| !self.may_be_lit.contains(cell));
        let missing = (self.must_be_lit.iter()).filter(|cell| lit.binary_search(cell).is_err());
        match extra.chain(missing).find(|cell| counts(cell)) {
            Some(cell) if !self.is_excused => Err(format!("the glass showed garbage at {cell:?}")),
            _ => Ok(()),
        }
    }
}
