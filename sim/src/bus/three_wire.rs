//! /CS, /WR, /RD and DATA: a frame is bits while /CS is low.

use vinka_model::chip::{self, ThreeWireTiming};

use super::Signal::{self, Clock, Data, ReadClock, Select};
use super::{Edge, Lines, Transport};
use crate::ViolationKind;
use crate::device::Device;
use crate::engine::Direction;

#[derive(Debug, Clone)]
pub(super) struct ThreeWire(pub chip::ThreeWire);

/// The figures for the highest listed supply that is not above this one, or else the lowest.
pub(super) fn timing_at(bus: &chip::ThreeWire, millivolts: u32) -> &ThreeWireTiming {
    let is_reached = |timing: &&ThreeWireTiming| {
        let supply = timing.supply.as_ref();
        supply.is_none_or(|supply| (supply.value * 1e3).round() <= millivolts.into())
    };
    let found = bus.timings.iter().rfind(is_reached);
    found.unwrap_or(&bus.timings[0])
}

impl Transport for ThreeWire {
    fn has(&self, _: Signal) -> bool {
        true
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        check_times(edge, timing_at(&self.0, device.supply_mv), device);
        let [.., host_data] = edge.before;
        match (edge.signal, edge.is_rise) {
            (Select, false) => _ = device.begin_frame(Direction::Write),
            (Select, true) => {
                lines.answer(true, device.now_ns);
                device.end_frame();
            }
            _ if !device.is_listening() => {}
            (Clock, false) => lines.answer(true, device.now_ns),
            (Clock, true) => {
                if device.receiver.is_between_words() {
                    device.transcript.start_word("");
                }
                device.transcript.push_bit(lines.data());
                device.receiver.write_bit(lines.data());
            }
            (ReadClock, false) => {
                if device.receiver.is_between_words() {
                    let is_plain = device.receiver.is_answering();
                    let mark = if is_plain { "" } else { "r" };
                    device.transcript.start_word(mark);
                }
                let level = device.receiver.read_bit(None);
                device.transcript.push_bit(level);
                lines.answer(level, device.now_ns);
            }
            (ReadClock, true) if !host_data.is_high => {
                let message = "the host holds DATA low while it reads";
                device.report(ViolationKind::Protocol, message.into());
            }
            (ReadClock | Data, _) => {}
        }
    }
}

fn check_times(edge: Edge, timing: &ThreeWireTiming, device: &mut Device) {
    let [cs, wr, rd, data] = edge.before;
    let mut least = |what, since_ns, ns| device.check_least(what, since_ns, ns);
    match (edge.signal, edge.is_rise) {
        (Select, false) => least("the high time of /CS", cs.moved_ns, timing.cs_high),
        _ if cs.is_high => return,
        (Select, true) => {
            let last_clock = wr.rose_ns.max(rd.rose_ns);
            least("the hold time of /CS", last_clock, timing.cs_hold);
        }
        (Clock, false) => {
            least("the setup time of /CS", cs.moved_ns, timing.cs_setup);
            least("the high time of /WR", wr.moved_ns, timing.write_pulse);
        }
        (Clock, true) => {
            let fell = wr.moved_ns.or(cs.moved_ns);
            least("the low time of /WR", fell, timing.write_pulse);
            least("the period of /WR", wr.rose_ns, timing.write_period);
            least("the setup time of DATA", data.moved_ns, timing.data_setup);
        }
        (ReadClock, false) => {
            least("the setup time of /CS", cs.moved_ns, timing.cs_setup);
            least("the high time of /RD", rd.moved_ns, timing.read_pulse);
        }
        (ReadClock, true) => {
            let fell = rd.moved_ns.or(cs.moved_ns);
            least("the low time of /RD", fell, timing.read_pulse);
            least("the period of /RD", rd.rose_ns, timing.read_period);
        }
        (Data, _) => least("the hold time of DATA", wr.rose_ns, timing.data_hold),
    }
    // /WR rests while a read-modify-write reads.
    if let (Clock, Some(most)) = (edge.signal, timing.longest_pulse) {
        device.check_most("a level of /WR", wr.moved_ns.max(rd.rose_ns), most);
    }
}
