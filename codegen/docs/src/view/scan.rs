//! How an LED part takes its outputs in turn.

use vinka_model::Chip;
use vinka_model::chip::{Display, Field, Level, Role, Scan};

use super::commands::value_name;
use super::gallery::Gallery;
use super::table::{Format, Table};
use super::topic::Topic;
use crate::picture;
use crate::units::duration;

pub fn topic(chip: &Chip, display: &Display, gallery: &mut Gallery) -> Topic {
    let (scan, map, outputs) = (&display.scan, display.initial_map(), &display.outputs);
    let slots = u32::from(map.coms()) + u32::from(scan.key_slots);
    let mut text = format!(
        "The {0}s take turns, and an LED is lit while its {0} and its {1} are both active. \
         At {2} duty a frame has {slots} slots",
        outputs.com, outputs.seg, map.duty
    );
    if scan.key_slots > 0 {
        text += &format!(", {} of them for the keys", scan.key_slots);
    }
    text += &match scan.slot_ns.map(u64::from) {
        Some(ns) => format!(
            ". A slot lasts {}, and a frame {}.",
            duration(ns),
            duration(ns * u64::from(slots))
        ),
        None => ". How long a slot lasts is not known.".into(),
    };

    let field = chip.role(Role::Brightness).map(|id| chip.field(id));
    let initial = scan
        .levels
        .iter()
        .find(|level| field.is_some_and(|field| field.initial == level.code));
    let canvas = picture::scan::draw(display, initial.and_then(Level::share));
    let is_stated = |level: &Level| level.pulse_width.is_some() || level.current.is_some();
    let has_figures = scan.levels.iter().any(is_stated);
    if let Some(field) = field.filter(|_| !has_figures) {
        text += &format!(
            " The pulse width or the current at each value of {} is not known.",
            field.name
        );
    }
    let table = field
        .filter(|_| has_figures)
        .map(|field| levels(field, scan, slots));
    Topic {
        paragraphs: vec![text],
        figure: Some(gallery.add("scan", "One frame of the scan".into(), &canvas)),
        tables: table.into_iter().collect(),
        ..Topic::new("scan", "Scan")
    }
}

fn levels(field: &Field, scan: &Scan, slots: u32) -> Table {
    let has_widths = scan.levels.iter().any(|level| level.pulse_width.is_some());
    let has_currents = scan.levels.iter().any(|level| level.current.is_some());
    let figure = |is_listed: bool, figure: Option<String>| match figure {
        None if is_listed => "unknown".into(),
        figure => figure.unwrap_or_default(),
    };
    let row = |level: &Level| {
        let time = scan.slot_ns.zip(level.share());
        let time = time.map(|(ns, share)| duration((f64::from(ns) * share).round() as u64));
        let of_frame = level
            .share()
            .map(|share| format!("{:.1} %", 100.0 * share / f64::from(slots)));
        vec![
            value_name(field, level.code),
            figure(
                has_widths,
                level.pulse_width.map(|(on, of)| format!("{on}/{of}")),
            ),
            time.unwrap_or_default(),
            of_frame.unwrap_or_default(),
            figure(
                has_currents,
                level.current.as_ref().map(ToString::to_string),
            ),
        ]
    };
    let columns = [
        field.name.as_str(),
        "Share of a slot",
        "On time",
        "Share of a frame",
        "Current",
    ];
    Table::new(
        &columns.map(|heading| (heading, Format::Figure)),
        scan.levels.iter().map(row),
    )
}
