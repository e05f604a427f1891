//! Errata and notes in full, and the flags that link to them from what they touch.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Erratum, Note, Reference, Standing, Target};

use super::topic::origin;
use super::{anchor, prose};

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Flag {
    kind: &'static str,
    id: String,
    title: String,
    pub standing: &'static str,
}

impl Flag {
    fn of_erratum(erratum: &Erratum) -> Self {
        Self {
            kind: "Erratum",
            id: anchor::erratum(erratum),
            title: prose::title(&erratum.name),
            standing: erratum.standing.as_str(),
        }
    }

    fn of_note(note: &Note) -> Self {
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
        Standing::Twin | Standing::Inferred | Standing::Unverified => !note.is_for_board,
    })
}

#[derive(Debug, Serialize)]
pub struct NoteView {
    #[serde(flatten)]
    flag: Flag,
    text: String,
    origin: String,
    references: Vec<Link>,
}

impl NoteView {
    pub fn new(chip: &Chip, note: &Note) -> Self {
        Self {
            flag: Flag::of_note(note),
            text: note.text.clone(),
            origin: origin(chip, &["notes", &note.name]),
            references: note.references.iter().map(Link::outside).collect(),
        }
    }
}

#[derive(Debug, Serialize)]
pub struct ErratumView {
    #[serde(flatten)]
    flag: Flag,
    origin: String,
    printed: String,
    holds: String,
    evidence: String,
    references: Vec<Link>,
    example: String,
    touches: Vec<Link>,
}

impl ErratumView {
    pub fn new(chip: &Chip, erratum: &Erratum) -> Self {
        let mut touches = Vec::new();
        for link in erratum.touches.iter().map(|target| Link::to(chip, target)) {
            if !touches.contains(&link) {
                touches.push(link);
            }
        }
        Self {
            flag: Flag::of_erratum(erratum),
            origin: origin(chip, &["errata", &erratum.name]),
            printed: erratum.printed.clone(),
            holds: erratum.holds.clone(),
            evidence: erratum.evidence.clone(),
            references: erratum.references.iter().map(Link::outside).collect(),
            example: erratum.example.clone(),
            touches,
        }
    }
}

#[derive(Debug, PartialEq, Serialize)]
struct Link {
    /// Empty for a document that is not on the web.
    url: String,
    text: String,
}

impl Link {
    fn outside(reference: &Reference) -> Self {
        Self {
            url: reference.url.clone().unwrap_or_default(),
            text: reference.title.clone(),
        }
    }

    fn to(chip: &Chip, target: &Target) -> Self {
        let (id, text) = match target {
            Target::Bus => (anchor::BUS.into(), "the bus".into()),
            Target::Map(duty) => (anchor::map(*duty), format!("RAM at {duty} duty")),
            Target::Command(index) => {
                let command = &chip.commands[*index];
                (anchor::command(command), command.name.to_string())
            }
            Target::Sequence(words) => (anchor::sequence(words), format!("the {words} sequence")),
            Target::Pin { package, .. } => {
                let package = &chip.packages[*package];
                (
                    anchor::package(package),
                    format!("pins of the {}", package.name),
                )
            }
            Target::Limit(index) => {
                let limit = &chip.limits[*index];
                (anchor::limits(limit.section), limit.symbol.clone())
            }
        };
        Self {
            url: format!("#{id}"),
            text,
        }
    }
}
