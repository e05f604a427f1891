//! Bytes that travel low bit first, with no acknowledge.

use crate::device::Device;

/// The bits so far of a byte.
#[derive(Debug, Clone, Default)]
pub(super) struct LowFirst {
    bits: u8,
    pub count: u8,
}

impl LowFirst {
    /// The bits, and how many they are.
    pub fn so_far(&self) -> (u8, u8) {
        (
            self.bits.unbounded_shr(8 - u32::from(self.count)),
            self.count,
        )
    }

    /// Takes the bit that a rising clock latches, whichever end sends it.
    pub fn latch(&mut self, level: bool, device: &mut Device) {
        self.bits = self.bits >> 1 | u8::from(level) << 7;
        self.count = (self.count + 1) % 8;
        match self.count {
            0 if device.receiver.is_answering() => _ = device.read_byte(),
            0 => device.write_byte(self.bits),
            _ => {}
        }
    }

    /// Ends any open frame, whose last `spare` clocks may be no bits.
    pub fn end_frame(&mut self, spare: u8, device: &mut Device) {
        match std::mem::take(&mut self.count) > spare {
            true => device.cut_frame("it ends inside a byte"),
            false => device.end_frame(),
        }
    }
}
