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
    let address =
        default.and_then(|(at, value)| errors.accept(at, value.number().and_then(usable)));
    let strapped = optional(&raw.addresses, errors, address_list);
    let readable = optional(&raw.readable, errors, readable);
    let timing = times(timing, errors);
    let address = address?;
    let addresses = strapped?.unwrap_or(vec![address]);
    if !addresses.contains(&address) {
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
        readable: readable?.unwrap_or(Some(true)),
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

fn address_list(value: &Scalar) -> Result<Vec<u8>, Problem> {
    let listed = expand_numbers(&value.text, "")?.into_iter();
    let mut addresses = listed.map(usable).collect::<Result<Vec<_>, _>>()?;
    addresses.sort_unstable();
    addresses.dedup();
    Ok(addresses)
}

fn usable(address: u32) -> Result<u8, Problem> {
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
