//! Bit strings in wire order: bit 7 of the first byte travels first.

/// Up to 32 bits, of which the highest travels first.
#[derive(Debug, Clone, Copy)]
pub struct Word {
    pub bits: u32,
    pub width: u8,
}

impl Word {
    pub const EMPTY: Self = Self::new(0, 0);

    pub const fn new(bits: u32, width: u8) -> Self {
        Self { bits, width }
    }

    /// This word, and `next` after it.
    pub const fn then(self, next: Self) -> Self {
        Self::new(
            self.bits.unbounded_shl(next.width as u32) | next.bits,
            self.width + next.width,
        )
    }

    pub const fn to_bytes(self) -> [u8; 4] {
        self.bits
            .unbounded_shl(32 - self.width as u32)
            .to_be_bytes()
    }
}

/// An array whose length a layout chooses.
pub trait Array: AsRef<[Self::Item]> + AsMut<[Self::Item]> + Copy {
    type Item: Copy + Into<u32>;
    const ZERO: Self;

    fn item(bits: u32) -> Self::Item;
}

macro_rules! arrays {
    ($($item:ty),*) => {$(
        impl<const N: usize> Array for [$item; N] {
            type Item = $item;
            const ZERO: Self = [0; N];

            fn item(bits: u32) -> $item {
                bits as $item
            }
        }
    )*};
}
arrays!(u8, u16, u32);

pub(crate) fn get_bit(bytes: &[u8], position: usize) -> bool {
    bytes
        .get(position / 8)
        .is_some_and(|byte| byte & 0x80 >> (position % 8) != 0)
}

/// Returns whether `bytes` reach that far.
pub(crate) fn put_bit(bytes: &mut [u8], position: usize, on: bool) -> bool {
    let Some(byte) = bytes.get_mut(position / 8) else {
        return false;
    };
    let mask = 0x80 >> (position % 8);
    *byte = if on { *byte | mask } else { *byte & !mask };
    true
}

/// One transaction, in a buffer on the stack, where DMA can reach it.
pub struct Frame<B> {
    bytes: B,
    pub width: usize,
}

impl<B: Array<Item = u8>> Frame<B> {
    pub const EMPTY: Self = Self {
        bytes: B::ZERO,
        width: 0,
    };

    pub fn push(&mut self, word: Word) {
        for bit in (0..word.width).rev() {
            put_bit(self.bytes.as_mut(), self.width, word.bits >> bit & 1 == 1);
            self.width += 1;
        }
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.as_ref()
    }
}
