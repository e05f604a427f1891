//! A RAM map turned inside out: from each address to its bits, in wire order.

use std::collections::BTreeMap;

use serde::Serialize;
use vinka_model::chip::{BitOrder, RamMap};
use vinka_plan::Plan;
use vinka_wave::{Event, Meaning, Traffic};

use crate::units::hex;

#[derive(Debug, Serialize)]
pub struct RamWord {
    pub address: String,
    pub runs: Vec<Run>,
}

/// Neighbouring bits of one SEG, or of none.
#[derive(Debug, Serialize)]
pub struct Run {
    pub seg: Option<u8>,
    pub kind: RunKind,
    pub cells: Vec<RamBit>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum RunKind {
    /// Even and odd SEGs get different fills.
    Even,
    Odd,
    Unbonded,
    Unused,
}

#[derive(Debug, Serialize)]
pub struct RamBit {
    /// The datasheet's bit number.
    pub bit: u8,
    pub com: Option<u8>,
    /// See [`frame`].
    frame: Option<String>,
}

/// A word's bit numbers in wire order.
pub fn bit_numbers(map: &RamMap) -> Vec<u8> {
    match map.bit_order {
        BitOrder::LowFirst => (0..map.word_bits).collect(),
        BitOrder::HighFirst => (0..map.word_bits).rev().collect(),
    }
}

/// The first and the last address that hold a cell, bonded or not.
pub fn addresses(map: &RamMap) -> (u16, u16) {
    let segs = map.segs.iter().chain(&map.unbonded);
    let addresses = segs.flat_map(|&seg| {
        map.com_numbers()
            .map(move |com| map.place(seg, com).address)
    });
    addresses.fold((u16::MAX, 0), |(first, last), address| {
        (first.min(address), last.max(address))
    })
}

/// What takes the chip from reset to showing RAM at the map's duty: `init`, without its RAM writes.
pub fn set_up(plan: &Plan<'_>, map: &RamMap) -> String {
    let start_up = plan.start_up.as_ref().expect("a display has a start-up");
    let duty = Vec::from_iter(plan.expect_display().duty.zip(map.duty_code));
    let mut traffic = Traffic::procedure(plan, &start_up.procedure, &duty);
    traffic.events.retain(|event| match event {
        Event::Frame(frame) => {
            (frame.chunks.iter()).all(|chunk| chunk.meaning != Meaning::RamWritten)
        }
        Event::Wait { .. } => true,
    });
    let text = traffic.to_string();
    Vec::from_iter(text.lines().map(|line| line.trim_start_matches("# "))).join("; ")
}

/// The shortest write that lights a cell after [`set_up`] and any other cell's frame. It starts
/// where the driver's would, so it stays in RAM.
pub fn frame(plan: &Plan<'_>, map: &RamMap, seg: u8, com: u8) -> String {
    let (place, words) = (map.place(seg, com), u16::from(map.words_per_write));
    let skipped = (place.address - map.window.start) % words;
    let lit = skipped * u16::from(map.word_bits) + u16::from(place.wire_index);
    let bits: Vec<bool> = (0..words * u16::from(map.word_bits))
        .map(|bit| bit == lit)
        .collect();
    let address = place.address - skipped;
    let write = Traffic::ram_write(plan, map, address, &bits).to_string();
    // A write names only the other pages, and one of them may be in force.
    let ram = &plan.expect_display().ram;
    let first_page = ram
        .page
        .filter(|_| ram.write.at(address).1 == 0)
        .map(|page| {
            let word = &plan.settings.slots[page.slot].word;
            let bits = word.bits(plan.chip, &plan.default_inputs());
            let digits = usize::from(page.command_width / 4);
            format!("{bits:0digits$X} ")
        });
    first_page.unwrap_or_default() + write.trim_end()
}

/// Every address that a redraw writes or that holds an unbonded cell, and those between.
pub fn words(plan: &Plan<'_>, map: &RamMap) -> Vec<RamWord> {
    let mut owners = BTreeMap::new();
    for &seg in map.segs.iter().chain(&map.unbonded) {
        for com in map.com_numbers() {
            let place = map.place(seg, com);
            owners.insert((place.address, place.bit), (seg, com));
        }
    }
    let addresses = owners.keys().map(|(address, _)| *address);
    let first = addresses.fold(map.window.start, u16::min);
    let word = |address: u16| {
        let owner = |bit| (bit, owners.get(&(address, bit)).copied().unzip());
        let bits: Vec<_> = bit_numbers(map).into_iter().map(owner).collect();
        let runs = bits
            .chunk_by(|(_, (a, _)), (_, (b, _))| a == b)
            .map(|bits| {
                let (_, (seg, _)) = bits[0];
                Run {
                    seg,
                    kind: match seg {
                        None => RunKind::Unused,
                        Some(seg) if map.unbonded.contains(&seg) => RunKind::Unbonded,
                        Some(seg) if seg.is_multiple_of(2) => RunKind::Even,
                        Some(_) => RunKind::Odd,
                    },
                    cells: bits
                        .iter()
                        .map(|&(bit, (_, com))| RamBit {
                            bit,
                            com,
                            frame: seg
                                .filter(|seg| map.segs.contains(seg))
                                .zip(com)
                                .map(|(seg, com)| frame(plan, map, seg, com)),
                        })
                        .collect(),
                }
            });
        RamWord {
            address: hex(address),
            runs: runs.collect(),
        }
    };
    (first..map.end).map(word).collect()
}
