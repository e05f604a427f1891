//! Each frame that a part's page tells you to send does, in the decoder, what the page says.

use std::collections::BTreeMap;

use serde_json::json;
use vinka_model::Chip;

use crate::documented::{PARTS, between, decode, html, unescaped};

fn check_cells(chip: &Chip, html: &str) {
    let figures = Vec::from_iter(html.split("<figure class=\"ram\"").skip(1));
    assert_eq!(figures.len(), chip.maps().len(), "{}", chip.name);
    for (figure, map) in figures.into_iter().zip(chip.maps()) {
        let set_up = between(figure, "data-set-up=\"", "\"").unwrap();
        let set_up = set_up.replace("; ", "\n").replace("wait", "# wait");
        let cells = Vec::from_iter(figure.split("<button").filter_map(|button| {
            let frame = between(button, "To light it, send ", " after the set-up")?;
            let number = |start, end| between(button, start, end)?.parse::<u8>().ok();
            Some((frame, [number("data-seg=\"", "\"")?, number(">", "<")?]))
        }));
        assert_eq!(cells.len(), map.cells().count(), "{}", chip.name);
        // Frames with the same data reach different addresses, so one run can try them all. They
        // go from the highest page down, since a reader may try them in any order.
        let mut runs = BTreeMap::<_, Vec<_>>::new();
        for (frame, cell) in cells.into_iter().rev() {
            runs.entry(frame.rsplit(' ').next())
                .or_default()
                .push((frame, cell));
        }
        for run in runs.into_values() {
            let (frames, mut cells): (Vec<_>, Vec<_>) = run.into_iter().unzip();
            let text = format!("{set_up}\n{}\n", frames.join("\n"));
            let (report, place) = (decode(chip, &text), format!("{}:\n{text}", chip.name));
            let events = report["events"].as_array().unwrap();
            for (line, [seg, _]) in (set_up.lines().count() + 1..).zip(&cells) {
                let segs = events.iter().filter(|event| event["line"] == line);
                let mut segs = segs.filter_map(|event| event["segs"].as_array()).flatten();
                assert!(
                    segs.any(|written| written == seg),
                    "line {line} on the {place}"
                );
            }
            cells.sort_unstable();
            assert_eq!(report["visible"], json!(cells), "{place}");
            assert_eq!(report["problems"], 0, "{place}");
        }
    }
}

fn check_codes(chip: &Chip, html: &str) {
    let rows = Vec::from_iter(html.split("<tr id=\"code-").skip(1));
    assert!(rows.len() >= chip.commands.len(), "{}", chip.name);
    for row in rows {
        let name = row.split('-').next().unwrap();
        let command = chip
            .commands
            .iter()
            .find(|command| command.name.words() == name);
        let cells = Vec::from_iter(row.split("<td").filter_map(|cell| between(cell, ">", "<")));
        let frames = cells[2];
        let meaning = unescaped(cells[3]);
        for frame in frames.split(" … ") {
            let report = decode(chip, frame);
            let mut events = report["events"].as_array().unwrap().iter();
            let place = format!("{} {frame} ({meaning}): {report}", chip.name);
            let event = events
                .find(|event| event["kind"] == "command")
                .expect(&place);
            assert_eq!(event["name"], command.unwrap().name.as_str(), "{place}");
            let settings = meaning
                .split(", ")
                .filter_map(|setting| setting.split_once('='));
            for (field, told) in settings.filter(|(_, told)| !told.contains('–')) {
                let decoded = event["fields"][field].as_str().expect(&place);
                let is_same = told == decoded
                    || [
                        ("on", "true"),
                        ("off", "false"),
                        ("1", "true"),
                        ("0", "false"),
                    ]
                    .contains(&(told, decoded));
                assert!(is_same, "{place}");
            }
        }
    }
}

#[test]
fn every_cell_lights_and_every_code_means_what_its_page_says() {
    for part in PARTS.iter() {
        let html = html(&part.page);
        check_codes(&part.chip, html);
        check_cells(&part.chip, html);
    }
}
