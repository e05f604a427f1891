//! The bus has the keys of its kind, a usable address and IDs that differ.

use super::timing::Timing;
use super::{given, optional, required};
use crate::Problem;
use crate::chip::{Bus, BusKind, I2c, ThreeWire, Word};
use crate::diagnostic::Errors;
use crate::format::chip as format;
use crate::notation::plain;
use crate::read::{At, Scalar, Span};

pub(super) fn check(
    (span, raw): (Span, &format::Bus),
    timing: &Timing<'_>,
    errors: &mut Errors,
) -> Option<Bus> {
    fn place<T>(entry: &Option<At<T>>) -> Option<Span> {
        entry.as_ref().map(|entry| entry.span)
    }
    let kind = *raw.kind.get()?;
    let foreign = match kind {
        BusKind::I2c => vec![
            place(&raw.command_id),
            place(&raw.write_id),
            place(&raw.read_id),
            place(&raw.address_bits),
            place(&raw.read_modify_write),
        ],
        BusKind::ThreeWire => vec![place(&raw.address), place(&raw.readable)],
    };
    for key in foreign.into_iter().flatten() {
        let error = errors.at(key, "this key belongs to the other kind of bus");
        error
            .also(raw.kind.span, "the kind is set here")
            .help("remove it");
    }
    match kind {
        BusKind::I2c => {
            let address = required(&raw.address, "address", span, errors);
            let address = address.and_then(|(at, value)| errors.accept(at, i2c_address(value)));
            let timing = timing.i2c(span, errors);
            Some(Bus::I2c(I2c {
                address: address?,
                readable: given(&raw.readable).unwrap_or(true),
                timing: timing?,
            }))
        }
        BusKind::ThreeWire => three_wire(span, raw, timing, errors).map(Bus::ThreeWire),
    }
}

fn i2c_address(value: &Scalar) -> Result<u8, Problem> {
    let address = value.number()?;
    let usable = 0x08..=0x77;
    if usable.contains(&address) {
        return Ok(address as u8);
    }
    let help = match address >> 1 {
        half if usable.contains(&half) && address > 0x77 => {
            format!("datasheets often count the read/write bit too: write 0x{half:02X}")
        }
        _ => "I2C devices have addresses from 0x08 to 0x77".into(),
    };
    Err(Problem::new(
        format!("0x{address:02X} is not a usable 7-bit I2C address"),
        help,
    ))
}

fn three_wire(
    span: Span,
    raw: &format::Bus,
    timing: &Timing<'_>,
    errors: &mut Errors,
) -> Option<ThreeWire> {
    let mut id = |entry, key| {
        let (at, text): (Span, &String) = required(entry, key, span, errors)?;
        errors.accept(at, frame_id(text))
    };
    let (command_id, write_id) = (
        id(&raw.command_id, "command_id"),
        id(&raw.write_id, "write_id"),
    );
    let read_id = optional(&raw.read_id, errors, |text| frame_id(text));
    let address_bits = required(&raw.address_bits, "address_bits", span, errors);
    let address_bits = address_bits.and_then(|(at, value)| errors.accept(at, address_width(value)));
    let timings = timing.three_wire(span, raw.read_id.is_some(), errors);

    let (command_id, write_id, read_id) = (command_id?, write_id?, read_id?);
    let ids = [
        (&raw.command_id, Some(command_id)),
        (&raw.write_id, Some(write_id)),
        (&raw.read_id, read_id),
    ];
    let ids: Vec<_> = ids
        .iter()
        .filter_map(|(at, id)| Some((at.as_ref()?.span, (*id)?)))
        .collect();
    for (index, (at, id)) in ids.iter().enumerate() {
        let clash = |(_, other): &&(Span, Word)| other.width != id.width || other == id;
        if let Some((earlier, _)) = ids[..index].iter().find(clash) {
            let error = errors.at(*at, "the chip could not tell this ID from another");
            error
                .also(*earlier, "the other ID")
                .help("give all IDs one width and different bits");
        }
    }
    let read_modify_write = given(&raw.read_modify_write).unwrap_or(false);
    if read_modify_write && read_id.is_none() {
        let at = raw.read_modify_write.as_ref()?.span;
        errors
            .at(at, "read-modify-write needs a chip that can be read")
            .help("add `read_id`");
    }
    Some(ThreeWire {
        command_id,
        write_id,
        read_id,
        address_bits: address_bits?,
        read_modify_write,
        timings: timings?,
    })
}

pub(super) fn address_width(value: &Scalar) -> Result<u8, Problem> {
    match value.number()? {
        bits @ 1..=12 => Ok(bits as u8),
        bits => Err(Problem::new(
            format!("an address cannot have {bits} bits"),
            "give 1 to 12",
        )),
    }
}

fn frame_id(text: &str) -> Result<Word, Problem> {
    let digits = plain(text).replace(' ', "");
    match u32::from_str_radix(&digits, 2) {
        Ok(bits) if digits.len() <= 8 && !digits.starts_with('+') => Ok(Word {
            bits,
            width: digits.len() as u8,
        }),
        _ => Err(Problem::new(
            format!("`{text}` is no frame ID"),
            "write 1 to 8 bits, such as \"101\"",
        )),
    }
}

/// The widths that a command may have.
pub(super) fn command_widths(raw: &format::Bus, errors: &mut Errors) -> Option<Vec<usize>> {
    let kind = *raw.kind.get()?;
    let width = |value: &Scalar| match (kind, value.number()?) {
        (BusKind::I2c, bits @ (8 | 16 | 24 | 32)) | (BusKind::ThreeWire, bits @ 1..=24) => {
            Ok(bits as usize)
        }
        (_, bits) => Err(Problem::new(
            format!("a command cannot have {bits} bits"),
            "on I2C it has 8, 16, 24 or 32; on three wires, 1 to 24 after the ID",
        )),
    };
    let listed = &raw.command_bits.get()?.0;
    if listed.is_empty() {
        errors
            .at(raw.command_bits.span, "no width is given")
            .help("write, say, `command_bits = 8`");
        return None;
    }
    let widths: Vec<_> = listed
        .iter()
        .map(|entry| entry.parse(errors, width))
        .collect();
    widths.into_iter().collect()
}
