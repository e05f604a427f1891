//! What a driver does on the bus equals its crate's waveform tables.

use vinka_harness::{Bench, Call, Variant};
use vinka_model::chip::{BitOrder, Bus};
use vinka_runtime::tables::BusWaveform;
use vinka_rust::RustName;

use crate::parts;

/// The tables' RAM accesses carry the bits `1000 1101`, or those inverted before a modification.
fn sample(variant: &Variant, is_inverted: bool) -> Vec<u8> {
    let map = variant.map();
    let elements = match (
        variant.chip().bus.carries_bytes(),
        map.word_bits,
        map.bit_order,
    ) {
        (true, ..) | (_, 8, BitOrder::HighFirst) => vec![0b1000_1101],
        (_, 8, BitOrder::LowFirst) => vec![0b1011_0001],
        (_, _, BitOrder::HighFirst) => vec![0b1000, 0b1101],
        (_, _, BitOrder::LowFirst) => vec![0b0001, 0b1011],
    };
    let ones = u8::MAX >> (8 - map.word_bits * map.words_per_write);
    elements
        .iter()
        .map(|element| element ^ if is_inverted { ones } else { 0 })
        .collect()
}

/// The call that a table shows, after bringing the bench to where that table starts.
fn prepare(bench: &mut Bench, variant: &Variant, path: &str) -> Call {
    let (chip, start) = (variant.chip(), variant.map().window.start);
    let is_modify = path == "ram::READ_MODIFY_WRITE";
    let data = sample(variant, is_modify);
    bench.call(&Call::WriteRam(start, data.clone())).unwrap();
    match path.split_once("::").unwrap() {
        ("ram", "RAM_WRITE") => Call::WriteRam(start, data),
        ("ram", "RAM_READ") => Call::ReadRam(start, data.len()),
        ("ram", _) => Call::ModifyRam(start, sample(variant, false)),
        ("sequences", "INIT") => Call::Init,
        ("sequences", "SLEEP") => Call::Sleep,
        ("sequences", "WAKE") => Call::Wake,
        ("sequences", name) => {
            let mut sequences = chip.other_sequences.iter();
            Call::Sequence(
                sequences
                    .position(|sequence| sequence.name.constant() == name)
                    .unwrap(),
            )
        }
        (_, name) => {
            let mut commands = chip.commands.iter();
            let index = commands
                .position(|command| command.name.constant() == name)
                .unwrap();
            Call::Send(index, chip.commands[index].initial_bits())
        }
    }
}

/// Each state of the pins with its duration, without the idle bus at either end.
fn pulses(steps: impl Iterator<Item = (u8, u64)>) -> Vec<(u8, u64)> {
    let mut pulses: Vec<(u8, u64)> = Vec::new();
    for (levels, ns) in steps {
        match pulses.last_mut() {
            Some(last) if last.0 == levels => last.1 += ns,
            _ => pulses.push((levels, ns)),
        }
    }
    let is_selected = |pulse: &(u8, u64)| pulse.0 & 1 == 0;
    let first = pulses.iter().position(is_selected).unwrap();
    pulses[first..=pulses.iter().rposition(is_selected).unwrap()].to_vec()
}

fn pulses_on_pins(bench: &Bench, table: &BusWaveform) -> Vec<(u8, u64)> {
    let trace = bench.sim.take_trace();
    pulses(trace.windows(2).map(|pair| {
        let lines = table.signals().map(|signal| match signal {
            "CS" | "STB" => pair[0].cs,
            "WR" | "CLK" | "SCLK" => pair[0].wr,
            "RD" => pair[0].rd,
            _ => pair[0].data,
        });
        let levels = lines
            .enumerate()
            .map(|(bit, high)| u8::from(high) << bit)
            .sum();
        (levels, pair[1].at_ns - pair[0].at_ns)
    }))
}

/// The HAL makes an I2C driver's edges, so its table is read back into frames.
fn i2c_frames(table: &BusWaveform, address: Option<u8>) -> Vec<String> {
    const SCL: u8 = 1;
    const SDA: u8 = 2;
    let levels: Vec<u8> = table.steps().map(|step| step.levels).collect();
    let (mut frames, mut bits) = (Vec::new(), Vec::new());
    for pair in levels.windows(2) {
        if pair[0] & SCL == 0 && pair[1] & SCL != 0 {
            bits.push(pair[1] / SDA);
        } else if pair[0] & pair[1] & SCL != 0 && pair[0] != pair[1] && !bits.is_empty() {
            // A STOP or a repeated START.
            let byte = |clocks: &[u8]| clocks[..8].iter().fold(0, |byte, bit| byte << 1 | bit);
            let bytes: Vec<u8> = bits.chunks_exact(9).map(byte).collect();
            assert!(address.is_none_or(|address| bytes[0] >> 1 == address));
            let command = address.is_none().then(|| format!("{:02X}", bytes[0]));
            let read = (bytes[0] & 1 == 1 && bytes.len() > 1).then(|| "read".to_owned());
            let hex = bytes[1..].iter().map(|byte| format!("{byte:02X}"));
            frames.push(
                command
                    .into_iter()
                    .chain(read)
                    .chain(hex)
                    .collect::<Vec<_>>()
                    .join(" "),
            );
            bits.clear();
        }
    }
    frames
}

#[test]
fn the_bus_follows_the_tables() {
    // The tables are for the duty that a driver starts with.
    for variant in parts().filter(|variant| {
        variant.map() == variant.chip().display.as_ref().unwrap().initial_map()
            && !variant.mode.is_spi
    }) {
        assert!(variant.tables.len() > variant.chip().commands.len() + 3);
        for (path, table) in variant.tables {
            let mut bench = Bench::started(variant);
            let call = prepare(&mut bench, variant, path);
            bench.sim.take_trace();
            let mut frames = bench.traffic_of(&call);
            // A command that is an I2C read takes a byte too, which its table leaves out.
            if variant.chip().bus.command_is_address() {
                frames
                    .iter_mut()
                    .for_each(|frame| frame.truncate(frame.find(" read").unwrap_or(frame.len())));
            }
            if let Bus::I2c(i2c) = &variant.chip().bus {
                assert!(table.signals().eq(["SCL", "SDA"]));
                assert_eq!(frames, i2c_frames(table, i2c.address), "{variant}: {path}");
            } else {
                let expected = pulses(table.steps().map(|step| (step.levels, step.ns.into())));
                assert_eq!(pulses_on_pins(&bench, table), expected, "{variant}: {path}");
            }
        }
    }
}
