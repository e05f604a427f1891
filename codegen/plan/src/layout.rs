//! A driver's buffers at one duty, and where each cell is in them.

use std::ops::RangeInclusive;

use vinka_model::chip::RamMap;

use crate::framing::RamFraming;

#[derive(Debug, Clone, PartialEq)]
pub struct Layout<'a> {
    pub map: &'a RamMap,
    /// The SEGs, as ascending runs.
    pub segs: Vec<RangeInclusive<u8>>,
    pub positions: Positions,
    pub picture_bytes: usize,
    /// Of the longest frame.
    pub frame_bytes: usize,
}

/// Where each cell is among the picture's bits, which are in the order of a frame.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Positions {
    /// At `(origin + seg × per_seg + com × per_com) ^ flip`. It takes less flash than a table.
    Formula {
        origin: i32,
        per_seg: i32,
        per_com: i32,
        flip: u8,
    },
    /// By SEG from the first to the last, then by COM. A SEG that the part lacks has zeros.
    Table(Vec<u16>),
}

impl<'a> Layout<'a> {
    pub(crate) fn new(map: &'a RamMap, framing: &RamFraming) -> Self {
        let runs = map.segs.chunk_by(|a, b| a + 1 == *b);
        let ram_bits = usize::from(map.end) * usize::from(map.word_bits);
        // A word whose highest bit travels first counts the other way.
        let flips = [0, map.word_bits - 1];
        let formula = flips.into_iter().find_map(|flip| formula(map, flip));
        Self {
            map,
            segs: runs.map(|run| run[0]..=run[run.len() - 1]).collect(),
            positions: formula.unwrap_or_else(|| table(map)),
            picture_bytes: map.window_bits().div_ceil(8),
            // A command may go through the same buffer.
            frame_bytes: (framing.longest_header() + ram_bits).div_ceil(8).max(4),
        }
    }
}

/// Takes the steps from the first cell's neighbours, and then holds every cell against them.
fn formula(map: &RamMap, flip: u8) -> Option<Positions> {
    let number = |seg, com| i32::from(map.wire_position(seg, com) ^ u16::from(flip));
    let (seg, com) = map.cells().next()?;
    let step_to = |next: u8| (number(next, com) - number(seg, com)) / i32::from(next - seg);
    let per_seg = map.segs.get(1).copied().map_or(0, step_to);
    let second_com = map.com_numbers().nth(1);
    let per_com = second_com.map_or(0, |next| number(seg, next) - number(seg, com));
    let offset = |seg: u8, com: u8| i32::from(seg) * per_seg + i32::from(com) * per_com;
    let origin = number(seg, com) - offset(seg, com);
    let fits = map
        .cells()
        .all(|(seg, com)| number(seg, com) == origin + offset(seg, com));
    fits.then_some(Positions::Formula {
        origin,
        per_seg,
        per_com,
        flip,
    })
}

fn table(map: &RamMap) -> Positions {
    let row = |seg: u8| {
        let position = move |com| match map.segs.contains(&seg) {
            true => map.wire_position(seg, com),
            false => 0,
        };
        map.com_numbers().map(position)
    };
    let segs = map.segs[0]..=map.segs[map.segs.len() - 1];
    Positions::Table(segs.flat_map(row).collect())
}
