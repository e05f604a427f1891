//! The flags that link to errata and notes from what they touch.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Erratum, Note, Standing, Target};

use super::{anchor, prose};

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Flag {
    kind: &'static str,
    id: String,
    title: String,
    pub standing: &'static str,
}

impl Flag {
    pub fn of_erratum(erratum: &Erratum) -> Self {
        Self {
            kind: "Erratum",
            id: anchor::erratum(erratum),
            title: prose::title(&erratum.name),
            standing: erratum.standing.as_str(),
        }
    }

    pub fn of_note(note: &Note) -> Self {
        Self {
            kind: "Note",
            id: anchor::note(note),
            title: prose::title(&note.name),
            standing: note.standing.as_str(),
        }
    }
}

pub fn flags(chip: &Chip, target: &Target) -> Vec<Flag> {
    let notes = chip
        .notes
        .iter()
        .filter(|note| note.touches.contains(target));
    let errata = chip.errata_on(target).map(Flag::of_erratum);
    errata.chain(notes.map(Flag::of_note)).collect()
}

/// What to know before choosing the part: where sources conflict, and any doubt about its size or
/// about the whole page.
pub fn doubts(chip: &Chip) -> Vec<Flag> {
    let errata = chip
        .errata
        .iter()
        .filter(|erratum| erratum.standing == Standing::Unverified);
    let is_map = |target: &Target| matches!(target, Target::Map(_));
    let notes = doubted_notes(chip)
        .filter(|note| note.standing == Standing::Unverified || note.touches.iter().all(is_map));
    let errata = errata.map(Flag::of_erratum);
    errata.chain(notes.map(Flag::of_note)).collect()
}

/// The doubts that qualify the whole page rather than one place in it.
pub fn general_doubts(chip: &Chip) -> Vec<Flag> {
    let notes = doubted_notes(chip).filter(|note| note.touches.is_empty());
    notes.map(Flag::of_note).collect()
}

fn doubted_notes(chip: &Chip) -> impl Iterator<Item = &Note> {
    chip.notes.iter().filter(|note| match note.standing {
        Standing::Datasheet | Standing::Confirmed => false,
        Standing::Listed | Standing::Twin | Standing::Inferred | Standing::Unverified => {
            !note.is_for_board
        }
    })
}
