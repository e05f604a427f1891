//! The bits of a picture, which is the data of a full redraw.

/// Moves `source` right by `shift`, or left if that is negative, and keeps the bits of `mask`.
#[inline(always)]
pub fn bits(source: impl Into<u128>, shift: i8, mask: u8) -> u8 {
    let moved = match shift < 0 {
        true => source.into() << shift.unsigned_abs(),
        false => source.into() >> shift,
    };
    moved as u8 & mask
}

/// Replaces the bits of `mask` in one byte of the picture.
#[inline(always)]
pub fn put(picture: &mut [u8], index: usize, mask: u8, bits: u8) {
    if let Some(byte) = picture.get_mut(index) {
        *byte = *byte & !mask | bits;
    }
}

/// Turns one cell on or off, by its position among the picture's bits.
pub fn set_bit(picture: &mut [u8], position: u16, on: bool) {
    let mask = 0x80 >> (position % 8);
    put(
        picture,
        usize::from(position / 8),
        mask,
        mask * u8::from(on),
    );
}

/// Whether a cell is on.
pub fn get_bit(picture: &[u8], position: u16) -> bool {
    let byte = picture.get(usize::from(position / 8));
    byte.is_some_and(|byte| byte & (0x80 >> (position % 8)) != 0)
}
