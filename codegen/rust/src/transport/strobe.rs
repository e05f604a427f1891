use quote::quote;
use vinka_model::chip::Strobe;
use vinka_wave::strobe_waits;

use super::pieces::{Example, Transport, constants, hertz, waits};
use crate::mode::Mode;

pub(super) fn transport(bus: &Strobe, mode: Mode) -> Transport {
    let (level, idle) = (bus.timing.level(), bus.timing.idle());
    let waits = waits(quote!(engine::PinTiming), strobe_waits(&bus.timing));
    let example = Example::Pins {
        type_name: "Strobe",
        pins: &["stb", "clk", "dio"],
        reads_data: false,
    };
    let mut transport = Transport::on_pins(mode, "Strobe", waits, example);
    transport.accepts = "a `Strobe` or one chip's bus on `SharedWires`";
    transport.runtime_types.extend([
        "SharedBus",
        "SharedWires",
        "Strobe",
        "StrobeBus",
        "StrobeBusAsync",
        "StrobeReadBus",
        "StrobeReadBusAsync",
    ]);
    transport.timing = constants(&[
        (
            "CLOCK_MAX_HZ",
            "The greatest frequency of CLK.",
            hertz(level.saturating_mul(2)),
        ),
        (
            "CLOCK_LEVEL_NS",
            "How long the driver holds each level of CLK.",
            level,
        ),
        (
            "STROBE_HIGH_NS",
            "How long the driver keeps STB high between frames.",
            idle,
        ),
    ]);
    transport
}
