use vinka_read::Errors;

use crate::check::timing::Timing;
use crate::chip::{LimitRole, TwoWire, TwoWireTiming};

pub(super) fn check(timing: &Timing<'_>, errors: &mut Errors) -> Option<TwoWire> {
    use LimitRole::*;
    let timing = timing.gather(None, errors, |time| TwoWireTiming {
        period: time(Clock),
        pulse: time(WritePulse),
        data_setup: time(DataSetup),
        data_hold: time(DataHold),
    })?;
    Some(TwoWire { timing })
}
