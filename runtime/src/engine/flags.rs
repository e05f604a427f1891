//! What the chip may have missed. The flags share a byte, since firmware counts its RAM.

use core::ops::BitOr;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);
    /// The chip's RAM may differ from the frame buffer's copy of it.
    pub const RAM_STALE: Self = Self(1 << 0);
    /// The chip's RAM may hold something that must not be seen, such as power-on noise.
    pub const RAM_GARBAGE: Self = Self(1 << 1);
    /// The chip's settings may differ from the remembered ones.
    pub const SETTINGS_STALE: Self = Self(1 << 2);
    /// The chip's RAM page may be other than 0.
    pub const PAGE_STALE: Self = Self(1 << 3);
    /// The chip may not be set up for RAM writes.
    pub const WRITE_MODE_STALE: Self = Self(1 << 4);
    /// Nobody has said yet whether the display is to be on.
    pub const NEW: Self = Self(1 << 5);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether all of `flags` are raised.
    pub const fn has(self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }

    /// Returns those that were not raised already.
    pub const fn raise(&mut self, flags: Self) -> Self {
        let newly = flags.0 & !self.0;
        self.0 |= flags.0;
        Self(newly)
    }

    pub const fn lower(&mut self, flags: Self) {
        self.0 &= !flags.0;
    }

    /// These flags if `condition` holds, or else none.
    pub const fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.with(other)
    }
}
