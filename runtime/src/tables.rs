//! The types of the generated pin and waveform constants. A constant costs no flash unless used.

/// A package's pin, or a die's pad.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Pin {
    /// Counted from 1.
    pub number: u16,
    /// Such as `SDA`, `SEG7` or `COM4/SEG0`.
    pub name: &'static str,
    /// A pad's centre in nanometres, from the die's lower left corner.
    pub position_nm: Option<(u32, u32)>,
}

impl Pin {
    #[doc(hidden)]
    pub const fn new(number: u16, name: &'static str) -> Self {
        Self {
            number,
            name,
            position_nm: None,
        }
    }

    #[doc(hidden)]
    pub const fn pad(number: u16, name: &'static str, x: u32, y: u32) -> Self {
        Self {
            number,
            name,
            position_nm: Some((x, y)),
        }
    }
}

/// The levels of the bus's signals, step by step, at the part's fastest timing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BusWaveform {
    /// Each signal's name, and a `0` or `1` for each step.
    rows: &'static [(&'static str, &'static str)],
    /// A letter for each step: `a` stands for the first of `durations_ns`.
    timing: &'static str,
    durations_ns: &'static [u32],
}

/// A time in which no signal changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BusStep {
    /// Bit `n` is the level of the `n`th of [`BusWaveform::signals`].
    pub levels: u8,
    /// How long the step lasts.
    pub ns: u32,
}

impl BusWaveform {
    #[doc(hidden)]
    pub const fn new(
        rows: &'static [(&'static str, &'static str)],
        timing: &'static str,
        durations_ns: &'static [u32],
    ) -> Self {
        Self {
            rows,
            timing,
            durations_ns,
        }
    }

    /// `SCL`, `SDA` or `CS`, `WR`, `RD`, `DATA`.
    pub fn signals(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.rows.iter().map(|(name, _)| *name)
    }

    /// The steps in order, from an idle bus to an idle bus.
    pub fn steps(&self) -> impl Iterator<Item = BusStep> + use<> {
        let Self {
            rows,
            timing,
            durations_ns,
        } = *self;
        timing.chars().enumerate().map(move |(step, letter)| {
            let is_high = |levels: &str| levels.as_bytes().get(step) == Some(&b'1');
            let duration = (letter as usize).wrapping_sub('a' as usize);
            BusStep {
                levels: rows
                    .iter()
                    .rev()
                    .fold(0, |bits, (_, levels)| bits << 1 | u8::from(is_high(levels))),
                ns: durations_ns.get(duration).copied().unwrap_or(0),
            }
        })
    }
}

/// The LCD outputs in each of the equal phases of a full cycle, by the standard multiplex scheme.
///
/// A level counts steps of the bias: 0 is one end of the LCD voltage and `bias` is the other.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveWaveform {
    /// The 3 of a 1/3 bias.
    pub bias: u8,
    /// By COM, then by phase.
    pub coms: &'static [&'static [u8]],
    /// By phase: a SEG whose cell on the selected COM is on.
    pub seg_on: &'static [u8],
    /// By phase: a SEG whose cell on the selected COM is off.
    pub seg_off: &'static [u8],
    /// The RMS voltage across a lit cell, in thousandths of the LCD voltage.
    pub on_rms_milli: u16,
    /// The same across a dark cell.
    pub off_rms_milli: u16,
    /// On over off, in thousandths.
    pub ratio_milli: u16,
}

impl DriveWaveform {
    #[doc(hidden)]
    pub const fn new(
        bias: u8,
        coms: &'static [&'static [u8]],
        seg_on: &'static [u8],
        seg_off: &'static [u8],
        [on_rms_milli, off_rms_milli, ratio_milli]: [u16; 3],
    ) -> Self {
        Self {
            bias,
            coms,
            seg_on,
            seg_off,
            on_rms_milli,
            off_rms_milli,
            ratio_milli,
        }
    }
}
