use vinka_read::{Errors, Span};

use crate::check::timing::Timing;
use crate::chip::{LimitRole, Strobe, StrobeTiming};

pub(super) fn check(bus: Span, timing: &Timing<'_>, errors: &mut Errors) -> Option<Strobe> {
    use LimitRole::*;
    let needed = [(WritePulse, "write_pulse"), (CsHigh, "cs_high")];
    timing.require(&needed, bus, errors);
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
