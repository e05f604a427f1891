//! A part's facts.

mod board;
mod bus;
mod commands;
mod notes;
mod ram;

use vinka_model::chip::{Display, Level};
use vinka_model::{Chip, Name};
use vinka_wave::Inversion;

use crate::entry::{Entry, Form, duration, firmware, given, join, other, prose, stated, wire, yes};

const PINS: &str = "Pins";
const LIMITS: &str = "Limits";

/// Every chip has pins and limits, whether or not its description gives them.
pub(crate) fn incomplete_topics(chip: &Chip) -> Vec<&'static str> {
    // Another maker's pinout does not tell what this part lacks.
    let has_no_pinout = chip.packages.iter().all(|package| !package.twin.is_empty());
    let pins = has_no_pinout.then_some(PINS);
    pins.into_iter().chain([LIMITS]).collect()
}

pub(crate) fn topics(chip: &Chip) -> Vec<(&'static str, Vec<Entry>)> {
    let topics = [
        ("Part", overview(chip)),
        ("Bus", vec![bus::bus(chip)]),
        ("Commands", commands::commands(chip)),
        ("Registers", commands::registers(chip)),
        ("Sequences", commands::sequences(chip)),
        (
            "RAM",
            chip.display
                .iter()
                .flat_map(|display| ram::maps(chip, display))
                .collect(),
        ),
        (PINS, board::pins(chip)),
        (LIMITS, board::limits(chip)),
        ("Notes", notes::notes(chip)),
    ];
    topics
        .map(|(topic, entries)| (topic, stated(entries)))
        .into()
}

fn overview(chip: &Chip) -> Vec<Entry> {
    let names = &chip.other_names;
    let mut entries = vec![
        firmware("part", &chip.name).meaning(chip.name.words()),
        prose("summary", &chip.summary),
        prose("datasheet", &chip.datasheet),
    ];
    entries.extend(chip.display.iter().flat_map(|display| drive(chip, display)));
    entries.extend([
        wire("standby ignores writes", yes(chip.standby.ignores_writes)),
        wire("a key ends standby", yes(chip.standby.key_wakes)),
    ]);
    entries.extend(names.order_codes.iter().map(|order| {
        let package = Some(&*order.package).filter(|package| !package.is_empty());
        other(
            format!("order code {}", order.code),
            package.unwrap_or("yes"),
        )
    }));
    entries.extend(names.compatible.iter().map(|part| {
        other(format!("stands in for {}", part.name), "yes")
            .with([prose("difference", &part.difference)])
    }));
    entries
}

fn drive(chip: &Chip, display: &Display) -> Vec<Entry> {
    let scan = &display.scan;
    let by_level = |figure: fn(&Level) -> Option<String>| {
        let figures = scan.levels.iter().map(figure);
        let is_stated = figures.clone().any(|figure| figure.is_some());
        let figures = figures.map(|figure| figure.unwrap_or("unknown".into()));
        given(is_stated.then(|| join(figures, ", ")))
    };
    let biases: Vec<u8> = display.biases.iter().map(|bias| bias.0).collect();
    let inversions = Inversion::of(chip);
    let inversions = inversions
        .iter()
        .filter(|_| inversions.len() > 1)
        .map(|text| text.as_str());
    vec![
        other("drives", display.drives.name()),
        other(
            "outputs",
            format!("{} × {}", display.outputs.seg, display.outputs.com),
        ),
        // The tables of drive levels are named after these two.
        firmware("bias", join(&display.biases, ", "))
            .optional_item()
            .allows_each(&biases),
        firmware("inversion", join(inversions, ", ")),
        other("scan slot", duration(scan.slot_ns.unwrap_or(0))),
        other(
            "key slots",
            given(Some(scan.key_slots).filter(|slots| *slots > 0)),
        ),
        other(
            "pulse widths",
            by_level(|level| level.pulse_width.map(|(on, of)| format!("{on}/{of}"))),
        ),
        other(
            "currents",
            by_level(|level| level.current.as_ref().map(ToString::to_string)),
        ),
    ]
}

/// The citation of the table at `keys`.
fn source(chip: &Chip, keys: &[&str]) -> Entry {
    prose("source", chip.lineage.of(keys).citation()).form(Form::Citation)
}

/// Entries go by `Name::words`, since that is all that firmware sees of a name.
pub(crate) fn spelling(name: &Name) -> Entry {
    prose(
        "spelling",
        given(Some(name).filter(|name| name.as_str() != name.words())),
    )
}
