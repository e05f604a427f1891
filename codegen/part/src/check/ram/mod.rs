//! Each duty has a map whose cells do not collide and which the pointer can reach.

mod duties;
mod layout;
mod pointer;

use vinka_read::notation::{Fraction, expand_numbers};
use vinka_read::{Errors, Key, Problem, Scalar, Span, given, optional, required};

use super::SpoiledRoles;
use crate::chip::{AfterLast, BitOrder, BusKind, Command, Outputs, Ram, RamMap, Role, find_role};
use crate::format;
use layout::Layout;
use pointer::Reach;

/// Keeps every bit's position in a `u16`.
const MOST_ADDRESSES: u32 = 4096;

/// What all maps of a part have in common.
struct Common<'a> {
    raw: &'a format::Ram,
    outputs: &'a Outputs,
    word_bits: u8,
    /// `None` if it has errors.
    bit_order: Option<BitOrder>,
    words_per_write: u8,
    first_com: u8,
    last_address: Option<u32>,
    reach: Reach,
}

pub(super) fn check(
    (span, raw): (Span, &format::Ram),
    chip: &format::Chip,
    outputs: &Outputs,
    commands: &mut [Command],
    spoiled: &SpoiledRoles<Role>,
    errors: &mut Errors,
) -> Option<Ram> {
    if raw.maps.0.is_empty() && !raw.maps.is_broken() {
        errors
            .at(span, "the RAM has no map")
            .help("add one for each duty, such as `[ram.maps.\"1/4\"]`");
        return None;
    }
    report_unused_segs(raw, errors);
    layout::warn_of_lone_anchor(raw, errors);
    let kind = chip.bus.as_ref().and_then(|bus| bus.get()?.kind.value);
    let reach = Reach::of(chip, commands, spoiled);
    let word_bits = raw.word_bits.parse(errors, |value| word_bits(value, kind));
    let bit_order = bit_order(span, raw, kind, errors);
    let first_com = optional(&raw.first_com, errors, up_to(1));
    let last_address = optional(&raw.last_address, errors, up_to(reach.addresses - 1));
    let word_bits = word_bits?;
    if let Some(key) = raw
        .auto_increment
        .as_ref()
        .filter(|key| key.value == Some(false))
        && (word_bits != 8 || kind == Some(BusKind::ThreeWire))
    {
        errors
            .at(
                key.span,
                "only RAM that takes a byte a frame can do without a pointer that steps",
            )
            .help("that needs `word_bits = 8`, and a bus other than `three_wire`");
    }
    let common = Common {
        raw,
        outputs,
        word_bits,
        bit_order,
        words_per_write: match kind.is_some_and(BusKind::carries_bytes) {
            true => 8 / word_bits,
            false => 1,
        },
        first_com: first_com?.unwrap_or(0) as u8,
        last_address: last_address?,
        reach,
    };
    let mut maps = raw
        .maps
        .check_all(|key, raw_map| map(key, raw_map, &common, errors))?;
    if !spoiled.cover(&[Role::Duty]) {
        duties::check(raw, chip, commands, &mut maps, errors)?;
    }
    if !spoiled.cover(&[Role::RamPointer, Role::RamPage]) {
        pointer::fit(chip, outputs, commands, &maps, errors);
    }
    maps.sort_by_key(|map| map.duty);
    let code =
        find_role(commands, Role::Duty).map(|id| commands[id.command].fields[id.field].initial);
    let initial = maps
        .iter()
        .position(|map| map.duty_code == code)
        .unwrap_or(0);
    Some(Ram { maps, initial })
}

fn word_bits(value: &Scalar, bus: Option<BusKind>) -> Result<u8, Problem> {
    let help = match (
        value.number()?,
        bus.is_some_and(BusKind::sends_bytes_low_first),
    ) {
        (bits @ 8, _) | (bits @ 4, false) => return Ok(bits as u8),
        (_, false) => "an address holds 4 or 8",
        (_, true) => "on this bus an address holds 8",
    };
    Err(Problem::new(
        format!("a RAM word cannot have {} bits", value.text),
        help,
    ))
}

