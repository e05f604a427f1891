use vinka_read::{Errors, Span};

use crate::check::timing::Timing;
use crate::chip::{LimitRole, TwoWire, TwoWireTiming};

pub(super) fn check(bus: Span, timing: &Timing<'_>, errors: &mut Errors) -> Option<TwoWire> {
    use LimitRole::*;
    timing.require(&[(WritePulse, "write_pulse")], bus, errors);
    let timing = timing.gather(None, errors, |time| TwoWireTiming {
        period: time(Clock),
        pulse: time(WritePulse),
        data_setup: time(DataSetup),
        data_hold: time(DataHold),
    })?;
    Some(TwoWire { timing })
}
