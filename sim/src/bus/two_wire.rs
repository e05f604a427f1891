//! SCLK and DIN: I2C's START and STOP, but no address or acknowledge.

use super::Signal::{self, Clock, Data};
use super::low_first::LowFirst;
use super::{Edge, Lines, Transport, timing};
use crate::device::Device;
use crate::engine::Direction;

/// The clock may rise once on the way to a STOP or a START.
const SPARE_CLOCKS: u8 = 1;

#[derive(Debug, Clone, Default)]
pub(super) struct TwoWire {
    byte: LowFirst,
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
            timing::check(edge, device);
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
