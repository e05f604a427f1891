use quote::quote;
use vinka_model::chip::TwoWire;
use vinka_wave::two_wire_waits;

use super::pieces::{Example, Transport, constants, hertz, waits};
use crate::mode::Mode;

pub(super) fn transport(bus: &TwoWire, mode: Mode) -> Transport {
    let level = bus.timing.level();
    let waits = waits(quote!(engine::PinTiming), two_wire_waits(&bus.timing));
    let example = Example::Pins {
        type_name: "TwoWire",
        pins: &["sclk", "din"],
    };
    let mut transport = Transport::on_pins(mode, "TwoWire", waits, example);
    transport.accepts = "a `TwoWire`";
    transport
        .runtime_types
        .extend(["TwoWire", "TwoWireBus", "TwoWireBusAsync"]);
    transport.timing = constants(&[
        (
            "CLOCK_MAX_HZ",
            "The greatest frequency of SCLK.",
            hertz(level.saturating_mul(2)),
        ),
        (
            "CLOCK_LEVEL_NS",
            "How long the driver holds each level of SCLK.",
            level,
        ),
    ]);
    transport
}
