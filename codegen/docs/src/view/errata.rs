//! Errata and notes in full.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Erratum, Note, Reference, Target};

use super::anchor;
use super::flag::Flag;
use super::topic::origin;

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
