//! The buses of plain pins, drawn by playing the steps that the runtime plays.

use vinka_model::Chip;
use vinka_model::chip::{StrobeTiming, ThreeWireTiming, TwoWire};
use vinka_runtime::steps::Line::{self, Clock, Data, ReadClock, Select};
use vinka_runtime::steps::{
    PinTiming, Step, Steps, StrobeSteps, Table, ThreeWireSteps, Time, TwoWireAckSteps,
    TwoWireHighFirstSteps, TwoWireSteps,
};

use super::{LabelKind, Transport, Waveform};
use crate::traffic::{Chunk, Frame, Meaning};

/// How long a driver holds each state, given the part's limits.
pub fn three_wire_waits(limits: &ThreeWireTiming) -> PinTiming {
    let (write, read) = (limits.write_level(), limits.read_level());
    PinTiming::new(write, read, limits.lead(), limits.idle())
}

/// See [`three_wire_waits`].
pub fn two_wire_waits(bus: &TwoWire) -> PinTiming {
    let level = bus.timing.level();
    PinTiming::new(level, bus.read_level(), level, level)
}

/// See [`three_wire_waits`].
pub fn strobe_waits(limits: &StrobeTiming) -> PinTiming {
    let level = limits.level();
    PinTiming::new(level, level, limits.frame_edge(), limits.idle())
}

pub(super) struct Pins<'a> {
    chip: &'a Chip,
    table: Table,
    waits: PinTiming,
    signals: &'static [&'static str],
    /// In the order of `signals`.
    lines: &'static [Line],
}

impl<'a> Pins<'a> {
    pub fn three_wire(chip: &'a Chip, limits: &ThreeWireTiming) -> Self {
        Self {
            chip,
            table: ThreeWireSteps::TABLE,
            waits: three_wire_waits(limits),
            signals: &["CS", "WR", "RD", "DATA"],
            lines: &[Select, Clock, ReadClock, Data],
        }
    }

    pub fn two_wire(chip: &'a Chip, bus: &TwoWire) -> Self {
        Self {
            chip,
            table: match (bus.acknowledges, bus.is_high_bit_first) {
                (true, _) => TwoWireAckSteps::TABLE,
                (_, true) => TwoWireHighFirstSteps::TABLE,
                _ => TwoWireSteps::TABLE,
            },
            waits: two_wire_waits(bus),
            signals: if bus.acknowledges {
                &["CLK", "DIO"]
            } else {
                &["SCLK", "DIN"]
            },
            lines: &[Clock, Data],
        }
    }

    pub fn strobe(chip: &'a Chip, limits: &StrobeTiming) -> Self {
        Self {
            chip,
            table: StrobeSteps::TABLE,
            waits: strobe_waits(limits),
            signals: &["STB", "CLK", "DIO"],
            lines: &[Select, Clock, Data],
        }
    }

    /// The groups of bits that get a label each, in wire order: bytes, or else the whole chunk.
    fn groups(&self, chunk: &Chunk) -> Vec<(String, Vec<bool>)> {
        if self.chip.bus.carries_bytes() {
            let mirror = if self.table.low_bit_first { 0 } else { 7 };
            let bits = |byte: u8| (0..8).map(|bit| byte >> (bit ^ mirror) & 1 == 1).collect();
            let group = |byte| (format!("{byte:02X}"), bits(byte));
            return chunk.bytes().map(group).collect();
        }
        let label = match chunk.meaning {
            Meaning::Id => "ID",
            Meaning::Address => "address",
            Meaning::Command(index) => self.chip.commands[index].name.as_str(),
            Meaning::RamWritten => "data",
            Meaning::RamRead | Meaning::RegisterRead { .. } => "read",
        };
        vec![(label.into(), chunk.bits.clone())]
    }
}

impl Transport for Pins<'_> {
    fn signals(&self) -> &'static [&'static str] {
        self.signals
    }

    fn clocks(&self) -> u8 {
        let lines = self.lines.iter().enumerate();
        let clocks = lines.filter(|(_, line)| matches!(line, Clock | ReadClock));
        clocks.map(|(index, _)| 1 << index).sum()
    }

    fn idle_ns(&self) -> u32 {
        self.waits.cs_high_ns
    }

    fn draw(&self, wave: &mut Waveform, frame: &Frame, _: Option<&Frame>) {
        let mut player = Player {
            pins: self,
            levels: [true; 4],
            bit: true,
            answer_ns: 0,
        };
        player.frame_edge(wave, "START", self.table.start);
        let mut was_reading = false;
        for chunk in &frame.chunks {
            let from_chip = chunk.is_from_chip();
            if let Meaning::RegisterRead { wait_ns } = chunk.meaning {
                player.answer_ns = wait_ns;
            }
            if from_chip && !was_reading {
                player.play(wave, self.table.turn_around);
            }
            was_reading = from_chip;
            for (label, bits) in self.groups(chunk) {
                wave.labelled(LabelKind::Bits { from_chip }, label, |wave| {
                    for bit in bits {
                        player.clock(wave, bit, from_chip);
                    }
                });
                player.acknowledge(wave, from_chip);
            }
        }
        player.frame_edge(wave, "STOP", self.table.stop);
    }
}

/// The pins during one frame.
struct Player<'a> {
    pins: &'a Pins<'a>,
    /// By `Line`.
    levels: [bool; 4],
    bit: bool,
    answer_ns: u32,
}

impl Player<'_> {
    /// It needs a label only where no select line shows it.
    fn frame_edge(&mut self, wave: &mut Waveform, label: &str, steps: &[Step]) {
        match self.pins.lines.contains(&Select) {
            true => self.play(wave, steps),
            false => wave.labelled(LabelKind::Condition, label, |wave| self.play(wave, steps)),
        }
    }

    fn clock(&mut self, wave: &mut Waveform, bit: bool, from_chip: bool) {
        self.bit = bit;
        if from_chip {
            self.levels[Data as usize] = bit;
            self.play(wave, self.pins.table.read_bit);
        } else {
            self.play(wave, Table::WRITE_BIT);
        }
    }

    /// The chip holds the data line low, though the host lets go of it.
    fn acknowledge(&mut self, wave: &mut Waveform, was_read: bool) {
        let Some(table) = &self.pins.table.acknowledge else {
            return;
        };
        let mut steps = if was_read {
            table.after_read
        } else {
            table.after_write
        }
        .to_vec();
        steps.retain(|step| *step != Step::High(Data));
        self.levels[Data as usize] = false;
        let kind = LabelKind::Acknowledge { from_chip: true };
        wave.labelled(kind, "ACK", |wave| self.play(wave, &steps));
    }

    fn play(&mut self, wave: &mut Waveform, steps: &[Step]) {
        for step in steps {
            match *step {
                Step::Low(line) => self.levels[line as usize] = false,
                Step::High(line) => self.levels[line as usize] = true,
                Step::Put => self.levels[Data as usize] = self.bit,
                Step::Wait(time) => self.wait(wave, time),
            }
        }
    }

    fn wait(&self, wave: &mut Waveform, time: Time) {
        let lines = self.pins.lines.iter();
        let levels: Vec<_> = lines.map(|line| self.levels[*line as usize]).collect();
        let ns = time.nanoseconds(&self.pins.waits, self.answer_ns);
        match time {
            Time::Answer => wave.wait(&levels, ns),
            _ => wave.hold(&levels, ns),
        }
    }
}
