//! Traffic as signal levels over time, at the fastest timing that the part allows.

mod i2c;
mod pins;

use std::ops::Range;

use vinka_model::Chip;
use vinka_model::chip::Bus;

use crate::traffic::{Event, Frame, Traffic};
use pins::Pins;
pub use pins::{strobe_waits, three_wire_waits, two_wire_waits};

/// How a bus's frames look. Every signal rests high.
trait Transport {
    /// The data line is the last.
    fn signals(&self) -> &'static [&'static str];

    /// See [`Waveform::clocks`].
    fn clocks(&self) -> u8;

    /// The least time between two frames.
    fn idle_ns(&self) -> u32;

    /// `next` is the frame that follows at once, if any.
    fn draw(&self, wave: &mut Waveform, frame: &Frame, next: Option<&Frame>);
}

/// It starts and ends with the bus idle.
#[derive(Debug, Clone, PartialEq)]
pub struct Waveform {
    /// Such as `SCL` and `SDA`. The data line is the last.
    pub signals: &'static [&'static str],
    /// A mask of the signals whose rising edge samples a bit.
    pub clocks: u8,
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
    pub kind: LabelKind,
    pub steps: Range<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LabelKind {
    Bits {
        from_chip: bool,
    },
    Acknowledge {
        from_chip: bool,
    },
    /// A START or a STOP.
    Condition,
    Wait,
}

impl Step {
    pub fn level(self, signal: usize) -> bool {
        self.levels >> signal & 1 == 1
    }
}

impl Waveform {
    /// `supply` is an index into a three-wire bus's timings; 0 is the default.
    pub fn new(chip: &Chip, traffic: &Traffic, supply: usize) -> Self {
        let transport: &dyn Transport = match &chip.bus {
            Bus::I2c(i2c) => i2c,
            Bus::ThreeWire(wires) => &Pins::three_wire(chip, &wires.timings[supply]),
            Bus::TwoWire(wires) => &Pins::two_wire(chip, wires),
            Bus::Strobe(wires) => &Pins::strobe(chip, &wires.timing),
        };
        let mut wave = Self {
            signals: transport.signals(),
            clocks: transport.clocks(),
            steps: Vec::new(),
            labels: Vec::new(),
        };
        let all_high = vec![true; wave.signals.len()];
        if !matches!(traffic.events.first(), Some(Event::Wait { .. })) {
            wave.hold(&all_high, transport.idle_ns());
        }
        for (index, event) in traffic.events.iter().enumerate() {
            match (event, traffic.events.get(index + 1)) {
                (Event::Wait { ns }, _) => wave.wait(&all_high, *ns),
                (Event::Frame(frame), Some(Event::Frame(next))) => {
                    transport.draw(&mut wave, frame, Some(next))
                }
                (Event::Frame(frame), _) => transport.draw(&mut wave, frame, None),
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

    fn labelled(&mut self, kind: LabelKind, text: impl Into<String>, draw: impl FnOnce(&mut Self)) {
        let start = self.steps.len();
        draw(self);
        self.labels.push(Label {
            text: text.into(),
            kind,
            steps: start..self.steps.len(),
        });
    }

    fn wait(&mut self, levels: &[bool], ns: u32) {
        self.labelled(LabelKind::Wait, "wait", |wave| wave.hold(levels, ns));
    }
}
