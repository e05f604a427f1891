//! How finely a capture tells time.
//!
//! Most files do not state their sample rate, and write times far more finely than that. But all
//! their edges lie on the grid of samples, so the coarsest grid that fits is a safe bound.

use std::collections::BTreeSet;

const MOST_INTERVALS: usize = 256;
/// Programs round times to whole nanoseconds.
const ROUNDING_PS: f64 = 1000.0;
const MOST_SAMPLES_TRIED: u32 = 100_000;

/// The times between one change and the next.
#[derive(Default)]
pub struct Intervals {
    last_seconds: Option<f64>,
    shortest_ps: BTreeSet<u64>,
    /// Whether time has stood still or gone back, as in a table whose times lost digits.
    is_unreliable: bool,
}

impl Intervals {
    pub fn add(&mut self, seconds: Option<f64>) {
        if let Some((now, last)) = seconds.zip(std::mem::replace(&mut self.last_seconds, seconds)) {
            self.is_unreliable |= now <= last;
            self.shortest_ps
                .insert(((now - last) * 1e12).round() as u64);
            if self.shortest_ps.len() > MOST_INTERVALS {
                self.shortest_ps.pop_last();
            }
        }
    }

    /// `None` if the times are missing or of no use.
    pub fn resolution_ns(&self, stated_ns: Option<f64>) -> Option<f64> {
        let shortest = *self.shortest_ps.first().filter(|_| !self.is_unreliable)? as f64;
        let grid_ps =
            || (1..=MOST_SAMPLES_TRIED).find_map(|samples| self.grid(shortest, samples.into()));
        stated_ns.or_else(|| Some(grid_ps()? / 1e3))
    }

    /// The period of a grid on which the shortest interval has `samples` steps, if all others fit.
    fn grid(&self, shortest: f64, samples: f64) -> Option<f64> {
        let (mut least, mut most) = (
            (shortest - ROUNDING_PS) / samples,
            (shortest + ROUNDING_PS) / samples,
        );
        if shortest / samples <= 2.0 * ROUNDING_PS {
            return Some(ROUNDING_PS);
        }
        for interval in self.shortest_ps.iter().map(|ps| *ps as f64) {
            let (low, high) = (interval - ROUNDING_PS, interval + ROUNDING_PS);
            let (fewest, most_steps) = ((low / most).ceil(), (high / least).floor());
            if fewest > most_steps {
                return None;
            }
            // A long interval fits in several ways, and narrows nothing.
            if fewest == most_steps {
                (least, most) = (least.max(low / fewest), most.min(high / fewest));
            }
        }
        // The plain value where it fits, since times are often exact.
        Some((shortest / samples).clamp(least.min(most), most))
    }
}
