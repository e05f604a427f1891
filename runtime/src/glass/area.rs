//! Any part of a glass, as a set of cells that can be lit or blanked.

use core::ops::Range;

use super::picture::{get_bit, set_bit};
use crate::ReadoutError;

/// A segment of a digit.
///
/// ```text
///  7 segments     14 segments     16 segments
///    ─A─           ──A──          ─A1─ ─A2─
///   F   B         F H J K B       F H  J  K B
///    ─G─           ─G1 G2─        ─G1─ ─G2─
///   E   C         E N M L C       E N  M  L C
///    ─D─           ──D──          ─D1─ ─D2─
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[allow(missing_docs)]
#[rustfmt::skip]
pub enum Segment { A, A1, A2, B, C, D, D1, D2, E, F, G, G1, G2, H, J, K, L, M, N }

/// What a cell is to its digit or its readout.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(hidden)]
pub enum Role {
    Segment(Segment),
    /// A dot, or a segment that no built-in shape has.
    OtherSegment,
    /// The separator after the digit, by its character's code.
    Separator(u8),
    Sign,
    /// A cell of an element that is no readout.
    Plain,
}

/// A cell's position among the picture's bits, its digit from the left, and its role.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct AreaCell(pub u16, pub u8, pub Role);

impl AreaCell {
    /// A cell that belongs to no digit.
    pub const fn plain(position: u16) -> Self {
        Self(position, 0, Role::Plain)
    }
}

/// A part of a glass: an element, some digits, a segment, a separator or a single label.
///
/// A glass's `area` module has one for each element and each label. Narrow a readout's with the methods
/// here, and give it to the glass's `light` or `blank_if`. Digits count from 0 on the left, where a
/// leading 1 is a digit too. An area that the glass lacks is [`ReadoutError::NoSuchArea`] there.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Area {
    cells: &'static [AreaCell],
    /// The first, and the one after the last.
    digits: Option<(u8, u8)>,
    role: Option<Role>,
}

impl Area {
    #[doc(hidden)]
    pub const fn new(cells: &'static [AreaCell]) -> Self {
        Self {
            cells,
            digits: None,
            role: None,
        }
    }

    /// One digit's segments. The point or colon after it is `digit(n).point()` or `digit(n).colon()`.
    pub const fn digit(self, index: usize) -> Self {
        self.digits(index..index.saturating_add(1))
    }

    /// The segments of the readout's digits in this range: `digits(0..2)` is a clock's hours.
    pub const fn digits(self, range: Range<usize>) -> Self {
        const fn narrow(index: usize) -> u8 {
            if index < 255 { index as u8 } else { u8::MAX }
        }
        Self {
            digits: Some((narrow(range.start), narrow(range.end))),
            ..self
        }
    }

    /// One segment of the digit, or of every digit. Segments that are tied to it go with it.
    pub const fn segment(self, segment: Segment) -> Self {
        self.with_role(Role::Segment(segment))
    }

    /// The point after the digit, or every point.
    pub const fn point(self) -> Self {
        self.separator('.')
    }

    /// The colon after the digit, or every colon.
    pub const fn colon(self) -> Self {
        self.separator(':')
    }

    /// The separator after the digit, or every separator of this character.
    pub const fn separator(self, character: char) -> Self {
        let code = character as u32;
        self.with_role(Role::Separator(if code < 256 { code as u8 } else { 0 }))
    }

    /// The readout's minus sign.
    pub const fn sign(self) -> Self {
        self.with_role(Role::Sign)
    }

    const fn with_role(self, role: Role) -> Self {
        Self {
            role: Some(role),
            ..self
        }
    }

    fn positions(self) -> impl Iterator<Item = u16> {
        let cells = self.cells.iter().filter(move |AreaCell(_, digit, role)| {
            let has_role = match (self.role, self.digits) {
                (Some(wanted), _) => *role == wanted,
                (None, Some(_)) => matches!(role, Role::Segment(_) | Role::OtherSegment),
                (None, None) => true,
            };
            has_role
                && self
                    .digits
                    .is_none_or(|(first, end)| (first..end).contains(digit))
        });
        cells.map(|cell| cell.0)
    }

    /// Turns its cells on or off, or with `None` only checks that it has some.
    #[doc(hidden)]
    pub fn draw(self, picture: &mut [u8], on: Option<bool>) -> Result<(), ReadoutError> {
        let mut outcome = Err(ReadoutError::NoSuchArea);
        for position in self.positions() {
            if let Some(on) = on {
                set_bit(picture, position, on);
            }
            outcome = Ok(());
        }
        outcome
    }

    pub(super) fn copy(self, from: &[u8], to: &mut [u8]) {
        for position in self.positions() {
            set_bit(to, position, get_bit(from, position));
        }
    }
}
