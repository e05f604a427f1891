//! From single cells to writes of whole bytes. Bits that move the same distance move together.

use std::collections::BTreeMap;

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
pub(super) struct Wire {
    pub position: u16,
    pub from: Option<(Source, u8)>,
}

impl Wire {
    pub fn new(position: u16, source: Source, bit: u8) -> Self {
        let from = Some((source, bit));
        Self { position, from }
    }
}

/// A position's bit in its byte. The first to travel is the highest.
pub(super) fn bit_of(position: u16) -> u8 {
    7 - (position % 8) as u8
}

pub(super) fn byte_writes(wires: Vec<Wire>) -> Vec<ByteWrite> {
    let mut bytes = BTreeMap::<usize, (u8, BTreeMap<(Source, i8), u8>)>::new();
    for Wire { position, from } in wires {
        let target = bit_of(position);
        let (mask, moves) = bytes.entry(usize::from(position / 8)).or_default();
        *mask |= 1 << target;
        if let Some((source, bit)) = from {
            *moves.entry((source, bit as i8 - target as i8)).or_default() |= 1 << target;
        }
    }
    let writes = bytes.into_iter().map(|(index, (mask, moves))| ByteWrite {
        index,
        mask,
        moves: (moves.into_iter())
            .map(|((source, shift), mask)| Move {
                source,
                shift,
                mask,
            })
            .collect(),
    });
    writes.collect()
}

/// A bit for each position, in the order that the picture has them, so that they move together.
/// The gaps between them stay if all fits `width` bits.
pub(super) fn bit_order(positions: &[u16], width: u8) -> Vec<u8> {
    let last = positions.iter().copied().max().unwrap_or(0);
    let has_room = positions.iter().all(|at| last - at < u16::from(width));
    let bit = |position: &u16| match has_room {
        true => (last - position) as u8,
        false => positions.iter().filter(|other| *other > position).count() as u8,
    };
    positions.iter().map(bit).collect()
}
