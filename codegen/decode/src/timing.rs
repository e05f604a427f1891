//! Holds the times between edges against a part's limits.

pub use vinka_sim::limits::{Edge, Limit, Limits};

use crate::place::Place;

/// All the times that broke one limit.
#[derive(Clone, Copy)]
pub struct Violation {
    pub count: u64,
    pub worst_ns: f64,
    pub place: Place,
}

pub struct Timing {
    watches: Vec<Watch>,
    supply: Option<String>,
    /// A true time is less than this from the measured one.
    pub resolution_ns: f64,
    /// Whether the open frame is for this chip. Other devices may take faster ones.
    is_own_frame: bool,
}

struct Watch {
    limit: Limit,
    since: Option<f64>,
    in_frame: Option<Violation>,
    in_all: Option<Violation>,
}

/// By how much a time misses a limit.
fn excess(limit: &Limit, lasted_ns: f64) -> f64 {
    let over = lasted_ns - f64::from(limit.ns);
    if limit.is_longest { over } else { -over }
}

fn join(limit: &Limit, known: &mut Option<Violation>, new: Violation) {
    let known = known.get_or_insert(Violation { count: 0, ..new });
    if excess(limit, new.worst_ns) > excess(limit, known.worst_ns) {
        (known.worst_ns, known.place) = (new.worst_ns, new.place);
    }
    known.count += new.count;
}

impl Timing {
    pub fn new(limits: Limits, resolution_ns: f64) -> Self {
        let watch = |limit| Watch {
            limit,
            since: None,
            in_frame: None,
            in_all: None,
        };
        Self {
            watches: limits.list.into_iter().map(watch).collect(),
            supply: limits.supply,
            // Limits are rounded to whole nanoseconds.
            resolution_ns: resolution_ns.max(1.0),
            is_own_frame: false,
        }
    }

    pub fn claim_frame(&mut self) {
        self.is_own_frame = true;
    }

    pub fn edge(&mut self, edge: Edge, place: Place) {
        let Some(now) = place.seconds else {
            return;
        };
        if edge == Edge::Begin {
            self.close_frame();
        }
        for watch in &mut self.watches {
            let limit = &watch.limit;
            if let Some(since) = watch.since.take_if(|_| limit.to.contains(&edge)) {
                let worst_ns = ((now - since) * 1e12).round() / 1e3;
                // Only a miss that the sample rate cannot explain.
                if worst_ns >= 0.0 && excess(limit, worst_ns) + 1e-6 >= self.resolution_ns {
                    join(
                        limit,
                        &mut watch.in_frame,
                        Violation {
                            count: 1,
                            worst_ns,
                            place,
                        },
                    );
                }
            }
            if limit.from.contains(&edge) {
                watch.since = Some(now);
            } else if matches!(edge, Edge::Begin | Edge::End) {
                watch.since = None;
            }
        }
        if edge == Edge::End {
            self.close_frame();
        }
    }

    pub fn close_frame(&mut self) {
        for watch in &mut self.watches {
            if let Some(found) = watch.in_frame.take().filter(|_| self.is_own_frame) {
                join(&watch.limit, &mut watch.in_all, found);
            }
        }
        self.is_own_frame = false;
    }

    /// The shortest pulse that the part allows, if one could fall between two samples.
    pub fn missable_pulse_ns(&self) -> Option<u32> {
        let is_pulse = |limit: &&Limit| {
            use Edge::{Begin, End, Fall, Rise};
            matches!(
                (limit.from, limit.to),
                ([Fall], [Rise]) | ([Rise], [Fall]) | ([End], [Begin])
            )
        };
        let pulses = self
            .watches
            .iter()
            .map(|watch| &watch.limit)
            .filter(is_pulse);
        let times = pulses
            .filter(|limit| !limit.is_longest)
            .map(|limit| limit.ns);
        times
            .filter(|ns| *ns > 0 && f64::from(*ns) < self.resolution_ns)
            .min()
    }

    /// In the order of the limits.
    pub fn violations(&self) -> impl Iterator<Item = (&Limit, Violation)> {
        self.watches
            .iter()
            .filter_map(|watch| Some((&watch.limit, watch.in_all?)))
    }

    pub fn describe(&self, limit: &Limit, violation: Violation) -> String {
        let (fault, bound) = if limit.is_longest {
            ("long", "most")
        } else {
            ("short", "least")
        };
        let (times, worst) = match violation.count {
            1 => ("once:".into(), duration(violation.worst_ns)),
            count => (
                format!("{count} times: at worst"),
                duration(violation.worst_ns),
            ),
        };
        let supply = self
            .supply
            .iter()
            .map(|supply| format!(" at {supply} (see `--supply`)"));
        format!(
            "{} is too {fault} {times} {worst}, where the {bound} is {}{}",
            limit.name,
            duration(limit.ns.into()),
            supply.collect::<String>()
        )
    }
}

pub fn duration(ns: f64) -> String {
    let (number, unit) = match ns {
        ..1e3 => ((ns * 10.0).round() / 10.0, "ns"),
        ..1e6 => (ns.round() / 1e3, "µs"),
        _ => ((ns / 1e3).round() / 1e3, "ms"),
    };
    format!("{number} {unit}")
}
