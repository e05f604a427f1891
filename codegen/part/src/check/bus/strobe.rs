use vinka_read::Errors;

use crate::check::timing::Timing;
use crate::chip::{LimitRole, Strobe, StrobeTiming};

pub(super) fn check(timing: &Timing<'_>, errors: &mut Errors) -> Option<Strobe> {
    use LimitRole::*;
    let timing = timing.gather(None, errors, |time| StrobeTiming {
        period: time(Clock),
        pulse: time(WritePulse),
        data_setup: time(DataSetup),
        data_hold: time(DataHold),
        strobe_high: time(CsHigh),
        strobe_setup: time(CsSetup),
        strobe_hold: time(CsHold),
    })?;
    Some(Strobe { timing })
}
