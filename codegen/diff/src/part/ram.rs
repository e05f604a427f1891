//! The display RAM, and where each cell is in it.

use vinka_model::chip::{Display, Place, RamMap};
use vinka_model::{Chip, summarize};

use super::source;
use crate::entry::{Entry, Form, firmware, join, other, wire, wire_and_firmware, words, yes};

pub(super) fn maps(chip: &Chip, display: &Display) -> Vec<Entry> {
    let first = display.initial_map();
    let ram = wire("RAM", format!("{} bits at each address", first.word_bits)).with([
        wire("bit order", words(first.bit_order)),
        other("after the last address", words(first.after_last)),
        wire("a frame holds one byte", yes(!first.auto_increment)),
        wire_and_firmware("default duty", first.duty),
        source(chip, &["ram"]),
    ]);
    let maps = display
        .ram
        .maps
        .iter()
        .map(|ram_map| map(chip, display, ram_map));
    [ram].into_iter().chain(maps).collect()
}

fn map(chip: &Chip, display: &Display, map: &RamMap) -> Entry {
    let (seg, com) = (&display.outputs.seg, &display.outputs.com);
    let coms: Vec<u8> = map.com_numbers().collect();
    let cells = map.segs.iter().map(|&number| {
        let places: Vec<_> = coms.iter().map(|com| map.place(number, *com)).collect();
        wire(format!("{seg}{number}"), bits(&places))
            .only_changes()
            .form(Form::Series)
    });
    let (window, duty) = (&map.window, map.duty.to_string());
    firmware(format!("RAM at {duty} duty"), summarize(seg, &map.segs))
        .allows_each(&map.segs)
        .optional_item()
        .form(Form::Brief)
        .with([
            wire_and_firmware("scans", summarize(com, &coms)),
            other("has no pin for", summarize(seg, &map.unbonded)),
            wire(
                "a redraw writes",
                format!("0x{:02X}–0x{:02X}", window.start, window.end - 1),
            ),
            other("last address", format!("0x{:02X}", map.end - 1)),
            source(chip, &["ram", "maps", &duty]),
        ])
        .with(cells)
}

/// Such as `0x0B D0–D3`.
pub(crate) fn bits(places: &[Place]) -> String {
    let runs = places.chunk_by(|a, b| a.address == b.address).map(|run| {
        let bits: Vec<u8> = run.iter().map(|place| place.bit).collect();
        format!("0x{:02X} {}", run[0].address, summarize("D", &bits))
    });
    join(runs, "; ")
}
