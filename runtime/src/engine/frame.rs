//! One transaction, built on the stack, where DMA can reach it.

use super::bits::Aligned;
use super::{Array, Bits, Layout, Part};

/// What a bus sends as one transaction.
#[derive(Debug, Clone, Copy)]
pub struct Frame<'a> {
    /// The bits that fill the last byte do no harm, for a bus that must send them.
    pub bytes: &'a [u8],
    pub bits: usize,
}

impl<'a> Frame<'a> {
    fn new(buffer: &'a [u8], bits: usize) -> Self {
        let bytes = buffer.get(..bits.div_ceil(8)).unwrap_or(buffer);
        Self { bytes, bits }
    }

    pub(super) fn of_command<P: Part>(command: Bits, space: &'a mut [u8; 4]) -> Self {
        let frame = P::COMMANDS.prefix.then(command);
        // Zeros that fill the last byte could make up another command, if commands are that short.
        // The same command again, or the start of it, does no harm.
        let mut padded = frame;
        while !P::COMMANDS.whole_bytes && !padded.width.is_multiple_of(8) {
            let width = command.width.min(8 - padded.width % 8);
            padded = padded.then(Bits::new(command.value >> (command.width - width), width));
        }
        *space = padded.to_bytes();
        Self::new(space, frame.width.into())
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

/// Room for a part's longest frame.
pub(super) struct FrameSpace<L: Layout>(Aligned<L::Frame>);

impl<L: Layout> FrameSpace<L> {
    pub const EMPTY: Self = Self(Aligned(L::Frame::ZERO));

    pub fn builder(&mut self) -> FrameBuilder<'_, L> {
        FrameBuilder {
            bytes: &mut self.0.0,
            length: 0,
            pending: Bits::EMPTY,
        }
    }
}

pub(super) struct FrameBuilder<'a, L: Layout> {
    bytes: &'a mut L::Frame,
    length: usize,
    /// The bits that do not fill a byte yet.
    pending: Bits,
}

impl<'a, L: Layout> FrameBuilder<'a, L> {
    /// Takes up to 32 bits at the start of a frame, and up to 25 later.
    // Inlined, the width is a constant, and a single byte needs no loop.
    #[inline(always)]
    pub fn push(&mut self, mut bits: Bits) {
        if !L::COMMANDS.whole_bytes {
            bits = self.pending.then(bits);
        } else if bits.width == 8 {
            return self.push_byte(bits.value);
        }
        while bits.width >= 8 {
            bits.width -= 8;
            self.push_byte(bits.value >> bits.width);
        }
        self.pending = bits;
    }

    #[inline(always)]
    fn push_byte(&mut self, value: u32) {
        if let Some(byte) = self.bytes.as_mut().get_mut(self.length) {
            *byte = value as u8;
        }
        self.length += 1;
    }

    /// The frame, with its last byte filled up from `padding`.
    pub fn finish(mut self, mut padding: impl FnMut() -> Bits) -> Frame<'a> {
        let whole_bytes = self.length;
        let bits = 8 * whole_bytes + usize::from(self.pending.width);
        while !L::COMMANDS.whole_bytes && self.pending.width != 0 && self.length == whole_bytes {
            self.push(padding());
        }
        let bytes: &[u8] = (*self.bytes).as_ref();
        let bytes = bytes.get(..self.length).unwrap_or(bytes);
        Frame { bytes, bits }
    }
}
