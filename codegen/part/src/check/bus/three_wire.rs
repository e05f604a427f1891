use vinka_read::notation::plain;
use vinka_read::{Errors, Problem, Scalar, Span, given, optional, required};

use crate::check::timing::Timing;
use crate::chip::{BitString, LimitRole, ThreeWire, ThreeWireTiming};
use crate::format;

pub(super) fn check(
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
    let timings = times(timing, errors);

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
        let clash = |(_, other): &&(Span, BitString)| other.width != id.width || other == id;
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
            .help("add `read_id`, or set this to false");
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

pub(in crate::check) fn address_width(value: &Scalar) -> Result<u8, Problem> {
    match value.number()? {
        bits @ 1..=12 => Ok(bits as u8),
        bits => Err(Problem::new(
            format!("an address cannot have {bits} bits"),
            "give 1 to 12",
        )),
    }
}

fn frame_id(text: &str) -> Result<BitString, Problem> {
    let digits = plain(text).replace(' ', "");
    match u32::from_str_radix(&digits, 2) {
        Ok(bits) if digits.len() <= 8 && !digits.starts_with('+') => Ok(BitString {
            bits,
            width: digits.len() as u8,
        }),
        _ => Err(Problem::new(
            format!("`{text}` is no frame ID"),
            "write 1 to 8 bits, such as \"101\"",
        )),
    }
}

fn times(timing: &Timing<'_>, errors: &mut Errors) -> Option<Vec<ThreeWireTiming>> {
    use LimitRole::*;
    timing.warn_if_a_higher_supply_is_slower(errors);
    let at_supply = |supply| {
        timing.gather(supply, errors, |time| ThreeWireTiming {
            supply: supply.cloned(),
            write_period: time(Clock),
            write_pulse: time(WritePulse),
            longest_pulse: timing.longest(WritePulse, supply),
            read_period: time(ReadClock),
            read_pulse: time(ReadPulse),
            cs_high: time(CsHigh),
            cs_setup: time(CsSetup),
            cs_hold: time(CsHold),
            data_setup: time(DataSetup),
            data_hold: time(DataHold),
        })
    };
    timing.supplies().into_iter().map(at_supply).collect()
}
