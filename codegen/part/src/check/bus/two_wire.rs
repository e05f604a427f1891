use vinka_read::{Errors, given};

use crate::check::timing::Timing;
use crate::chip::{BitOrder, LimitRole, TwoWire, TwoWireTiming};
use crate::format;

pub(super) fn check(
    raw: &format::Bus,
    ram: Option<&format::Ram>,
    timing: &Timing<'_>,
    errors: &mut Errors,
) -> Option<TwoWire> {
    use LimitRole::*;
    let acknowledges = given(&raw.acknowledge).unwrap_or(false);
    let order = ram.and_then(|ram| ram.bit_order.as_ref());
    let high_first = order.filter(|order| order.value == Some(BitOrder::HighFirst));
    if let Some(order) = high_first.filter(|_| acknowledges) {
        errors
            .at(order.span, "two wires with an acknowledge and the high bit first are I2C")
            .help("write `kind = \"i2c\"` and `address = \"none\"` in `[bus]`, and drop `acknowledge`");
    }
    let read_period = match acknowledges {
        true => timing.gather(None, errors, |time| time(ReadClock))?,
        false => 0,
    };
    let timing = timing.gather(None, errors, |time| TwoWireTiming {
        period: time(Clock),
        pulse: time(WritePulse),
        data_setup: time(DataSetup),
        data_hold: time(DataHold),
    })?;
    Some(TwoWire {
        timing,
        is_high_bit_first: high_first.is_some(),
        acknowledges,
        read_period,
    })
}
