use vinka_model::chip::Strobe;

use super::pieces::{Example, Transport, constants, hertz, pin_timing};
use crate::mode::Mode;

pub(super) fn transport(bus: &Strobe, mode: Mode) -> Transport {
    let (level, edge, idle) = (
        bus.timing.level(),
        bus.timing.frame_edge(),
        bus.timing.idle(),
    );
    let example = Example::Pins {
        type_name: "Strobe",
        pins: &["stb", "clk", "dio"],
    };
    let mut transport =
        Transport::on_pins(mode, "StrobeSteps", pin_timing(level, edge, idle), example);
    transport.accepts = "a `Strobe`";
    transport.runtime_types.push("Strobe");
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
