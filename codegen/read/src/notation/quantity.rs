use std::fmt;
use std::str::FromStr;

use super::plain;
use crate::Problem;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Dimension {
    Time,
    Frequency,
    Voltage,
    Current,
    Resistance,
    Capacitance,
    Power,
    Temperature,
    Length,
    Angle,
    SlewRate,
    Ratio,
}

/// Each unit's spelling, and its size in the dimension's base unit.
const UNITS: &[(&str, Dimension, f64)] = &[
    ("s", Dimension::Time, 1.0),
    ("ms", Dimension::Time, 1e-3),
    ("µs", Dimension::Time, 1e-6),
    ("ns", Dimension::Time, 1e-9),
    ("Hz", Dimension::Frequency, 1.0),
    ("kHz", Dimension::Frequency, 1e3),
    ("MHz", Dimension::Frequency, 1e6),
    ("V", Dimension::Voltage, 1.0),
    ("mV", Dimension::Voltage, 1e-3),
    ("VDD", Dimension::Voltage, 1.0),
    ("A", Dimension::Current, 1.0),
    ("mA", Dimension::Current, 1e-3),
    ("µA", Dimension::Current, 1e-6),
    ("nA", Dimension::Current, 1e-9),
    ("Ω", Dimension::Resistance, 1.0),
    ("kΩ", Dimension::Resistance, 1e3),
    ("MΩ", Dimension::Resistance, 1e6),
    ("pF", Dimension::Capacitance, 1e-12),
    ("nF", Dimension::Capacitance, 1e-9),
    ("µF", Dimension::Capacitance, 1e-6),
    ("W", Dimension::Power, 1.0),
    ("mW", Dimension::Power, 1e-3),
    ("°C", Dimension::Temperature, 1.0),
    ("mm", Dimension::Length, 1e-3),
    ("µm", Dimension::Length, 1e-6),
    ("mil", Dimension::Length, 25.4e-6),
    ("°", Dimension::Angle, 1.0),
    ("V/ms", Dimension::SlewRate, 1e3),
    ("%", Dimension::Ratio, 0.01),
];

impl Dimension {
    pub fn units(self) -> String {
        let units = UNITS.iter().filter(|(_, dimension, _)| *dimension == self);
        units.map(|(unit, ..)| *unit).collect::<Vec<_>>().join(", ")
    }
}

/// A number with its unit, such as `3.34 µs`, `0.7 VDD` or `VDD+0.3 V`.
#[derive(Debug, Clone, PartialEq)]
pub struct Quantity {
    text: String,
    pub dimension: Dimension,
    /// In seconds, hertz, volts, amperes, ohms, metres and so on.
    pub value: f64,
    /// What the value is added to or a multiple of: empty, `VDD`, `VSS` or `×VDD`.
    pub reference: &'static str,
}

impl Quantity {
    pub fn parse_as(text: &str, dimension: Dimension) -> Result<Self, Problem> {
        let advice = format!("use one of {}", dimension.units());
        let quantity = text
            .parse::<Self>()
            .map_err(|problem| Problem::new(problem.message, &advice))?;
        if quantity.dimension != dimension {
            return Err(Problem::new(format!("`{text}` has the wrong unit"), advice));
        }
        Ok(quantity)
    }

    /// A time, or a frequency's period, rounded up to whole nanoseconds.
    pub fn nanoseconds(&self) -> Result<u32, Problem> {
        let seconds = match self.dimension {
            Dimension::Frequency => self.value.recip(),
            _ => self.value,
        };
        // The margin keeps 3.34 µs, which binary cannot hold exactly, at 3340 ns.
        let nanoseconds = (seconds * 1e9 - 1e-3).ceil();
        if !(0.0..=1e9).contains(&nanoseconds) {
            let message = format!("`{self}` is out of range for a delay");
            return Err(Problem::new(
                message,
                "give a time from 0 to 1 s, or at least 1 Hz",
            ));
        }
        Ok(nanoseconds as u32)
    }
}

impl FromStr for Quantity {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let compact = plain(text).replace([' ', '×', '*'], "");
        let rail = ["VDD", "VSS"]
            .into_iter()
            .find(|rail| compact.starts_with(rail));
        let rest = &compact[rail.map_or(0, str::len)..];
        if rail.is_some() && rest.is_empty() {
            return Ok(Self {
                text: compact.clone(),
                dimension: Dimension::Voltage,
                value: 0.0,
                reference: rail.unwrap_or_default(),
            });
        }
        let is_numeric = |c: char| c.is_ascii_digit() || "+-.".contains(c);
        let (digits, typed_unit) =
            rest.split_at(rest.find(|c| !is_numeric(c)).unwrap_or(rest.len()));
        let advice =
            "write a number and its unit, such as \"3.34 us\", \"400 kHz\" or \"VDD+0.3 V\"";
        let Some(number) = digits
            .parse::<f64>()
            .ok()
            .filter(|number| number.is_finite())
        else {
            return Err(Problem::new(format!("`{text}` is not a quantity"), advice));
        };
        if typed_unit.is_empty() {
            return Err(Problem::new(format!("`{text}` has no unit"), advice));
        }
        let Some(&(unit, dimension, size)) = find_unit(typed_unit) else {
            return Err(Problem::new(format!("unknown unit `{typed_unit}`"), advice));
        };
        if rail.is_some() && (dimension != Dimension::Voltage || !digits.starts_with(['+', '-'])) {
            return Err(Problem::new(format!("`{text}` is not a quantity"), advice));
        }
        Ok(Self {
            text: format!("{}{digits} {unit}", rail.unwrap_or_default()),
            dimension,
            value: number * size,
            reference: rail.unwrap_or(if unit == "VDD" { "×VDD" } else { "" }),
        })
    }
}

fn find_unit(typed: &str) -> Option<&'static (&'static str, Dimension, f64)> {
    let twins = [
        ("u", "µ"),
        ("U", "µ"),
        ("\u{3BC}", "µ"),
        ("\u{2126}", "Ω"),
        ("ohm", "Ω"),
        ("Ohm", "Ω"),
        ("℃", "°C"),
        ("º", "°"),
        ("˚", "°"),
        ("deg", "°"),
        ("K", "k"),
        ("sec", "s"),
    ];
    let typed = twins
        .iter()
        .fold(typed.to_owned(), |text, (from, to)| text.replace(from, to));
    // Datasheets write `mS` and `KHz`; only the case of a leading `m` carries meaning.
    UNITS.iter().find(|(unit, ..)| {
        unit.eq_ignore_ascii_case(&typed) && unit.starts_with('m') == typed.starts_with('m')
    })
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
