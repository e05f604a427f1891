//! Bit strings in wire order: bit 7 of the first byte travels first.

use core::hash::Hash;

/// Up to 32 bits, of which the highest travels first.
#[derive(Debug, Clone, Copy)]
pub struct Bits {
    pub value: u32,
    pub width: u8,
}

impl Bits {
    pub const EMPTY: Self = Self::new(0, 0);

    pub const fn new(value: u32, width: u8) -> Self {
        Self { value, width }
    }

    /// These bits, and `next` after them.
    pub const fn then(self, next: Self) -> Self {
        Self::new(
            self.value.unbounded_shl(next.width as u32) | next.value,
            self.width + next.width,
        )
    }

    pub const fn to_bytes(self) -> [u8; 4] {
        self.value
            .unbounded_shl(32 - self.width as u32)
            .to_be_bytes()
    }
}

/// An array whose length a layout chooses.
pub trait Array: AsRef<[Self::Item]> + AsMut<[Self::Item]> + Copy + Hash {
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

/// Lets small cores copy and clear a short array a word at a time, with no call to `memcpy`.
#[derive(Clone, Copy)]
#[repr(align(4))]
pub(super) struct Aligned<A>(pub A);

pub(super) fn get_bit(bytes: &[u8], position: usize) -> bool {
    bytes
        .get(position / 8)
        .is_some_and(|byte| byte & 0x80 >> (position % 8) != 0)
}

pub(super) fn put_bit(bytes: &mut [u8], position: usize, on: bool) {
    if let Some(byte) = bytes.get_mut(position / 8) {
        let mask = 0x80 >> (position % 8);
        *byte = if on { *byte | mask } else { *byte & !mask };
    }
}
