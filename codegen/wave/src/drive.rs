//! LCD drive levels by the standard multiplex scheme. The datasheets' own figures are lost.

use vinka_model::chip::Role;
use vinka_model::{Chip, Fraction};

/// How often the drive changes polarity.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Inversion {
    /// Each COM is driven in one polarity and then the other.
    Line,
    /// All COMs are driven in one polarity, and then all in the other.
    Frame,
}

impl Inversion {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Frame => "frame",
        }
    }

    /// Those that the part can choose between. One without the choice is drawn with `Line`.
    pub fn of(chip: &Chip) -> Vec<Self> {
        let Some(field) = chip.role(Role::Inversion) else {
            return vec![Self::Line];
        };
        let has = |kind: &Self| {
            chip.field(field)
                .values()
                .iter()
                .any(|value| value.name == kind.as_str())
        };
        [Self::Line, Self::Frame].into_iter().filter(has).collect()
    }
}

/// The output levels in each of the `2 × COMs` equal phases of a full cycle. A level counts steps
/// of the bias: 0 is one end of the LCD voltage, and the bias's denominator is the other.
#[derive(Debug, Clone, PartialEq)]
pub struct Drive {
    pub duty: Fraction,
    pub bias: Fraction,
    pub inversion: Inversion,
    /// The COM that each phase selects.
    pub selected: Vec<u8>,
    /// By COM, then by phase.
    pub coms: Vec<Vec<u8>>,
    /// By phase: a SEG whose cell on the selected COM is on.
    pub seg_on: Vec<u8>,
    /// By phase: a SEG whose cell on the selected COM is off.
    pub seg_off: Vec<u8>,
}

impl Drive {
    /// Every duty, bias and inversion that the part has.
    pub fn all(chip: &Chip) -> Vec<Self> {
        let mut biases = chip.biases().to_vec();
        biases.sort();
        let inversions = Inversion::of(chip);
        let mut drives = Vec::new();
        for map in chip.maps() {
            for bias in &biases {
                drives.extend(
                    inversions
                        .iter()
                        .map(|inversion| Self::new(map.duty, *bias, *inversion)),
                );
            }
        }
        drives
    }

    pub fn new(duty: Fraction, bias: Fraction, inversion: Inversion) -> Self {
        let (coms, top) = (duty.0, bias.0);
        let phases: Vec<(u8, bool)> = (0..2 * coms)
            .map(|phase| match inversion {
                Inversion::Line => (phase / 2, phase % 2 == 1),
                Inversion::Frame => (phase % coms, phase >= coms),
            })
            .collect();
        let row = |level: &dyn Fn(u8) -> u8| -> Vec<u8> {
            let levels = phases.iter();
            levels
                .map(|&(selected, inverted)| {
                    if inverted {
                        top - level(selected)
                    } else {
                        level(selected)
                    }
                })
                .collect()
        };
        Self {
            duty,
            bias,
            inversion,
            selected: phases.iter().map(|(selected, _)| *selected).collect(),
            // An idle COM sits midway between the two SEG levels, so its cells see one step either way.
            coms: (0..coms)
                .map(|com| row(&|selected| if selected == com { top } else { 1 }))
                .collect(),
            seg_on: row(&|_| 0),
            // Static drive has only the two ends, and a dark cell's SEG follows its COM.
            seg_off: row(&|_| top.min(2)),
        }
    }

    /// By phase: a SEG that lights the cells of the COMs for which `is_lit` holds.
    pub fn seg(&self, is_lit: impl Fn(u8) -> bool) -> Vec<u8> {
        let level = |(phase, com): (usize, &u8)| {
            if is_lit(*com) {
                self.seg_on[phase]
            } else {
                self.seg_off[phase]
            }
        };
        self.selected.iter().enumerate().map(level).collect()
    }

    /// By phase: COM minus SEG, in steps of the bias.
    pub fn across(&self, com: u8, seg: &[u8]) -> Vec<i16> {
        let pairs = self.coms[usize::from(com)].iter().zip(seg);
        pairs
            .map(|(com, seg)| i16::from(*com) - i16::from(*seg))
            .collect()
    }

    /// Across a lit cell, as a fraction of the LCD voltage.
    pub fn on_rms(&self) -> f64 {
        self.rms(&self.seg(|com| com == 0))
    }

    /// Across a dark cell, as a fraction of the LCD voltage.
    pub fn off_rms(&self) -> f64 {
        self.rms(&self.seg(|_| false))
    }

    pub fn ratio(&self) -> f64 {
        self.on_rms() / self.off_rms()
    }

    fn rms(&self, seg: &[u8]) -> f64 {
        let squares: f64 = self
            .across(0, seg)
            .iter()
            .map(|step| f64::from(step * step))
            .sum();
        (squares / seg.len() as f64).sqrt() / f64::from(self.bias.0)
    }
}
