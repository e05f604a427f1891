//! STB, CLK and DIO: a frame is bytes while STB is low, and the chip answers on the same clock.

use super::Signal::{self, Clock, Data, ReadClock, Select};
use super::shift::Shift;
use super::{Edge, Lines, Transport, timing};
use crate::ViolationKind;
use crate::device::Device;
use crate::engine::Direction;

#[derive(Debug, Clone, Default)]
pub(super) struct Strobe {
    byte: Shift,
    /// Whether a bit of this frame has been read.
    has_answered: bool,
}

impl Strobe {
    /// At a rising clock that reads.
    fn check_read(&mut self, edge: Edge, device: &mut Device) {
        let [_, clk, _, dio] = edge.before;
        if !std::mem::replace(&mut self.has_answered, true) {
            let wait_ns = device
                .receiver
                .state()
                .selected()
                .map(|register| register.wait_ns);
            device.check_least("the wait before a read", clk.rose_ns, wait_ns.unwrap_or(0));
        }
        if !dio.is_high && self.byte.count == 0 {
            let message = "the host holds DIO low while it reads";
            device.report(ViolationKind::Protocol, message.into());
        }
    }
}

impl Transport for Strobe {
    fn has(&self, signal: Signal) -> bool {
        signal != ReadClock
    }

    fn byte(&self) -> Option<&Shift> {
        Some(&self.byte)
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        let [stb, ..] = edge.before;
        if edge.signal == Select || !stb.is_high {
            timing::check(edge, device);
        }
        match (edge.signal, edge.is_rise) {
            (Select, false) => {
                self.has_answered = false;
                device.begin_frame(Direction::Write);
            }
            (Select, true) => {
                lines.answer(true, device.now_ns);
                self.byte.end_frame(0, device);
            }
            _ if !device.is_listening() => {}
            (Clock, false) => lines.answer(self.byte.answer(device), device.now_ns),
            (Clock, true) => {
                if device.receiver.is_answering() {
                    self.check_read(edge, device);
                }
                self.byte.latch(lines.data(), device);
            }
            (Data | ReadClock, _) => {}
        }
    }
}
