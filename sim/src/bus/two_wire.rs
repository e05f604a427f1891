//! A clock and a data line: I2C's START and STOP, but no address.

use vinka_model::chip;

use super::Signal::{self, Clock, Data};
use super::shift::Shift;
use super::{Edge, Lines, Transport, timing};
use crate::device::Device;
use crate::engine::Direction;

/// The clock may rise once on the way to a STOP or a START.
const SPARE_CLOCKS: u8 = 1;

#[derive(Debug, Clone)]
pub(super) struct TwoWire {
    byte: Shift,
    read_period: u32,
}

impl TwoWire {
    pub fn new(bus: &chip::TwoWire) -> Self {
        Self {
            byte: Shift::on(bus),
            read_period: bus.read_period,
        }
    }
}

impl Transport for TwoWire {
    fn has(&self, signal: Signal) -> bool {
        matches!(signal, Clock | Data)
    }

    fn byte(&self) -> Option<&Shift> {
        Some(&self.byte)
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        let [_, sclk, ..] = edge.before;
        if device.is_listening() {
            timing::check(edge, device);
        }
        let (_, is_released) = lines.levels();
        // The first clock may be that of a STOP, if the host wants no answer.
        let is_reading = device.receiver.is_answering() && (1..8).contains(&self.byte.count);
        if edge.signal == Clock && edge.is_rise && is_reading {
            device.check_least("the period of a read", sclk.rose_ns, self.read_period);
        }
        match (edge.signal, edge.is_rise) {
            (Clock, false) if device.is_listening() => {
                lines.answer(self.byte.answer(device), device.now_ns)
            }
            (Data, is_stop) if sclk.is_high && is_released => {
                self.byte.end_frame(SPARE_CLOCKS, device);
                if !is_stop {
                    device.begin_frame(Direction::Write);
                }
            }
            (Clock, true) if device.is_listening() => self.byte.latch(lines.data(), device),
            _ => {}
        }
    }
}
