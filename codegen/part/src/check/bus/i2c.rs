use vinka_read::notation::expand_numbers;
use vinka_read::{Errors, Problem, Scalar, Span, given, optional, required};

use crate::check::timing::Timing;
use crate::chip::{I2c, I2cTiming, LimitRole};
use crate::format;

pub(super) fn check(
    span: Span,
    raw: &format::Bus,
    timing: &Timing<'_>,
    errors: &mut Errors,
) -> Option<I2c> {
    let default = required(&raw.address, "address", span, errors);
    let address = default.and_then(|(at, value)| errors.accept(at, default_address(value)));
    let strapped = optional(&raw.addresses, errors, address_list);
    let readable = optional(&raw.readable, errors, readable);
    let timing = times(timing, errors);
    let (address, readable) = (address?, readable?);
    let addresses = strapped?.unwrap_or(Vec::from_iter(address));
    if address.is_none() {
        report_keys_that_need_an_address(raw, default?.0, errors);
    }
    if let Some(address) = address.filter(|address| !addresses.contains(address)) {
        errors
            .at(
                default?.0,
                format!("no straps give the address 0x{address:02X}"),
            )
            .also(raw.addresses.as_ref()?.span, "these are all that they give")
            .help("pick one of them, or change `addresses` too");
    }
    Some(I2c {
        address,
        addresses,
        command_addresses: Vec::new(),
        numbered_registers: given(&raw.numbered_registers).unwrap_or(false),
        readable: address.map_or(Some(false), |_| readable.unwrap_or(Some(true))),
        repeated_start: given(&raw.repeated_start).unwrap_or(false),
        single_command: given(&raw.single_command).unwrap_or(false),
        timing: timing?,
    })
}

fn readable(value: &Scalar) -> Result<Option<bool>, Problem> {
    match value.text.as_str() {
        "unknown" => Ok(None),
        text => text.parse().map(Some).map_err(|_| {
            let message = format!("`{text}` does not say whether RAM can be read");
            Problem::new(message, "write true, false or \"unknown\"")
        }),
    }
}

pub(in crate::check) fn is_no_address(value: &Scalar) -> bool {
    value.text.trim().eq_ignore_ascii_case("none")
}

fn default_address(value: &Scalar) -> Result<Option<u8>, Problem> {
    match is_no_address(value) {
        true => Ok(None),
        false => value.number().and_then(usable).map(Some),
    }
}

fn report_keys_that_need_an_address(raw: &format::Bus, address: Span, errors: &mut Errors) {
    let switches = [&raw.repeated_start, &raw.numbered_registers];
    let set = switches
        .into_iter()
        .flatten()
        .filter(|key| key.value == Some(true));
    let reads = raw
        .readable
        .iter()
        .filter(|key| key.get().is_some_and(|value| value.text == "true"));
    let others = reads.chain(&raw.addresses).map(|key| key.span);
    for key in set.map(|key| key.span).chain(others) {
        errors
            .at(key, "this needs a chip that has an address")
            .also(address, "but this one has none")
            .help("remove it; `remove` drops an inherited key");
    }
}

fn address_list(value: &Scalar) -> Result<Vec<u8>, Problem> {
    let listed = expand_numbers(&value.text, "")?.into_iter();
    let mut addresses = listed.map(usable).collect::<Result<Vec<_>, _>>()?;
    addresses.sort_unstable();
    addresses.dedup();
    Ok(addresses)
}

pub(super) fn usable(address: u32) -> Result<u8, Problem> {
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

fn times(timing: &Timing<'_>, errors: &mut Errors) -> Option<I2cTiming> {
    use LimitRole::*;
    timing.gather(None, errors, |time| I2cTiming {
        period: time(Clock),
        clock_low: time(ClockLow),
        clock_high: time(ClockHigh),
        bus_free: time(BusFree),
        start_hold: time(StartHold),
        start_setup: time(StartSetup),
        stop_setup: time(StopSetup),
        data_setup: time(DataSetup),
        data_hold: time(DataHold),
    })
}
