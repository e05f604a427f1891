//! From single cells to writes of whole bytes. Bits that move the same distance move together.

use std::collections::BTreeMap;
use std::fmt;

use vinka_model::Glass;

use super::place::{Place, label_row, span};

/// A value that an element's cells take their bits from. Digits count from the right.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// The one value of an element that is no readout.
    Pattern,
    Glyph(usize),
    /// Bit `n` says that this separator follows digit `n`.
    Separator(usize),
    /// 0 or 1.
    Sign,
}

/// Replaces the bits of `mask` in one byte of the picture with all that its moves give.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ByteWrite {
    pub index: usize,
    pub mask: u8,
    pub moves: Vec<Move>,
    /// What the bits of `mask` are, from the highest.
    pub runs: Vec<Run>,
}

/// Neighbouring bits of a byte that follow a row or a column of the pin table.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Run {
    pub mask: u8,
    /// Such as `SEG13 COM0-COM3`, from the highest bit.
    pub outputs: String,
    /// Such as `T1D T1E T1F T1A`, in the same order.
    pub labels: String,
}

/// As a comment has it.
impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "0x{:02X} is {}: {}",
            self.mask, self.outputs, self.labels
        )
    }
}

/// A source, moved right by `shift` or left if that is negative, and masked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Move {
    pub source: Source,
    pub shift: i8,
    pub mask: u8,
}

impl ByteWrite {
    pub fn apply(&self, picture: &mut [u8], value: impl Fn(Source) -> u128) {
        let moved = self.moves.iter().map(|step| {
            let moved = match step.shift < 0 {
                true => value(step.source) << step.shift.unsigned_abs(),
                false => value(step.source) >> step.shift,
            };
            moved as u8 & step.mask
        });
        picture[self.index] =
            moved.fold(picture[self.index] & !self.mask, |byte, bits| byte | bits);
    }
}

/// A cell, and the bit of a source that lights it. A cell may have several, or none.
#[derive(Debug, Clone, Copy)]
pub(super) struct Wire<'a> {
    pub place: Place<'a>,
    pub from: Option<(Source, u8)>,
}

impl<'a> Wire<'a> {
    pub fn new(place: Place<'a>, source: Source, bit: u8) -> Self {
        let from = Some((source, bit));
        Self { place, from }
    }
}

pub(super) fn byte_writes(glass: &Glass, mut wires: Vec<Wire<'_>>) -> Vec<ByteWrite> {
    wires.sort_by_key(|wire| wire.place.position);
    let bytes = wires.chunk_by(|a, b| a.place.byte() == b.place.byte());
    bytes.map(|wires| byte_write(glass, wires)).collect()
}

fn byte_write(glass: &Glass, wires: &[Wire<'_>]) -> ByteWrite {
    let mut moves = BTreeMap::<(Source, i8), u8>::new();
    for Wire { place, from } in wires {
        if let Some((source, bit)) = *from {
            let shift = bit as i8 - place.bit() as i8;
            *moves.entry((source, shift)).or_default() |= 1 << place.bit();
        }
    }
    let mut places: Vec<Place<'_>> = wires.iter().map(|wire| wire.place).collect();
    places.dedup();
    ByteWrite {
        index: places[0].byte(),
        mask: mask(&places),
        moves: (moves.into_iter())
            .map(|((source, shift), mask)| Move {
                source,
                shift,
                mask,
            })
            .collect(),
        runs: runs(glass, &places),
    }
}

fn mask(places: &[Place<'_>]) -> u8 {
    places.iter().map(|place| 1 << place.bit()).sum()
}

fn runs(glass: &Glass, mut places: &[Place<'_>]) -> Vec<Run> {
    let step = |pair: &[Place<'_>]| {
        let [(seg, com), (next_seg, next_com)] = [pair[0].cell, pair[1].cell];
        let is_next = pair[0].position + 1 == pair[1].position
            && (seg == next_seg && com.abs_diff(next_com) == 1
                || com == next_com && seg.abs_diff(next_seg) == 1);
        is_next.then_some((seg.cmp(&next_seg), com.cmp(&next_com)))
    };
    let mut runs = Vec::new();
    while !places.is_empty() {
        let alike = (places.windows(2).map(step))
            .take_while(|next| next.is_some() && *next == step(places))
            .count();
        let (run, rest) = places.split_at(alike + 1);
        runs.push(Run {
            mask: mask(run),
            outputs: span(glass, run[0].cell, run[alike].cell),
            labels: label_row(run),
        });
        places = rest;
    }
    runs
}

/// A bit for each place, in the order that the picture has them, so that they move together.
/// The gaps between them stay if all fits `width` bits.
pub(super) fn bit_order(places: &[Place<'_>], width: u8) -> Vec<u8> {
    let positions = || places.iter().map(|place| place.position);
    let last = positions().max().unwrap_or(0);
    let has_room = positions().all(|position| last - position < u16::from(width));
    let bit = |position| match has_room {
        true => (last - position) as u8,
        false => positions().filter(|other| *other > position).count() as u8,
    };
    positions().map(bit).collect()
}
