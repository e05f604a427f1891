//! Traffic as signal levels over time, at the fastest timing that the part allows.

use std::ops::Range;

use vinka_model::Chip;
use vinka_model::chip::{Bus, I2c, ThreeWireTiming};

use crate::{Event, Frame, Traffic};

/// It starts and ends with the bus idle.
#[derive(Debug, Clone, PartialEq)]
pub struct Waveform {
    /// `SCL`, `SDA` or `CS`, `WR`, `RD`, `DATA`.
    pub signals: &'static [&'static str],
    pub steps: Vec<Step>,
    /// In order, and without overlap.
    pub labels: Vec<Label>,
}

/// A time in which no signal changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Step {
    /// Bit `n` is the level of signal `n`.
    pub levels: u8,
    pub ns: u32,
}

/// What some steps mean, such as `START`, `0x3E W`, `C8`, `ACK` or `wait`.
#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub text: String,
    pub steps: Range<usize>,
}

impl Step {
    pub fn level(self, signal: usize) -> bool {
        self.levels >> signal & 1 == 1
    }
}

impl Waveform {
    /// `supply` is an index into a three-wire bus's timings; 0 is the default.
    pub fn new(chip: &Chip, traffic: &Traffic, supply: usize) -> Self {
        let (signals, idle): (&[&str], u32) = match &chip.bus {
            Bus::I2c(i2c) => (&["SCL", "SDA"], i2c.timing.bus_free),
            Bus::TwoWire(_) | Bus::Strobe(_) => unreachable!("no part has this bus yet"),
            Bus::ThreeWire(wires) => (&["CS", "WR", "RD", "DATA"], wires.timings[supply].idle()),
        };
        let mut wave = Self {
            signals,
            steps: Vec::new(),
            labels: Vec::new(),
        };
        let all_high = vec![true; signals.len()];
        if !matches!(traffic.events.first(), Some(Event::Wait { .. })) {
            wave.hold(&all_high, idle);
        }
        for event in &traffic.events {
            match (event, &chip.bus) {
                (Event::Wait { ns }, _) => wave.labelled("wait", |wave| wave.hold(&all_high, *ns)),
                (Event::Frame(_), Bus::TwoWire(_) | Bus::Strobe(_)) => {
                    unreachable!("no part has this bus yet")
                }
                (Event::Frame(frame), Bus::I2c(i2c)) => wave.i2c_frame(i2c, frame),
                (Event::Frame(frame), Bus::ThreeWire(wires)) => {
                    wave.three_wire_frame(&wires.timings[supply], frame)
                }
            }
        }
        wave
    }

    pub fn total_ns(&self) -> u64 {
        self.steps.iter().map(|step| u64::from(step.ns)).sum()
    }

    fn hold(&mut self, levels: &[bool], ns: u32) {
        let levels = levels
            .iter()
            .rev()
            .fold(0, |bits, level| bits << 1 | u8::from(*level));
        self.steps.push(Step {
            levels,
            ns: ns.max(1),
        });
    }

    fn labelled(&mut self, text: impl Into<String>, draw: impl FnOnce(&mut Self)) {
        let start = self.steps.len();
        draw(self);
        self.labels.push(Label {
            text: text.into(),
            steps: start..self.steps.len(),
        });
    }

    fn i2c_frame(&mut self, i2c: &I2c, frame: &Frame) {
        let timing = i2c.timing;
        let high = timing
            .clock_high
            .max(timing.period.saturating_sub(timing.clock_low));
        // SDA moves a little after SCL falls, so that no decoder takes it for a START or a STOP.
        let hold = timing.data_hold.max(timing.clock_low / 4);
        let setup = timing.data_setup.max(timing.clock_low.saturating_sub(hold));
        let clock = |wave: &mut Self, bit: bool, high: u32| {
            let before = wave.steps.last().is_some_and(|step| step.level(1));
            wave.hold(&[false, before], hold);
            wave.hold(&[false, bit], setup);
            wave.hold(&[true, bit], high);
        };
        let byte = |wave: &mut Self, text: String, byte: u8, is_acked: bool| {
            wave.labelled(text, |wave| {
                (0..8)
                    .rev()
                    .for_each(|bit| clock(wave, byte >> bit & 1 == 1, high))
            });
            wave.labelled(if is_acked { "ACK" } else { "NACK" }, |wave| {
                clock(wave, !is_acked, high)
            });
        };
        let is_read = frame.starts_from_chip();
        self.labelled("START", |wave| wave.hold(&[true, false], timing.start_hold));
        let text = format!("0x{:02X} {}", i2c.address, if is_read { 'R' } else { 'W' });
        byte(self, text, i2c.address << 1 | u8::from(is_read), true);
        let mut bytes = frame.parts.iter().flat_map(|part| part.bytes()).peekable();
        while let Some(value) = bytes.next() {
            byte(
                self,
                format!("{value:02X}"),
                value,
                !is_read || bytes.peek().is_some(),
            );
        }
        self.labelled("STOP", |wave| {
            clock(wave, false, timing.stop_setup);
            wave.hold(&[true, true], timing.bus_free);
        });
    }

    fn three_wire_frame(&mut self, timing: &ThreeWireTiming, frame: &Frame) {
        self.hold(&[false, true, true, true], timing.lead());
        for part in &frame.parts {
            self.labelled(&part.label, |wave| {
                for &bit in &part.bits {
                    let ns = if part.from_chip {
                        timing.read_level()
                    } else {
                        timing.write_level()
                    };
                    wave.hold(&[false, part.from_chip, !part.from_chip, bit], ns);
                    wave.hold(&[false, true, true, bit], ns);
                }
            });
        }
        self.hold(&[true; 4], timing.idle());
    }
}
