//! The addresses that a frame can name.

use std::ops::Range;

use vinka_read::{Errors, Span};

use super::MOST_ADDRESSES;
use crate::check::commands::raw_field;
use crate::check::roles::role_span;
use crate::check::{SpoiledRoles, bus};
use crate::chip::{Command, FieldKind, Outputs, RamMap, Role, find_role};
use crate::format;

pub(super) struct Reach {
    /// How many addresses the pointer's bits can tell apart.
    pub addresses: u32,
    /// Those from the pointer's `min` to its `max`.
    pub allowed: Range<u16>,
    max: Option<Span>,
}

impl Reach {
    pub fn of(chip: &format::Chip, commands: &[Command], spoiled: &SpoiledRoles<Role>) -> Self {
        let field =
            |role| find_role(commands, role).map(|id| &commands[id.command].fields[id.field]);
        let width = |role| field(role).map_or(0, |field| field.width());
        let raw_bus = chip.bus.as_ref().and_then(|bus| bus.get());
        let has_pointer = raw_bus
            .and_then(|bus| bus.kind.value)
            .is_some_and(|kind| kind.carries_bytes());
        let bits = match has_pointer {
            true if spoiled.cover(&[Role::RamPointer, Role::RamPage]) => None,
            true => Some(width(Role::RamPointer) + width(Role::RamPage)),
            false => {
                raw_bus.and_then(|raw| bus::address_width(raw.address_bits.as_ref()?.get()?).ok())
            }
        };
        let addresses = bits.map_or(MOST_ADDRESSES, |bits| MOST_ADDRESSES.min(1 << bits));
        let pointer = field(Role::RamPointer).filter(|_| has_pointer && bits.is_some());
        let allowed = match pointer.map(|pointer| &pointer.kind) {
            // With a page, the bounds hold within each page.
            Some(FieldKind::Number { min, max }) => {
                let last_page = addresses.saturating_sub(1 << width(Role::RamPointer));
                *min as u16..(last_page + max + 1) as u16
            }
            _ => 0..addresses as u16,
        };
        let raw_pointer =
            find_role(commands, Role::RamPointer).and_then(|id| raw_field(&chip.commands, id));
        Self {
            addresses,
            allowed,
            max: raw_pointer.and_then(|(_, field)| Some(field.max.as_ref()?.span)),
        }
    }

    /// A byte writes two nibbles, so an odd count borrows an address that drives no pin: the next,
    /// if that is below `limit` and the pointer may hold it, or else the one before.
    pub fn widen(
        &self,
        Range { start, end }: Range<u16>,
        limit: u16,
        errors: &mut Errors,
    ) -> Range<u16> {
        if end < limit.min(self.allowed.end) {
            return start..end + 1;
        }
        if start > self.allowed.start || u32::from(end) == self.addresses {
            return start - 1..end;
        }
        if let Some(max) = self.max.filter(|_| end == self.allowed.end) {
            errors
                .warn(
                    max,
                    format!("a redraw runs on to address {end}, past this `max`"),
                )
                .help(
                    "a byte fills two addresses, and the count is odd: widen `min` or `max` by one",
                );
        }
        start..end + 1
    }
}

/// The pointer's own bounds hold every cell, and an address past the RAM's end is no value of it.
pub(super) fn fit(
    chip: &format::Chip,
    outputs: &Outputs,
    commands: &mut [Command],
    maps: &[RamMap],
    errors: &mut Errors,
) {
    let Some(id) = find_role(commands, Role::RamPointer) else {
        return;
    };
    let field = &mut commands[id.command].fields[id.field];
    let within_page = (1 << field.width()) - 1;
    let FieldKind::Number { min, max } = &mut field.kind else {
        return;
    };
    let mut cells = maps.iter().flat_map(|map| {
        map.cells()
            .map(move |(seg, com)| (seg, u32::from(map.place(seg, com).address) & within_page))
    });
    if let Some((seg, code)) = cells.find(|(_, code)| !(*min..=*max).contains(code)) {
        let message = format!(
            "the pointer cannot reach {}{seg}: it would hold {code}, but runs from {min} to {max}",
            outputs.seg
        );
        errors
            .add(role_span(chip, id), message)
            .help("correct its `min` and `max`, or remove them");
    }
    let last = maps.iter().map(|map| u32::from(map.end) - 1).max();
    *max = last.unwrap_or(0).min(*max).max(field.initial);
}
