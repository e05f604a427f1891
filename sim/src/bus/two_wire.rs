//! SCLK and DIN: I2C's START and STOP, but no address or acknowledge.

use vinka_model::chip::TwoWireTiming;

use super::Signal::{self, Clock, Data};
use super::low_first::LowFirst;
use super::{Edge, Lines, Transport};
use crate::device::Device;
use crate::engine::Direction;

/// The clock may rise once on the way to a STOP or a START.
const SPARE_CLOCKS: u8 = 1;

#[derive(Debug, Clone)]
pub(super) struct TwoWire {
    timing: TwoWireTiming,
    byte: LowFirst,
}

impl TwoWire {
    pub fn new(timing: TwoWireTiming) -> Self {
        let byte = LowFirst::default();
        Self { timing, byte }
    }

    fn check_times(&self, edge: Edge, device: &mut Device) {
        let ([_, sclk, _, din], timing) = (edge.before, self.timing);
        let mut least = |what, since_ns, ns| device.check_least(what, since_ns, ns);
        match (edge.signal, edge.is_rise) {
            (Clock, false) => least("the high time of SCLK", sclk.moved_ns, timing.pulse),
            (Clock, true) => {
                least("the low time of SCLK", sclk.moved_ns, timing.pulse);
                least("the period of SCLK", sclk.rose_ns, timing.period);
                least("the setup time of DIN", din.moved_ns, timing.data_setup);
            }
            _ => least("the hold time of DIN", sclk.rose_ns, timing.data_hold),
        }
    }
}

impl Transport for TwoWire {
    fn has(&self, signal: Signal) -> bool {
        matches!(signal, Clock | Data)
    }

    fn byte(&self) -> Option<&LowFirst> {
        Some(&self.byte)
    }

    fn take(&mut self, edge: Edge, lines: &mut Lines, device: &mut Device) {
        let [_, sclk, ..] = edge.before;
        if device.is_listening() {
            self.check_times(edge, device);
        }
        match (edge.signal, edge.is_rise) {
            (Data, is_stop) if sclk.is_high => {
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
