//! Bytes that come in a bit at a time.

use vinka_model::chip::TwoWire;

use crate::device::Device;

/// The bits so far of a byte.
#[derive(Debug, Clone, Default)]
pub(super) struct Shift {
    bits: u8,
    /// 8 while a whole byte waits for its acknowledge.
    pub count: u8,
    is_high_bit_first: bool,
    acknowledges: bool,
}

impl Shift {
    pub fn on(bus: &TwoWire) -> Self {
        Self {
            is_high_bit_first: bus.is_high_bit_first,
            acknowledges: bus.acknowledges,
            ..Self::default()
        }
    }

    /// What the chip puts on the data line as the clock falls; high is released.
    pub fn answer(&self, device: &Device) -> bool {
        self.count < 8 && device.receiver.next_register_byte() >> self.count & 1 == 1
    }

    /// The bits, and how many they are.
    pub fn so_far(&self) -> (u8, u8) {
        (
            self.bits.unbounded_shr(8 - u32::from(self.count)),
            self.count,
        )
    }

    /// Takes the bit that a rising clock latches, whichever end sends it.
    pub fn latch(&mut self, level: bool, device: &mut Device) {
        if self.count == 8 {
            self.count = 0;
            return;
        }
        self.bits = self.bits >> 1 | u8::from(level) << 7;
        self.count += 1;
        if self.count < 8 {
            return;
        }
        if !self.acknowledges {
            self.count = 0;
        }
        match (device.receiver.is_answering(), self.is_high_bit_first) {
            (true, _) => _ = device.read_byte(),
            (false, true) => device.write_byte(self.bits.reverse_bits()),
            (false, false) => device.write_byte(self.bits),
        }
    }

    /// Ends any open frame, whose last `spare` clocks may be no bits.
    pub fn end_frame(&mut self, spare: u8, device: &mut Device) {
        // A host can end an unwanted answer only by clocking until the chip lets go of the line.
        let is_unwanted = self.acknowledges && device.receiver.is_answering();
        match std::mem::take(&mut self.count) % 8 > spare && !is_unwanted {
            true => device.cut_frame("it ends inside a byte"),
            false => device.end_frame(),
        }
    }
}
