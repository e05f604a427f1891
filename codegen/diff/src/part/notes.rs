//! Tables, notes and errata.

use vinka_model::Chip;
use vinka_model::chip::{Connection, Net, Reference, Target};

use super::source;
use crate::entry::{Entry, Form, given, join, other, prose, words};

pub(super) fn notes(chip: &Chip) -> Vec<Entry> {
    let tables = chip.tables.iter().map(|table| {
        let rows = (1..)
            .zip(&table.rows)
            .map(|(number, row)| other(format!("row {number}"), row.join(" | ")));
        other(format!("table {}", table.name), table.columns.join(" | "))
            .form(Form::Brief)
            .with(rows)
            .with([
                prose("text", &table.doc),
                source(chip, &["tables", &table.name]),
            ])
    });
    let notes = chip.notes.iter().map(|note| {
        let touches = note.touches.iter().map(|touched| target(chip, touched));
        prose(format!("note {}", note.name), &note.text).with([
            prose("standing", note.standing.as_str()),
            prose("touches", join(touches, ", ")),
            prose("section", if note.is_for_board { "board" } else { "notes" }),
            other("wiring", given(note.connection.as_ref().map(wiring))),
            references(&note.references),
            source(chip, &["notes", &note.name]),
        ])
    });
    let errata = chip.errata.iter().map(|erratum| {
        let touches = erratum.touches.iter().map(|touched| target(chip, touched));
        prose(format!("erratum {}", erratum.name), &erratum.holds).with([
            prose("printed", &erratum.printed),
            prose("evidence", &erratum.evidence),
            prose("standing", erratum.standing.as_str()),
            prose("touches", join(touches, ", ")),
            prose("example", &erratum.example),
            references(&erratum.references),
            source(chip, &["errata", &erratum.name]),
        ])
    });
    tables.chain(notes).chain(errata).collect()
}

fn wiring(connection: &Connection) -> String {
    let pins = connection.pins.join(", ");
    match (connection.to, connection.through.as_str()) {
        (Net::Open, _) => format!("{pins} open"),
        (net, "") => format!("{pins} to {}", words(net)),
        (net, through) => format!("{pins} to {} through {through}", words(net)),
    }
}

fn references(references: &[Reference]) -> Entry {
    let reference = |cited: &Reference| format!("{} {}", cited.title, given(cited.url.as_ref()));
    prose("references", join(references.iter().map(reference), "; "))
}

fn target(chip: &Chip, target: &Target) -> String {
    match target {
        Target::Bus => "bus".into(),
        Target::Map(duty) => format!("RAM at {duty} duty"),
        Target::Command(index) => chip.commands[*index].name.words().into(),
        Target::Sequence(name) => name.clone(),
        Target::Pin { package, pin } => {
            let package = &chip.packages[*package];
            format!("{} {}", package.name, package.pins[*pin].name)
        }
        Target::Limit(index) => {
            let limit = &chip.limits[*index];
            format!("{} {}", limit.section.key(), limit.symbol)
        }
    }
}
