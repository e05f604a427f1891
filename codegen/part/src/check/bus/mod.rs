//! The bus has the keys of its kind, a usable address and IDs that differ.

mod first_bytes;
mod i2c;
mod strobe;
mod three_wire;
mod two_wire;

pub(super) use first_bytes::check_first_bytes;
pub(super) use i2c::is_no_address;
pub(super) use three_wire::address_width;

use vinka_read::{At, Errors, Problem, Scalar, Span};

use super::timing::Timing;
use crate::chip::{Bus, BusKind};
use crate::format;

pub(super) fn check(
    (span, raw): (Span, &format::Bus),
    ram: Option<&format::Ram>,
    timing: &Timing<'_>,
    errors: &mut Errors,
) -> Option<Bus> {
    let kind = *raw.kind.get()?;
    report_foreign_keys(raw, kind, errors);
    match kind {
        BusKind::I2c => i2c::check(span, raw, timing, errors).map(Bus::I2c),
        BusKind::ThreeWire => three_wire::check(span, raw, timing, errors).map(Bus::ThreeWire),
        BusKind::TwoWire => two_wire::check(raw, ram, timing, errors).map(Bus::TwoWire),
        BusKind::Strobe => strobe::check(timing, errors).map(Bus::Strobe),
    }
}

fn report_foreign_keys(raw: &format::Bus, kind: BusKind, errors: &mut Errors) {
    fn place<T>(entry: &Option<At<T>>) -> Option<Span> {
        entry.as_ref().map(|entry| entry.span)
    }
    let keys = [
        (BusKind::I2c, place(&raw.address)),
        (BusKind::I2c, place(&raw.addresses)),
        (BusKind::I2c, place(&raw.readable)),
        (BusKind::I2c, place(&raw.repeated_start)),
        (BusKind::I2c, place(&raw.single_command)),
        (BusKind::I2c, place(&raw.numbered_registers)),
        (BusKind::TwoWire, place(&raw.acknowledge)),
        (BusKind::ThreeWire, place(&raw.command_id)),
        (BusKind::ThreeWire, place(&raw.write_id)),
        (BusKind::ThreeWire, place(&raw.read_id)),
        (BusKind::ThreeWire, place(&raw.address_bits)),
        (BusKind::ThreeWire, place(&raw.read_modify_write)),
    ];
    for (owner, key) in keys {
        if let Some(key) = key.filter(|_| owner != kind) {
            errors
                .at(key, format!("this key belongs to the {} bus", owner.name()))
                .also(raw.kind.span, "the kind is set here")
                .help("remove it");
        }
    }
}

/// The widths that a command may have.
pub(super) fn command_widths(raw: &format::Bus, errors: &mut Errors) -> Option<Vec<usize>> {
    let kind = *raw.kind.get()?;
    let width = |value: &Scalar| match (kind.carries_bytes(), value.number()?) {
        (true, bits @ (8 | 16 | 24 | 32)) | (false, bits @ 1..=24) => Ok(bits as usize),
        (_, bits) => Err(Problem::new(
            format!("a command cannot have {bits} bits"),
            "on a bus of bytes it has 8, 16, 24 or 32; on three wires, 1 to 24 after the ID",
        )),
    };
    let given = raw.command_bits.as_ref();
    let listed = given.map_or(Some(&[][..]), |list| Some(&list.get()?.0))?;
    if listed.is_empty() {
        let span = given.map_or(raw.kind.span, |list| list.span);
        errors
            .at(span, "no width is given")
            .help("write, say, `command_bits = 8`");
        return None;
    }
    let widths: Vec<_> = listed
        .iter()
        .map(|entry| entry.parse(errors, width))
        .collect();
    widths.into_iter().collect()
}
