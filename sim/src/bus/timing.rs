//! Holds the pins' edges to the part's limits.

use super::lines::{Edge, Line, Signal};
use crate::device::Device;
use crate::limits::Edge::{self as Kind, Begin, Data, End, Fall, ReadFall, ReadRise, Rise};

/// Checks the times that an edge ends.
pub(super) fn check(edge: Edge, device: &mut Device) {
    let kind = match (edge.signal, edge.is_rise) {
        (Signal::Select, false) => Begin,
        (Signal::Select, true) => End,
        (Signal::Clock, false) => Fall,
        (Signal::Clock, true) => Rise,
        (Signal::ReadClock, false) => ReadFall,
        (Signal::ReadClock, true) => ReadRise,
        (Signal::Data, _) => Data,
    };
    let limits = device.limits.clone();
    for limit in limits.iter().filter(|limit| limit.to.contains(&kind)) {
        let times = limit.from.iter().map(|from| latest(*from, &edge.before));
        let mut since_ns = times.max().flatten();
        // To the chip, a clock that was low already falls as the frame begins.
        if matches!(limit.from, [Fall | ReadFall]) {
            since_ns = since_ns.or(latest(Begin, &edge.before));
        }
        match limit.is_longest {
            true => device.check_most(limit.name, since_ns, limit.ns),
            false => device.check_least(limit.name, since_ns, limit.ns),
        }
    }
}

/// When that edge last came. A fall counts only while its line is still low.
fn latest(kind: Kind, [select, clock, read_clock, data]: &[Line; 4]) -> Option<u64> {
    let fell_ns = |line: &Line| line.moved_ns.filter(|_| !line.is_high);
    match kind {
        Begin => fell_ns(select),
        End => select.rose_ns,
        Fall => fell_ns(clock),
        Rise => clock.rose_ns,
        ReadFall => fell_ns(read_clock),
        ReadRise => read_clock.rose_ns,
        Data => data.moved_ns,
    }
}