/// The model has bytes by their value, so a byte that the bus itself turns round is `HighFirst`.
fn bit_order(
    span: Span,
    raw: &format::Ram,
    bus: Option<BusKind>,
    errors: &mut Errors,
) -> Option<BitOrder> {
    if !bus.is_some_and(BusKind::sends_bytes_low_first) {
        return required(&raw.bit_order, "bit_order", span, errors).map(|(_, order)| *order);
    }
    optional(&raw.bit_order, errors, |order| match order {
        BitOrder::LowFirst => Ok(()),
        BitOrder::HighFirst if bus == Some(BusKind::TwoWire) => Ok(()),
        BitOrder::HighFirst => Err(Problem::new(
            "this bus sends every byte low bit first, commands too",
            "if your chip does so, write \"low_first\"; if it takes the high bit first, no `strobe` driver fits it",
        )),
    })?;
    Some(BitOrder::HighFirst)
}

/// Whoever sets `segs` expects an effect, unless a later heir has overridden it for every map.
fn report_unused_segs(raw: &format::Ram, errors: &mut Errors) {
    let map_lists = raw
        .maps
        .0
        .iter()
        .map(|(_, map)| Some(map.get()?.segs.as_ref()?.span));
    let (Some(shared), Some(map_lists)) = (&raw.segs, map_lists.collect::<Option<Vec<_>>>()) else {
        return;
    };
    // Heirs are read first, so their files have the lower numbers.
    if !map_lists.is_empty() && map_lists.iter().all(|span| span.file >= shared.span.file) {
        let error = errors.at(shared.span, "no map uses these SEGs: each lists its own");
        error
            .also(map_lists[0], "this list wins")
            .help("set `segs` in each map, as in `maps.\"1/4\".segs = \"0-7\"`");
    }
}

/// A bare number reads like a count, so it is not taken for one SEG.
pub(super) fn quoted_seg_list(value: &Scalar, outputs: &Outputs) -> Result<Vec<u8>, Problem> {
    match value.is_quoted {
        true if value.text.is_empty() => Err(Problem::new(
            format!("the {}s are not filled in", outputs.seg),
            "list those that your datasheet gives, such as \"0-9, 18-21\"",
        )),
        true => seg_list(value, outputs),
        false => Err(Problem::new(
            format!("this is no list of {}s", outputs.seg),
            "write their numbers in quotes, such as \"0-31\"",
        )),
    }
}

fn seg_list(value: &Scalar, Outputs { seg: stem, .. }: &Outputs) -> Result<Vec<u8>, Problem> {
    let mut segs = Vec::new();
    for seg in expand_numbers(&value.text, stem)? {
        let seg = u8::try_from(seg).map_err(|_| {
            Problem::new(
                format!("{stem}{seg} is past the limit of {stem}255"),
                "check the range",
            )
        })?;
        if segs.contains(&seg) {
            return Err(Problem::new(
                format!("{stem}{seg} is listed twice, so its cells collide"),
                "list it once",
            ));
        }
        segs.push(seg);
    }
    segs.sort_unstable();
    Ok(segs)
}

pub(super) fn up_to(most: u32) -> impl Fn(&Scalar) -> Result<u32, Problem> {
    move |value| match value.number()? {
        number if number <= most => Ok(number),
        number => Err(Problem::new(
            format!("{number} is too large"),
            format!("the most is {most}"),
        )),
    }
}

fn from_seg(mut segs: Vec<u8>, map: &format::Map, errors: &mut Errors) -> Option<Vec<u8>> {
    let first = optional(&map.from_seg, errors, up_to(segs[segs.len() - 1].into()))?;
    segs.retain(|seg| Some(u32::from(*seg)) >= first);
    Some(segs)
}

