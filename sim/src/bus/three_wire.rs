//! /CS, /WR, /RD and DATA: a frame is bits while /CS is low.

use super::Signal::{self, Clock, Data, ReadClock, Select};
use super::{Edge, Lines, Transport, timing};
use crate::ViolationKind;
use crate::device::Device;
use crate::engine::Direction;

#[derive(Debug, Clone)]
pub(super) struct ThreeWire;

impl Transport for ThreeWire {
    fn has(&self, _: Signal) -> bool {
        true
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        let [cs, .., host_data] = edge.before;
        if edge.signal == Select || !cs.is_high {
            timing::check(edge, device);
        }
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
