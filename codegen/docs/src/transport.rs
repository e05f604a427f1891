//! All that the docs say differently for each kind of bus.

use vinka_model::Chip;
use vinka_model::chip::LimitRole::*;
use vinka_model::chip::{Bus, I2c, ThreeWire, TwoWire};

use crate::picture::timing::{SLOPE, Sketch};
use crate::units::{and_list, frequency, hex};

const WRITE_ONLY: &str = "none: RAM cannot be read";

#[derive(Default)]
pub struct Transport {
    /// The pins that go to the host.
    pub pins: Vec<&'static str>,
    /// Those of them that cannot work without a pull-up.
    pub open_drain: &'static [&'static str],
    /// How to read what a command sends.
    pub notation: &'static str,
    pub facts: Vec<(&'static str, String)>,
    pub sketch: Sketch,
}

impl Transport {
    pub fn of(chip: &Chip) -> Self {
        match &chip.bus {
            Bus::I2c(bus) if chip.display.is_none() => i2c_without_ram(chip, bus),
            Bus::I2c(bus) => i2c(bus),
            Bus::ThreeWire(bus) => three_wire(bus),
            Bus::TwoWire(bus) => two_wire(bus),
            Bus::Strobe(_) => Self {
                open_drain: if chip.registers.is_empty() {
                    &[]
                } else {
                    &["DIO"]
                },
                ..low_first(vec!["STB", "CLK", "DIO"], clocked("STB", "CLK", "DIO"))
            },
        }
    }
}

fn i2c_facts(bus: &I2c) -> Vec<(&'static str, String)> {
    let Some(address) = bus.address else {
        let taken = format!(
            "{}; no other device on the bus may have one of them",
            bus.address_list()
        );
        return vec![
            (
                "7-bit address",
                "none: a frame's first byte is its command".into(),
            ),
            ("Addresses that the commands take up", taken),
        ];
    };
    let mut facts = vec![("7-bit address", hex(address))];
    if bus.addresses.len() > 1 {
        let how = format!(
            "{}; give the driver's with_address the one in use",
            bus.address_list()
        );
        facts.push(("Addresses that straps can give", how));
    }
    let read = match (bus.readable, bus.repeated_start) {
        (None, _) => "not known, so the driver does not read RAM".into(),
        (Some(false), _) => WRITE_ONLY.into(),
        (_, true) => format!("{}, after a repeated START", hex(address << 1 | 1)),
        (_, false) => format!("{}, after a STOP and a START", hex(address << 1 | 1)),
    };
    facts.extend([
        ("First byte of a write", hex(address << 1)),
        ("First byte of a read", read),
    ]);
    if bus.numbered_registers {
        facts.push((
            "A longer write",
            "runs on into the register with the next number".into(),
        ));
    }
    facts
}

fn i2c(bus: &I2c) -> Transport {
    Transport {
        pins: vec!["SCL", "SDA"],
        open_drain: &["SCL", "SDA"],
        notation: match bus.address {
            Some(_) => "the hex bytes after the I2C address. Each byte travels high bit first",
            None => {
                "all the hex bytes of its frame, of which the first takes the place of an I2C address. Each byte travels high bit first"
            }
        },
        facts: i2c_facts(bus),
        sketch: Sketch {
            signals: vec![
                ("SCL", &[90, 220, 300, 390, 520, 570, 680, 696]),
                ("SDA", &[30, 155, 455, 635, 740]),
                ("SDA out", &[360, 420]),
            ],
            spans: vec![
                (StartHold, (1, 30), (0, 90)),
                (DataHold, (0, 90), (1, 155)),
                (DataSetup, (1, 155), (0, 220)),
                (StartSetup, (0, 390), (1, 455)),
                (StopSetup, (0, 570), (1, 635)),
                (BusFree, (1, 635), (1, 740)),
                (ClockLow, (0, 90), (0, 220)),
                (ClockHigh, (0, 220), (0, 300)),
                (Clock, (0, 220), (0, 390)),
                (Fall, (0, 520 - SLOPE), (0, 520 + SLOPE)),
                (Rise, (0, 570 - SLOPE), (0, 570 + SLOPE)),
                (Edges, (0, 390 - SLOPE), (0, 390 + SLOPE)),
                (Spike, (0, 680), (0, 696)),
                (OutputValid, (0, 300), (2, 360)),
            ],
            captions: &[
                (30, "START"),
                (455, "repeated START"),
                (635, "STOP"),
                (740, "START"),
            ],
        },
    }
}

