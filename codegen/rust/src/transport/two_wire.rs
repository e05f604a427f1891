use quote::quote;
use vinka_model::chip::TwoWire;
use vinka_wave::two_wire_waits;

use super::pieces::{Example, Transport, constants, hertz, waits};
use crate::mode::Mode;

pub(super) fn transport(bus: &TwoWire, mode: Mode) -> Transport {
    let level = bus.timing.level();
    let waits = waits(quote!(engine::PinTiming), two_wire_waits(bus));
    let (kind, traits) = match (bus.acknowledges, bus.is_high_bit_first) {
        (true, _) => ("TwoWireAck", ["TwoWireAckBus", "TwoWireAckBusAsync"]),
        (_, true) => (
            "TwoWireHighFirst",
            ["TwoWireHighFirstBus", "TwoWireHighFirstBusAsync"],
        ),
        _ => ("TwoWire", ["TwoWireBus", "TwoWireBusAsync"]),
    };
    let example = Example::Pins {
        type_name: "TwoWire",
        pins: if bus.acknowledges {
            &["clk", "dio"]
        } else {
            &["sclk", "din"]
        },
        reads_data: bus.acknowledges,
    };
    let mut transport = Transport::on_pins(mode, kind, waits, example);
    transport.accepts = "a `TwoWire`";
    transport.runtime_types.push("TwoWire");
    transport.runtime_types.extend(traits);
    if bus.acknowledges {
        transport.accepts = "a `TwoWire` whose data pin is open drain and an input too";
        transport.read_bound = transport.bound.clone();
    }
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