fn map(
    key: &Key,
    raw_map: &format::Map,
    common: &Common<'_>,
    errors: &mut Errors,
) -> Option<RamMap> {
    let Common {
        raw,
        outputs,
        first_com,
        ..
    } = *common;
    let duty = errors.accept(key.span, key.text.parse::<Fraction>());
    let listed = if raw_map.segs.is_some() {
        &raw_map.segs
    } else {
        &raw.segs
    };
    let (segs_span, listed) = required(listed, "segs", key.span, errors)?;
    let segs = errors.accept(segs_span, quoted_seg_list(listed, outputs));
    let segs = segs.and_then(|segs| from_seg(segs, raw_map, errors));
    let unbonded = optional(&raw.unbonded, errors, |list| quoted_seg_list(list, outputs));
    let layout = Layout::of(raw_map, duty?.0, common, errors);
    let (duty, segs, layout) = (duty?, segs?, layout?);
    let mut unbonded = unbonded?.unwrap_or_default();
    unbonded.retain(|seg| !segs.contains(seg));

    let mut all = [&segs[..], &unbonded].concat();
    all.sort_unstable();
    let coms = first_com..first_com + duty.0;
    let cells = all
        .iter()
        .flat_map(|&seg| coms.clone().map(move |com| (seg, com)));
    let placed = layout.place(cells, key, outputs, errors)?;
    let address = |bit: i32| bit.div_euclid(common.word_bits.into());
    let limit = common
        .last_address
        .map_or(common.reach.addresses, |last| last + 1) as i32;
    let ((&lowest, _), (&highest, _)) = (placed.first_key_value()?, placed.last_key_value()?);
    if let Some(bit) = [lowest, highest]
        .into_iter()
        .find(|bit| !(0..limit).contains(&address(*bit)))
    {
        let (seg, _) = placed[&bit];
        let message = format!(
            "the pointer cannot reach {}{seg} at {} duty: its address would be {}",
            outputs.seg,
            key.text,
            address(bit)
        );
        let unbonded = raw.unbonded.as_ref().filter(|_| !segs.contains(&seg));
        let error = errors.at(unbonded.map_or(segs_span, |list| list.span), message);
        if let Some(anchor) = raw_map.anchor.as_ref().or(raw.anchor.as_ref()) {
            error.also(anchor.span, "counted from here");
        }
        if let Some(last) = &raw.last_address {
            error.also(last.span, "RAM ends here");
        }
        error.help(format!(
            "addresses run from 0 to {}; check `segs`, `anchor` and the pointer's width",
            limit - 1
        ));
        return None;
    }
    let mut bits = vec![0; (usize::from(*all.last()?) + 1) * coms.len()];
    for (bit, (seg, com)) in &placed {
        bits[usize::from(*seg) * coms.len() + usize::from(com - first_com)] = *bit as u16;
    }
    let driven = placed.iter().filter(|(_, (seg, _))| segs.contains(seg));
    let driven: Vec<u16> = driven.map(|(bit, _)| address(*bit) as u16).collect();
    let window = *driven.first()?..driven.last()? + 1;
    let window = match window.len().is_multiple_of(common.words_per_write.into()) {
        true => window,
        false => common.reach.widen(window, limit as u16, errors),
    };
    let last = common.last_address.unwrap_or(address(highest) as u32);
    Some(RamMap {
        duty,
        duty_code: None,
        word_bits: common.word_bits,
        bit_order: common.bit_order?,
        words_per_write: common.words_per_write,
        end: window
            .end
            .max(common.reach.allowed.end.min(last as u16 + 1)),
        window,
        after_last: given(&raw.after_last).unwrap_or(AfterLast::Unknown),
        auto_increment: given(&raw.auto_increment).unwrap_or(true),
        first_com,
        bits,
        segs,
        unbonded,
    })
}