/// Such a part is always read, and written only if it has commands.
fn i2c_without_ram(chip: &Chip, bus: &I2c) -> Transport {
    let mut transport = i2c(bus);
    let Some(address) = bus.address else {
        return transport;
    };
    (transport.facts).retain(|(name, _)| !name.starts_with("First byte"));
    let write = (!chip.commands.is_empty()).then(|| ("First byte of a write", hex(address << 1)));
    let read = ("First byte of a read", hex(address << 1 | 1));
    transport.facts.extend(write.into_iter().chain([read]));
    transport
}

fn three_wire(bus: &ThreeWire) -> Transport {
    let clocks = bus.timings.iter().map(|timing| {
        let fastest = frequency(500_000_000 / timing.write_level());
        let at = timing.supply.as_ref().map(|supply| format!(" at {supply}"));
        fastest + &at.unwrap_or_default()
    });
    let mut clock = format!("at most {}", and_list(clocks));
    if let Some(ns) = bus.timings[0].longest_pulse {
        clock += &format!("; at least {} Hz", 500_000_000_u32.div_ceil(ns.max(1)));
    }
    let spi =
        "mode 3, high bit first, with /WR on SCK and DATA on MOSI; ThreeWireSpi takes the device";
    Transport {
        pins: ["/CS", "/WR", "DATA"]
            .into_iter()
            .chain(bus.read_id.map(|_| "/RD"))
            .collect(),
        notation: "the bits of its frame, which travel from left to right, ID first",
        facts: vec![
            ("ID of a command", bus.command_id.to_string()),
            ("ID of a RAM write", bus.write_id.to_string()),
            (
                "ID of a RAM read",
                bus.read_id.map_or(WRITE_ONLY.into(), |id| id.to_string()),
            ),
            (
                "RAM address",
                format!("{} bits, highest first", bus.address_bits),
            ),
            ("On an SPI peripheral", spi.into()),
            ("SPI clock", clock),
        ],
        sketch: clocked("/CS", "/WR", "DATA"),
        ..Transport::default()
    }
}

fn two_wire(bus: &TwoWire) -> Transport {
    let [clock, data] = if bus.acknowledges {
        ["CLK", "DIO"]
    } else {
        ["SCLK", "DIN"]
    };
    let mut transport = low_first(vec![clock, data], clocked("", clock, data));
    if bus.is_high_bit_first {
        transport.notation = "hex bytes. Each byte travels high bit first";
        transport.facts = vec![("Bit order", "high bit first".into())];
    }
    if bus.acknowledges {
        transport.open_drain = &["DIO"];
        transport.sketch.signals[3].0 = "CLK, in a read";
        transport.facts.push((
            "Acknowledge",
            "the chip holds DIO low through a ninth clock after each byte".into(),
        ));
    }
    transport
}

fn low_first(pins: Vec<&'static str>, sketch: Sketch) -> Transport {
    Transport {
        pins,
        notation: "hex bytes, by their value. Each byte travels low bit first, so from right to left",
        facts: vec![("Bit order", "low bit first".into())],
        sketch,
        ..Transport::default()
    }
}

/// Data is latched as the clock rises.
fn clocked(select: &'static str, clock: &'static str, data: &'static str) -> Sketch {
    const CLOCK: &[i32] = &[100, 230, 360, 490];
    Sketch {
        signals: vec![
            (select, &[30, 590, 700]),
            (clock, CLOCK),
            (data, &[55, 160, 300, 530]),
            ("/RD, in a read", CLOCK),
        ],
        spans: vec![
            (CsHigh, (0, 590), (0, 700)),
            (CsSetup, (0, 30), (1, 100)),
            (CsHold, (1, 490), (0, 590)),
            (WritePulse, (1, 100), (1, 230)),
            (WritePulse, (1, 230), (1, 360)),
            (Clock, (1, 100), (1, 360)),
            (Edges, (1, 360 - SLOPE), (1, 360 + SLOPE)),
            (Fall, (1, 360 - SLOPE), (1, 360 + SLOPE)),
            (Rise, (1, 490 - SLOPE), (1, 490 + SLOPE)),
            (DataSetup, (2, 160), (1, 230)),
            (DataHold, (1, 230), (2, 300)),
            (ReadPulse, (3, 100), (3, 230)),
            (ReadPulse, (3, 230), (3, 360)),
            (ReadClock, (3, 100), (3, 360)),
        ],
        captions: &[],
    }
}

/// The supply goes off and comes back, on any bus.
pub fn power_on() -> Sketch {
    Sketch {
        signals: vec![
            ("Supply", &[30, 220]),
            ("Bus", &[30, 220, 420, 460, 500, 540]),
        ],
        spans: vec![
            (SupplyOff, (0, 30 + SLOPE), (0, 220 - SLOPE)),
            (SupplyRise, (0, 220 - SLOPE), (0, 220 + SLOPE)),
            (PowerOnWait, (0, 220 + SLOPE), (1, 420)),
        ],
        captions: &[],
    }
}
