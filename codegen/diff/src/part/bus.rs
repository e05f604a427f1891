//! The bus, and the times that a driver keeps on its pins.

use vinka_model::Chip;
use vinka_model::chip::{Bus, ThreeWireTiming, Unknown};

use super::source;
use crate::entry::{
    Entry, UNKNOWN, duration, firmware, given, other, prose, wire, wire_and_firmware, yes,
};

pub(super) fn bus(chip: &Chip) -> Entry {
    wire_and_firmware("bus", chip.bus.kind().name())
        .with(transport(&chip.bus))
        .with([
            firmware("RAM can be read", yes(chip.bus.is_readable())).optional_item(),
            other(
                "reading RAM back",
                if chip.is_unknown(Unknown::ReadBack) {
                    UNKNOWN
                } else {
                    ""
                },
            ),
            other(
                "wait after power-on",
                match chip.is_unknown(Unknown::PowerOnWait) {
                    true => UNKNOWN.into(),
                    false => duration(chip.power_on_ns),
                },
            ),
            prose("text", &chip.bus_doc),
            source(chip, &["bus"]),
        ])
}

fn transport(bus: &Bus) -> Vec<Entry> {
    let time = |name, ns| wire(format!("the driver's timing, {name}"), duration(ns));
    match bus {
        // The HAL times this bus, so its figures are only limits.
        Bus::I2c(i2c) => vec![
            wire(
                "address",
                i2c.address
                    .map_or("none".into(), |address| format!("0x{address:02X}")),
            ),
            firmware(
                "straps give",
                given((i2c.addresses.len() > 1).then(|| i2c.address_list())),
            )
            .optional_item()
            .allows_each(&i2c.addresses),
            wire("a read has a repeated START", yes(i2c.repeated_start)),
            other("a transaction holds one command", yes(i2c.single_command)),
            other(
                "a write runs on into the next register",
                yes(i2c.numbered_registers),
            ),
        ],
        Bus::ThreeWire(wires) => {
            let frames = [
                wire("command ID", wires.command_id),
                wire("write ID", wires.write_id),
                wire("read ID", given(wires.read_id)).only_changes(),
                wire("address bits", wires.address_bits),
                firmware("read-modify-write", yes(wires.read_modify_write)).optional_item(),
            ];
            let default = wire("default supply", supply(&wires.timings[0])).only_changes();
            let timings = wires
                .timings
                .iter()
                .map(|figures| three_wire_timing(figures, wires.read_id.is_some()));
            frames.into_iter().chain([default]).chain(timings).collect()
        }
        Bus::TwoWire(wires) => vec![
            time("each level of SCLK", wires.timing.level()),
            wire(
                "the driver's timing, each level of a read",
                given(wires.acknowledges.then(|| duration(wires.read_level()))),
            ),
            wire_and_firmware("the high bit travels first", yes(wires.is_high_bit_first)),
            wire_and_firmware("each byte is acknowledged", yes(wires.acknowledges)),
        ],
        Bus::Strobe(wires) => vec![
            time("each level of CLK", wires.timing.level()),
            time("STB to and from CLK", wires.timing.frame_edge()),
            time("STB high", wires.timing.idle()),
        ],
    }
}

fn supply(timing: &ThreeWireTiming) -> String {
    let volts = timing.supply.as_ref().map(|supply| supply.value);
    volts.map_or("any supply".into(), |volts| format!("{volts} V"))
}

fn three_wire_timing(timing: &ThreeWireTiming, has_rd: bool) -> Entry {
    let read_level = has_rd.then(|| duration(timing.read_level()));
    let longest = duration(timing.longest_pulse.unwrap_or(0));
    firmware(format!("the driver's timing at {}", supply(timing)), "").with([
        wire("each level of /WR", duration(timing.write_level())),
        wire("each level of /RD", given(read_level)).only_changes(),
        wire("/CS to the first bit", duration(timing.lead())),
        wire("/CS high", duration(timing.idle())),
        other("longest level of /WR", longest).optional_item(),
    ])
}
