//! Each duty has a map whose cells do not collide and which the pointer can reach.

use super::roles::role_span;
use super::{Doubts, bus, optional, required};
use crate::chip::{BusKind, Command, FieldKind, Ram, RamMap, Role, find_role};
use crate::diagnostic::Errors;
use crate::format::chip as format;
use crate::notation::expand_numbers;
use crate::read::{Key, Scalar, Span};
use crate::{Fraction, Problem};

/// Keeps every bit's position in a `u16`.
const MOST_ADDRESSES: u32 = 4096;

pub(super) fn check(
    (span, raw): (Span, &format::Ram),
    chip: &format::Chip,
    commands: &mut [Command],
    doubts: &Doubts<Role>,
    errors: &mut Errors,
) -> Option<Ram> {
    if raw.maps.0.is_empty() && !raw.maps.is_broken() {
        errors
            .at(span, "the RAM has no map")
            .help("add one for each duty, such as `[ram.maps.\"1/4\"]`");
        return None;
    }
    report_unused_segs(raw, errors);
    let bus = chip.bus.as_ref().and_then(|bus| bus.get());
    let is_i2c = bus.is_some_and(|bus| bus.kind.value == Some(BusKind::I2c));
    let reach = match is_i2c {
        true if doubts.cover(&[Role::RamPointer, Role::RamPage]) => None,
        true => Some(pointer_width(commands)),
        false => bus.and_then(|bus| bus::address_width(bus.address_bits.as_ref()?.get()?).ok()),
    };
    let reach = reach.map_or(MOST_ADDRESSES, |bits| MOST_ADDRESSES.min(1 << bits));
    let mut maps = raw
        .maps
        .check_all(|key, own| map(key, own, raw, is_i2c, reach, errors))?;
    if !doubts.cover(&[Role::Duty]) {
        match_duties(raw, chip, commands, &mut maps, errors)?;
    }
    if !doubts.cover(&[Role::RamPointer, Role::RamPage]) {
        fit_pointer(chip, commands, &maps, errors);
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

/// Whoever sets `segs` expects an effect, unless a later heir has overridden it for every map.
fn report_unused_segs(raw: &format::Ram, errors: &mut Errors) {
    let own = raw
        .maps
        .0
        .iter()
        .map(|(_, map)| Some(map.get()?.segs.as_ref()?.span));
    let (Some(shared), Some(own)) = (&raw.segs, own.collect::<Option<Vec<_>>>()) else {
        return;
    };
    // Heirs are read first, so their files have the lower numbers.
    if !own.is_empty() && own.iter().all(|span| span.file >= shared.span.file) {
        let error = errors.at(shared.span, "no map uses these SEGs: each lists its own");
        error
            .also(own[0], "this list wins")
            .help("set `segs` in each map, as in `maps.\"1/4\".segs = \"0-7\"`");
    }
}

fn pointer_width(commands: &[Command]) -> u8 {
    let width = |role| {
        find_role(commands, role).map_or(0, |id| commands[id.command].fields[id.field].width())
    };
    width(Role::RamPointer) + width(Role::RamPage)
}

/// A bare number reads like a count, so it is not taken for one SEG.
fn quoted_seg_list(value: &Scalar) -> Result<Vec<u8>, Problem> {
    let problem = || {
        Problem::new(
            "this is no list of SEGs",
            "write their numbers in quotes, such as \"0-31\"",
        )
    };
    value
        .is_quoted
        .then_some(value)
        .ok_or_else(problem)
        .and_then(seg_list)
}

fn seg_list(value: &Scalar) -> Result<Vec<u8>, Problem> {
    let mut segs = Vec::new();
    for seg in expand_numbers(&value.text, "SEG")? {
        let seg = u8::try_from(seg).map_err(|_| {
            Problem::new(
                format!("SEG{seg} is past the limit of SEG255"),
                "check the range",
            )
        })?;
        if segs.contains(&seg) {
            return Err(Problem::new(
                format!("SEG{seg} is listed twice, so its cells collide"),
                "list it once",
            ));
        }
        segs.push(seg);
    }
    segs.sort_unstable();
    Ok(segs)
}

fn up_to(most: u32) -> impl Fn(&Scalar) -> Result<u32, Problem> {
    move |value| match value.number()? {
        number if number <= most => Ok(number),
        number => Err(Problem::new(
            format!("{number} is too large"),
            format!("the most is {most}"),
        )),
    }
}

fn map(
    key: &Key,
    own: &format::Map,
    shared: &format::Ram,
    is_i2c: bool,
    reach: u32,
    errors: &mut Errors,
) -> Option<RamMap> {
    let duty = errors.accept(key.span, key.text.parse::<Fraction>());
    let word_bits = shared
        .word_bits
        .parse(errors, |value| match value.number()? {
            bits @ (4 | 8) => Ok(bits as u8),
            bits => Err(Problem::new(
                format!("a RAM word cannot have {bits} bits"),
                "an address holds 4 or 8",
            )),
        });
    let listed = if own.segs.is_some() {
        &own.segs
    } else {
        &shared.segs
    };
    let (segs_span, listed) = required(listed, "segs", key.span, errors)?;
    let segs = errors.accept(segs_span, quoted_seg_list(listed));
    let unbonded = optional(&shared.unbonded, errors, quoted_seg_list);
    let stride = optional(&own.bits_per_seg, errors, up_to(64));
    let (coms, word_bits, segs) = (duty?.0, word_bits?, segs?);
    let bits_per_seg = stride?.map_or(coms.next_multiple_of(4), |bits| bits as u8);
    if bits_per_seg < coms {
        let message = format!("cells collide: a SEG has {coms} COMs, but only {bits_per_seg} bits");
        errors
            .at(own.bits_per_seg.as_ref()?.span, message)
            .help(format!("give at least {coms}"));
        return None;
    }
    let origin = match &own.anchor {
        None => 0,
        Some(anchor) => origin(anchor.get()?, word_bits, bits_per_seg, errors)?,
    };
    let mut unbonded = unbonded?.unwrap_or_default();
    unbonded.retain(|seg| !segs.contains(seg));

    let address = |seg: u8, com: u8| {
        (origin + i32::from(seg) * i32::from(bits_per_seg) + i32::from(com))
            .div_euclid(word_bits.into())
    };
    let all = || segs.iter().chain(&unbonded).copied();
    let (lowest, highest) = (all().min()?, all().max()?);
    let reach = reach as i32;
    let outside = [
        (lowest, address(lowest, 0)),
        (highest, address(highest, coms - 1)),
    ];
    if let Some((seg, at)) = outside.into_iter().find(|(_, at)| !(0..reach).contains(at)) {
        let message = format!(
            "the pointer cannot reach SEG{seg} at {} duty: its address would be {at}",
            key.text
        );
        let unbonded = shared.unbonded.as_ref().filter(|_| !segs.contains(&seg));
        let error = errors.at(unbonded.map_or(segs_span, |list| list.span), message);
        if let Some(anchor) = &own.anchor {
            error.also(anchor.span, "counted from here");
        }
        error.help(format!(
            "addresses run from 0 to {}; check `segs`, `anchor` and the pointer's width",
            reach - 1
        ));
        return None;
    }
    let words_per_write = if is_i2c { 8 / word_bits } else { 1 };
    let (mut start, mut end) = (
        address(*segs.first()?, 0),
        address(*segs.last()?, coms - 1) + 1,
    );
    // A byte writes two nibbles, so an odd count borrows an address that drives no pin.
    match (end - start) % i32::from(words_per_write) {
        0 => {}
        _ if end < reach => end += 1,
        _ => start -= 1,
    }
    Some(RamMap {
        duty: Fraction(coms),
        duty_code: None,
        word_bits,
        bit_order: *shared.bit_order.get()?,
        words_per_write,
        bits_per_seg,
        origin,
        window: start as u16..end as u16,
        end: end.max(address(highest, coms - 1) + 1) as u16,
        segs,
        unbonded,
    })
}

fn origin(
    anchor: &format::Anchor,
    word_bits: u8,
    bits_per_seg: u8,
    errors: &mut Errors,
) -> Option<i32> {
    let seg = anchor
        .seg
        .parse(errors, |value| match seg_list(value)?[..] {
            [seg] => Ok(seg),
            _ => Err(Problem::new("an anchor is one SEG", "give a single number")),
        });
    let address = anchor.address.parse(errors, up_to(MOST_ADDRESSES - 1));
    let bit = optional(&anchor.bit, errors, up_to(u32::from(word_bits) - 1));
    let number = address? * u32::from(word_bits) + bit?.unwrap_or(0);
    Some(number as i32 - i32::from(seg?) * i32::from(bits_per_seg))
}

fn match_duties(
    raw: &format::Ram,
    chip: &format::Chip,
    commands: &[Command],
    maps: &mut [RamMap],
    errors: &mut Errors,
) -> Option<()> {
    let before = errors.count();
    let keys = || raw.maps.0.iter().map(|(key, _)| key);
    let Some(id) = find_role(commands, Role::Duty) else {
        if let Some(second) = keys().nth(1) {
            let error = errors.at(
                second.span,
                "a second map needs a field with the role `duty`",
            );
            error.help("add `role = \"duty\"` to the field that chooses between the maps");
        }
        return (errors.count() == before).then_some(());
    };
    let mut unmapped: Vec<_> = commands[id.command].fields[id.field]
        .values()
        .iter()
        .collect();
    for (key, map) in keys().zip(maps) {
        match unmapped
            .iter()
            .position(|value| value.name == map.duty.to_string())
        {
            Some(index) => map.duty_code = Some(unmapped.remove(index).code),
            None => {
                let error = errors.at(
                    key.span,
                    format!("no value of the duty field picks this {} map", map.duty),
                );
                error
                    .also(role_span(chip, id)?, "the duty field")
                    .help("add the value, or remove the map");
            }
        }
    }
    for value in unmapped {
        let error = errors.at(
            role_span(chip, id)?,
            format!("the duty {} has no RAM map", value.name),
        );
        error.help(format!(
            "add `[ram.maps.\"{}\"]`, or remove the value",
            value.name
        ));
    }
    (errors.count() == before).then_some(())
}

/// The pointer's own bounds hold every cell, and an address past the RAM's end is no value of it.
fn fit_pointer(
    chip: &format::Chip,
    commands: &mut [Command],
    maps: &[RamMap],
    errors: &mut Errors,
) {
    let last = maps
        .iter()
        .map(|map| u32::from(map.end) - 1)
        .max()
        .unwrap_or(0);
    if let Some(id) = find_role(commands, Role::RamPointer) {
        let field = &mut commands[id.command].fields[id.field];
        let within_page = (1 << field.width()) - 1;
        if let FieldKind::Number { min, max } = &mut field.kind {
            let cells = maps.iter().flat_map(|map| {
                map.cells()
                    .map(move |(seg, com)| (seg, map.place(seg, com).address))
            });
            let mut cells = cells.map(|(seg, address)| (seg, u32::from(address) & within_page));
            if let Some((seg, code)) = cells.find(|(_, code)| !(*min..=*max).contains(code)) {
                let message = format!(
                    "the pointer cannot reach SEG{seg}: it would hold {code}, but runs from {min} to {max}"
                );
                errors
                    .add(role_span(chip, id), message)
                    .help("correct its `min` and `max`, or remove them");
            }
            *max = last.min(*max).max(field.initial);
        }
    }
}
