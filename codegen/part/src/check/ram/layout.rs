//! Which bit each cell has: by a formula, or from a table.

use std::collections::{BTreeMap, HashMap};

use vinka_read::{At, Errors, Key, Problem, Span, optional};

use super::{Common, MOST_ADDRESSES, seg_list, up_to};
use crate::check::bit_lists;
use crate::chip::Outputs;
use crate::format;

/// Bits are numbered from bit 0 of address 0.
pub(super) enum Layout {
    Formula {
        /// The bit that SEG0 would have on COM0.
        origin: i32,
        per_seg: i32,
        per_com: i32,
        /// The key to blame if two cells collide.
        stride: Option<Span>,
    },
    Table(HashMap<(u32, u32), u32>),
}

impl Layout {
    pub fn of(
        raw_map: &format::Map,
        coms: u8,
        common: &Common<'_>,
        errors: &mut Errors,
    ) -> Option<Self> {
        match raw_map.cells.0.is_empty() && !raw_map.cells.is_broken() {
            true => formula(raw_map, coms, common, errors),
            false => table(raw_map, common, errors),
        }
    }

    /// The cells by their bits, if each has one of its own.
    pub fn place(
        &self,
        cells: impl Iterator<Item = (u8, u8)>,
        map: &Key,
        outputs: &Outputs,
        errors: &mut Errors,
    ) -> Option<BTreeMap<i32, (u8, u8)>> {
        let mut placed = BTreeMap::new();
        for (seg, com) in cells {
            let (bit, stride) = match self {
                Self::Formula {
                    origin,
                    per_seg,
                    per_com,
                    stride,
                } => (
                    Some(origin + i32::from(seg) * per_seg + i32::from(com) * per_com),
                    *stride,
                ),
                Self::Table(bits) => (
                    bits.get(&(seg.into(), com.into())).map(|bit| *bit as i32),
                    None,
                ),
            };
            let Some(bit) = bit else {
                errors
                    .at(
                        map.span,
                        format!("`cells` lacks {}", outputs.cell(seg, com)),
                    )
                    .help("list every cell of the map's `segs`");
                return None;
            };
            if let Some((other_seg, other_com)) = placed.insert(bit, (seg, com)) {
                let (cell, other) = (outputs.cell(seg, com), outputs.cell(other_seg, other_com));
                errors
                    .at(stride.unwrap_or(map.span), format!("cells collide: {cell} has the bit of {other}"))
                    .help("one of `bits_per_seg` and `bits_per_com` must step over all the bits that the other spans");
                return None;
            }
        }
        Some(placed)
    }
}

fn or_shared<'a, T>(in_map: &'a Option<T>, shared: &'a Option<T>) -> &'a Option<T> {
    if in_map.is_some() { in_map } else { shared }
}

fn span_of<T>(entry: &Option<At<T>>) -> Option<Span> {
    entry.as_ref().map(|entry| entry.span)
}

fn formula(
    raw_map: &format::Map,
    coms: u8,
    common: &Common<'_>,
    errors: &mut Errors,
) -> Option<Layout> {
    let seg_stride = or_shared(&raw_map.bits_per_seg, &common.raw.bits_per_seg);
    let com_stride = or_shared(&raw_map.bits_per_com, &common.raw.bits_per_com);
    let per_seg = optional(seg_stride, errors, up_to(256));
    let per_com = optional(com_stride, errors, up_to(MOST_ADDRESSES));
    let anchor = match or_shared(&raw_map.anchor, &common.raw.anchor) {
        None => Some((common.first_com, 0)),
        Some(entry) => anchor(entry.get()?, common, errors),
    };
    let per_com = per_com?.unwrap_or(1) as i32;
    let usual = if per_com > 1 {
        1
    } else {
        coms.next_multiple_of(4)
    };
    let per_seg = per_seg?.unwrap_or(usual.into()) as i32;
    let (seg, bit) = anchor?;
    Some(Layout::Formula {
        origin: bit as i32 - i32::from(seg) * per_seg - i32::from(common.first_com) * per_com,
        per_seg,
        per_com,
        stride: span_of(com_stride).or(span_of(seg_stride)),
    })
}

/// A SEG, and the bit of its first COM.
fn anchor(raw: &format::Anchor, common: &Common<'_>, errors: &mut Errors) -> Option<(u8, u32)> {
    let word_bits = u32::from(common.word_bits);
    let seg = raw
        .seg
        .parse(errors, |value| match seg_list(value, common.outputs)?[..] {
            [seg] => Ok(seg),
            _ => Err(Problem::new(
                format!("an anchor is one {}", common.outputs.seg),
                "give a single number",
            )),
        });
    let address = raw.address.parse(errors, up_to(MOST_ADDRESSES - 1));
    let bit = optional(&raw.bit, errors, up_to(word_bits - 1));
    Some((seg?, address? * word_bits + bit?.unwrap_or(0)))
}

fn table(raw_map: &format::Map, common: &Common<'_>, errors: &mut Errors) -> Option<Layout> {
    let formula_keys = [
        span_of(&raw_map.anchor),
        span_of(&raw_map.bits_per_seg),
        span_of(&raw_map.bits_per_com),
    ];
    for span in formula_keys.into_iter().flatten() {
        errors
            .at(span, "a map with `cells` follows no formula")
            .help("remove this; `remove` drops an inherited key");
    }
    let cell = |name: &str| match common.outputs.numbers_in(name) {
        (Some(seg), Some(com)) => Ok((seg, com)),
        _ => Err(Problem::new(
            format!("`{name}` is no cell"),
            format!(
                "write it like {}, or - for a bit that is unused",
                common.outputs.cell(3, 1)
            ),
        )),
    };
    let bits = bit_lists::check(
        &raw_map.cells,
        common.word_bits,
        common.reach.addresses,
        cell,
        errors,
    )?;
    Some(Layout::Table(
        bits.iter().map(|bit| (bit.item, bit.number)).collect(),
    ))
}

/// Warns of an anchor that seems meant for every duty, and holds only for some.
pub(super) fn warn_of_lone_anchor(raw: &format::Ram, errors: &mut Errors) {
    let on_shared_segs = || {
        let maps = raw.maps.readable();
        maps.filter(|(_, map)| {
            map.segs.is_none() && map.from_seg.is_none() && map.cells.0.is_empty()
        })
    };
    let anchor = on_shared_segs().find_map(|(_, map)| span_of(&map.anchor));
    let without = on_shared_segs().filter(|(_, map)| map.anchor.is_none());
    let without: Vec<&str> = without.map(|(key, _)| key.text.as_str()).collect();
    if let Some(anchor) = anchor.filter(|_| raw.anchor.is_none() && !without.is_empty()) {
        errors
            .warn(
                anchor,
                format!(
                    "this anchor does not hold at {} duty, which has the same `segs`",
                    without.join(" or ")
                ),
            )
            .help("move it to `[ram]`, where it holds for every map, or give each map its own");
    }
}
