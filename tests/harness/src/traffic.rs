//! What `flush` sends, against the least that any driver could.

use std::collections::BTreeSet;
use std::ops::Range;

use vinka_model::chip::{Bus, BusKind, Role};

use crate::{Bench, Call, Variant};

/// Bytes, with the address byte on I2C, or three-wire clocks.
pub fn cost(bus: BusKind, frames: &[String]) -> usize {
    let cost = |frame: &String| match bus {
        BusKind::I2c => 1 + frame.split_whitespace().count(),
        BusKind::TwoWire | BusKind::Strobe => frame.split_whitespace().count(),
        BusKind::ThreeWire => frame.matches(['0', '1']).count(),
    };
    frames.iter().map(cost).sum()
}

/// What 1,000 updates of 1 to 12 random cells cost, over the least possible.
pub fn ratio_to_least(variant: &Variant) -> f64 {
    let mut bench = Bench::started(variant);
    let cells: Vec<(u8, u8)> = variant.map().cells().collect();
    let mut random = fastrand::Rng::with_seed(7);
    let (frames, mut sent, mut least) = (all_frames(variant), 0, 0);
    for _ in 0..1000 {
        let count = random.usize(1..=12);
        let mut changed = BTreeSet::new();
        for &(seg, com) in random.choose_multiple(&cells, count) {
            let was_on = bench.cells().get(seg, com).unwrap();
            bench.cells().set(seg, com, !was_on).unwrap();
            changed.insert(usize::from(variant.map().place(seg, com).address));
        }
        sent += cost(variant.chip().bus.kind(), &bench.traffic_of(&Call::Flush));
        least += least_cost(&frames, variant.map().end.into(), &changed);
    }
    sent as f64 / least as f64
}

/// Every frame that fits in RAM, of every start and length, with its cost.
fn all_frames(variant: &Variant) -> Vec<(Range<usize>, usize)> {
    let (end, step) = (
        usize::from(variant.map().end),
        usize::from(variant.map().words_per_write),
    );
    let frames = (0..end).flat_map(|start| {
        let stops = (start + step..=end).step_by(step);
        stops.map(move |stop| (start..stop, frame_cost(variant, start, stop - start)))
    });
    let has_room =
        |(frame, _): &(Range<usize>, usize)| variant.map().auto_increment || frame.len() == 1;
    frames.filter(has_room).collect()
}

/// Tries every frame that could cover each changed address.
fn least_cost(frames: &[(Range<usize>, usize)], end: usize, changed: &BTreeSet<usize>) -> usize {
    // The least that covers every changed address from each index on.
    let mut best = vec![0; end + 1];
    for address in (0..end).rev() {
        let covering = frames.iter().filter(|(frame, _)| frame.contains(&address));
        best[address] = match changed.contains(&address) {
            true => covering
                .map(|(frame, cost)| cost + best[frame.end])
                .min()
                .unwrap(),
            false => best[address + 1],
        };
    }
    best[0]
}

/// A frame on a RAM page above the first names its page. Going back to the first counts as free,
/// which no safe driver can match.
fn frame_cost(variant: &Variant, start: usize, words: usize) -> usize {
    let chip = variant.chip();
    let data_bits = words * usize::from(variant.map().word_bits);
    if let Bus::ThreeWire(wires) = &chip.bus {
        return usize::from(wires.write_id.width + wires.address_bits) + data_bits;
    }
    let bits_of = |role| {
        chip.role(role)
            .map_or(0, |id| chip.commands[id.command].bits.len())
    };
    let pointer = chip.field(chip.role(Role::RamPointer).unwrap());
    let page_bits = if start >> pointer.width() == 0 {
        0
    } else {
        bits_of(Role::RamPage)
    };
    usize::from(chip.bus.kind() == BusKind::I2c)
        + (page_bits + bits_of(Role::RamPointer) + data_bits) / 8
}
