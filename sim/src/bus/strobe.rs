//! STB, CLK and DIO: a frame is bytes while STB is low, and the chip answers on the same clock.

use vinka_model::chip::StrobeTiming;

use super::Signal::{self, Clock, Data, ReadClock, Select};
use super::low_first::LowFirst;
use super::{Edge, Lines, Transport};
use crate::ViolationKind;
use crate::device::Device;
use crate::engine::Direction;

#[derive(Debug, Clone)]
pub(super) struct Strobe {
    timing: StrobeTiming,
    byte: LowFirst,
    /// Whether a bit of this frame has been read.
    has_answered: bool,
}

impl Strobe {
    pub fn new(timing: StrobeTiming) -> Self {
        Self {
            timing,
            byte: LowFirst::default(),
            has_answered: false,
        }
    }

    fn check_times(&self, edge: Edge, device: &mut Device) {
        let ([stb, clk, _, dio], timing) = (edge.before, self.timing);
        let mut least = |what, since_ns, ns| device.check_least(what, since_ns, ns);
        match (edge.signal, edge.is_rise) {
            (Select, false) => least("the high time of STB", stb.moved_ns, timing.strobe_high),
            _ if stb.is_high => {}
            (Select, true) => least("the hold time of STB", clk.rose_ns, timing.strobe_hold),
            (Clock, false) => {
                least("the setup time of STB", stb.moved_ns, timing.strobe_setup);
                least("the high time of CLK", clk.moved_ns, timing.pulse);
            }
            (Clock, true) => {
                let fell = clk.moved_ns.or(stb.moved_ns);
                least("the low time of CLK", fell, timing.pulse);
                least("the period of CLK", clk.rose_ns, timing.period);
                least("the setup time of DIO", dio.moved_ns, timing.data_setup);
            }
            (Data | ReadClock, _) => least("the hold time of DIO", clk.rose_ns, timing.data_hold),
        }
    }

    /// At a rising clock that reads.
    fn check_read(&mut self, edge: Edge, device: &mut Device) {
        let [_, clk, _, dio] = edge.before;
        if !std::mem::replace(&mut self.has_answered, true) {
            let wait_ns = device.receiver.state().selected().map(|own| own.wait_ns);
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

    fn byte(&self) -> Option<&LowFirst> {
        Some(&self.byte)
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        self.check_times(edge, device);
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
            (Clock, false) => {
                let byte = device.receiver.next_register_byte();
                lines.answer(byte >> self.byte.count & 1 == 1, device.now_ns);
            }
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
