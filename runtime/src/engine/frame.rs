//! One transaction, built on the stack, where DMA can reach it.

use super::bits::{Aligned, put_bit};
use super::{Array, Bits, Layout};

/// What a bus sends as one transaction.
#[derive(Debug, Clone, Copy)]
pub struct Frame<'a> {
    /// The bits that fill the last byte do no harm, for a bus that must send them.
    pub bytes: &'a [u8],
    pub bits: usize,
}

impl<'a> Frame<'a> {
    pub(super) fn new(buffer: &'a [u8], bits: usize) -> Self {
        let bytes = buffer.get(..bits.div_ceil(8)).unwrap_or(buffer);
        Self { bytes, bits }
    }
}

/// What makes the chip answer.
#[derive(Debug, Clone, Copy)]
pub struct Request {
    header: [u8; 4],
    header_bits: u8,
    /// How many bits each element of the answer has.
    pub element_bits: u8,
    /// How long the chip needs before it answers.
    pub wait_ns: u32,
}

impl Request {
    pub const fn new(header: Bits, element_bits: u8, wait_ns: u32) -> Self {
        Self {
            header: header.to_bytes(),
            header_bits: header.width,
            element_bits,
            wait_ns,
        }
    }

    pub fn header(&self) -> Frame<'_> {
        Frame::new(&self.header, self.header_bits.into())
    }
}

pub(super) struct FrameBuilder<L: Layout> {
    bytes: Aligned<L::Frame>,
    pub bits: usize,
}

impl<L: Layout> FrameBuilder<L> {
    pub const EMPTY: Self = Self {
        bytes: Aligned(L::Frame::ZERO),
        bits: 0,
    };

    pub fn push(&mut self, bits: Bits) {
        let bytes = self.bytes.0.as_mut();
        // Whole bytes take less code and less time.
        let step = if L::FRAMING.whole_bytes { 8 } else { 1 };
        let mut rest = bits.width;
        while rest >= step {
            rest -= step;
            let value = bits.value >> rest;
            if step == 1 {
                put_bit(bytes, self.bits, value & 1 == 1);
            } else if let Some(byte) = bytes.get_mut(self.bits / 8) {
                *byte = value as u8;
            }
            self.bits += usize::from(step);
        }
    }

    /// The first `bits` bits, padded with those that were pushed after them.
    pub fn frame(&self, bits: usize) -> Frame<'_> {
        Frame::new(self.bytes.0.as_ref(), bits)
    }
}
