//! A RAM map turned inside out: from each address to its bits, in wire order.

use std::collections::BTreeMap;

use serde::Serialize;
use vinka_model::chip::{BitOrder, RamMap};
use vinka_plan::Plan;
use vinka_wave::Traffic;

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

/// The shortest write that lights a cell. It starts where the driver's would, so it stays in RAM.
pub fn frame(plan: &Plan<'_>, map: &RamMap, seg: u8, com: u8) -> String {
    let (place, words) = (map.place(seg, com), u16::from(map.words_per_write));
    let skipped = (place.address - map.window.start) % words;
    let lit = skipped * u16::from(map.word_bits) + u16::from(place.wire_index);
    let bits: Vec<bool> = (0..words * u16::from(map.word_bits))
        .map(|bit| bit == lit)
        .collect();
    Traffic::ram_write(plan, map, place.address - skipped, &bits)
        .to_string()
        .trim_end()
        .into()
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
