//! Times and sample rates, as files write them.

/// Turns the cells of one column into seconds.
pub struct Times {
    unit: f64,
    /// The whole seconds of the first timestamp, from which the others count.
    origin: Option<i64>,
}

impl Times {
    pub fn in_units_of(seconds: f64) -> Self {
        Self {
            unit: seconds,
            origin: None,
        }
    }

    /// In the unit that the heading names, or else in seconds.
    pub fn headed(heading: &str) -> Self {
        Self::in_units_of(unit(heading).unwrap_or(1.0))
    }

    /// Takes a number, with a decimal point or comma, or an ISO 8601 timestamp.
    pub fn seconds(&mut self, cell: &str) -> Option<f64> {
        let number = cell
            .parse::<f64>()
            .or_else(|_| cell.replace(',', ".").parse());
        let seconds = match number {
            Ok(number) => number * self.unit,
            Err(_) => {
                let (whole, fraction) = timestamp(cell)?;
                (whole - *self.origin.get_or_insert(whole)) as f64 + fraction
            }
        };
        seconds.is_finite().then_some(seconds)
    }
}

/// In seconds, from a heading such as `Time [ms]`, `start_ns` or `microseconds`.
pub fn unit(heading: &str) -> Option<f64> {
    let heading = heading.to_lowercase();
    let mut words = heading.split(|c: char| !c.is_alphabetic());
    words.find_map(|word| match word {
        "s" | "sec" | "seconds" => Some(1.0),
        "ms" | "milliseconds" => Some(1e-3),
        "us" | "\u{B5}s" | "\u{3BC}s" | "microseconds" => Some(1e-6),
        "ns" | "nanoseconds" => Some(1e-9),
        "ps" | "picoseconds" => Some(1e-12),
        "fs" | "femtoseconds" => Some(1e-15),
        _ => None,
    })
}

/// In hertz, from `24 MHz`, `24 MS/s` or `24000000`.
pub fn sample_rate(text: &str) -> Option<f64> {
    let text = text.to_lowercase();
    let scaled = text.trim().trim_end_matches("hz").trim_end_matches("s/s");
    let prefixes = [('k', 1e3), ('m', 1e6), ('g', 1e9)];
    let prefixed = prefixes
        .iter()
        .find_map(|(prefix, scale)| Some((scaled.strip_suffix(*prefix)?, *scale)));
    let (digits, scale) = prefixed.unwrap_or((scaled, 1.0));
    Some(digits.trim().parse::<f64>().ok()? * scale).filter(|rate| rate.is_normal() && *rate > 0.0)
}

/// `2026-09-22T08:20:18.204048396+00:00` as whole seconds and their fraction, which one `f64`
/// could not hold to the nanosecond. Only differences matter, so the zone is left out.
fn timestamp(cell: &str) -> Option<(i64, f64)> {
    let (date, time) = cell.trim_start_matches('\'').split_once(['T', ' '])?;
    let time = time.split(['Z', '+', '-', ' ']).next()?;
    let (time, digits) = time.split_once(['.', ',']).unwrap_or((time, "0"));
    let fields = date.split('-').chain(time.split(':'));
    let fields = fields.map(|field| field.parse::<u16>().ok().map(i64::from));
    let [year, month, day, hour, minute, second] = fields.collect::<Option<Vec<_>>>()?[..] else {
        return None;
    };
    // Years that start in March have their leap day last.
    let (year, month) = (year - i64::from(month < 3), (month + 9) % 12);
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (month * 153 + 2) / 5 + day;
    let whole = ((days * 24 + hour) * 60 + minute) * 60 + second;
    Some((whole, format!("0.{digits}").parse().ok()?))
}
