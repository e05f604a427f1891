//! Errata in full, and the flags that point at them from what they touch.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Erratum, Target};

use super::{anchor, prose};

#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Flag {
    id: String,
    title: String,
    standing: &'static str,
    /// What holds often answers this, and makes no sense without it.
    printed: String,
    holds: String,
    has_example: bool,
}

impl Flag {
    pub fn new(erratum: &Erratum) -> Self {
        Self {
            id: anchor::erratum(erratum),
            title: prose::title(&erratum.name),
            standing: erratum.standing.as_str(),
            printed: erratum.printed.clone(),
            holds: erratum.holds.clone(),
            has_example: !erratum.example.is_empty(),
        }
    }
}

pub fn flags(chip: &Chip, target: &Target) -> Vec<Flag> {
    chip.errata_on(target).map(Flag::new).collect()
}

#[derive(Debug, Serialize)]
pub struct ErratumView {
    #[serde(flatten)]
    flag: Flag,
    evidence: String,
    example: String,
    touches: Vec<Link>,
}

#[derive(Debug, PartialEq, Serialize)]
struct Link {
    id: String,
    text: String,
}

impl ErratumView {
    pub fn new(chip: &Chip, erratum: &Erratum) -> Self {
        let mut touches = Vec::new();
        for link in erratum.touches.iter().map(|target| link(chip, target)) {
            if !touches.contains(&link) {
                touches.push(link);
            }
        }
        Self {
            flag: Flag::new(erratum),
            evidence: erratum.evidence.clone(),
            example: erratum.example.clone(),
            touches,
        }
    }
}

fn link(chip: &Chip, target: &Target) -> Link {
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
    Link { id, text }
}
