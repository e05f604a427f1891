//! How an LED part takes its outputs in turn.

use vinka_model::Chip;
use vinka_model::chip::{Display, Level, Role};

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
    let canvas = picture::scan::draw(display, initial.map_or(1.0, |level| level.share()));
    let table = field.map(|field| {
        let row = |level: &Level| {
            let time = scan
                .slot_ns
                .map(|ns| duration((f64::from(ns) * level.share()).round() as u64));
            vec![
                value_name(field, level.code),
                format!("{}/{}", level.on, level.of),
                time.unwrap_or_default(),
                format!("{:.1} %", 100.0 * level.share() / f64::from(slots)),
            ]
        };
        let columns = [
            field.name.as_str(),
            "Share of a slot",
            "On time",
            "Share of a frame",
        ];
        Table::new(
            &columns.map(|heading| (heading, Format::Figure)),
            scan.levels.iter().map(row),
        )
    });
    Topic {
        paragraphs: vec![text],
        figure: Some(gallery.add("scan", "One frame of the scan".into(), &canvas)),
        tables: table.into_iter().collect(),
        ..Topic::new("scan", "Scan")
    }
}
