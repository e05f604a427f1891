//! One transaction, in a buffer on the stack, where DMA can reach it.

use super::bits::{Aligned, put_bit};
use super::{Array, Layout, Word};

pub struct Frame<L: Layout> {
    bytes: Aligned<L::Frame>,
    /// In bits.
    pub width: usize,
}

impl<L: Layout> Frame<L> {
    pub const EMPTY: Self = Self {
        bytes: Aligned(L::Frame::ZERO),
        width: 0,
    };

    pub fn push(&mut self, word: Word) {
        let bytes = self.bytes.0.as_mut();
        // I2C has whole bytes only, which take less code.
        let step = if L::PROTOCOL.i2c_address.is_some() {
            8
        } else {
            1
        };
        let mut rest = word.width;
        while rest >= step {
            rest -= step;
            let bits = word.bits >> rest;
            if step == 1 {
                put_bit(bytes, self.width, bits & 1 == 1);
            } else if let Some(byte) = bytes.get_mut(self.width / 8) {
                *byte = bits as u8;
            }
            self.width += usize::from(step);
        }
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.0.as_ref()
    }
}
