//! A number as its digits. Each kind of value is converted by its own constructor, so firmware links
//! the arithmetic of only the kinds that it shows, and none of them needs a division routine.

/// Splits off the last decimal digit.
#[inline(always)]
pub(super) const fn split(number: u32) -> (u32, u32) {
    let quotient = match number >> 16 {
        // 0xCCCD is a tenth of 1 << 19, rounded up.
        0 => (number * 0xCCCD) >> 19,
        _ => tenth(number),
    };
    (quotient, number - quotient * 10)
}

/// Small cores can neither divide nor multiply into 64 bits, so a large tenth is built from shifts.
const fn tenth(number: u32) -> u32 {
    // In binary, 0.8 is 0.1100 repeating. Truncation may leave the quotient 1 too low, and then
    // the remainder reaches 10, which 6 more carry into bit 4.
    let mut quotient = (number >> 1) + (number >> 2);
    quotient += quotient >> 4;
    quotient += quotient >> 8;
    quotient += quotient >> 16;
    quotient >>= 3;
    quotient + ((number - quotient * 10 + 6) >> 4)
}

/// Long division, in halves of 16 bits so that each step fits [`split`].
const fn split64(number: u64) -> (u64, u32) {
    let (high, carry) = split((number >> 32) as u32);
    let (middle, carry) = split(carry << 16 | (number as u32) >> 16);
    let (low, digit) = split(carry << 16 | number as u32 & 0xFFFF);
    ((high as u64) << 32 | (middle << 16 | low) as u64, digit)
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Digits {
    /// 24 digits of four bits each, the lowest first.
    words: [u32; 3],
    /// How many there are without leading zeros.
    end: u8,
}

const COUNT: usize = 24;
/// How many decimals of a float are kept.
const FLOAT_DECIMALS: u8 = 16;

impl Digits {
    pub const ZERO: Self = Self {
        words: [0; 3],
        end: 0,
    };

    pub const fn decimal(mut number: u32) -> Self {
        let mut digits = Self::ZERO;
        while number != 0 {
            let (rest, digit) = split(number);
            digits.push(digit);
            number = rest;
        }
        digits
    }

    pub const fn decimal64(mut number: u64) -> Self {
        let mut digits = Self::ZERO;
        while number != 0 {
            let (rest, digit) = split64(number);
            digits.push(digit);
            number = rest;
        }
        digits
    }

    pub const fn hex(mut number: u64) -> Self {
        let mut digits = Self::ZERO;
        while number != 0 {
            digits.push(number as u32 & 0xF);
            number >>= 4;
        }
        digits
    }

    /// A float's magnitude, exactly and without float arithmetic, and how many of the digits are
    /// decimals. `None` if it does not fit 64 bits.
    pub const fn float(value: f32) -> Option<(Self, u8)> {
        const FRACTION_BITS: u32 = 60;
        const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
        // The magnitude is `mantissa` times two to the `exponent`. Subnormals come out as zero.
        let mantissa = (value.to_bits() & 0x7F_FFFF | 0x80_0000) as u64;
        let exponent = (value.to_bits() >> 23 & 0xFF) as i32 - 150;
        let shift = exponent.unsigned_abs();
        match exponent {
            41.. => return None,
            0.. => return Some((Self::decimal64(mantissa << shift), 0)),
            _ => {}
        }
        let whole = Self::decimal(mantissa.unbounded_shr(shift) as u32);
        let mut digits = Self {
            words: [0, 0, whole.words[0]],
            end: if whole.end == 0 {
                0
            } else {
                FLOAT_DECIMALS + whole.end
            },
        };
        let mut fraction = match FRACTION_BITS.checked_sub(shift) {
            Some(room) => mantissa << room,
            None => mantissa.unbounded_shr(shift - FRACTION_BITS),
        };
        let mut place = FLOAT_DECIMALS as usize;
        while place != 0 {
            place -= 1;
            fraction = (fraction & FRACTION) * 10;
            let digit = (fraction >> FRACTION_BITS) as u32;
            digits.flip(place, digit);
            if digits.end == 0 && digit != 0 {
                digits.end = place as u8 + 1;
            }
        }
        Some((digits, FLOAT_DECIMALS))
    }

    #[inline(always)]
    const fn push(&mut self, highest: u32) {
        self.flip(self.end as usize, highest);
        self.end += 1;
    }

    /// Flips bits of a digit: that sets one that is 0.
    // The index is checked, and `get_mut` is no `const fn`.
    #[allow(clippy::indexing_slicing)]
    const fn flip(&mut self, place: usize, bits: u32) {
        if place < COUNT {
            self.words[place / 8] ^= bits << (place % 8 * 4);
        }
    }

    /// 0 beyond either end.
    pub fn get(&self, place: isize) -> u32 {
        let place = place as usize;
        let word = self.words.get(place / 8);
        word.map_or(0, |word| word >> (place % 8 * 4) & 0xF)
    }

    /// Rounds a decimal number to the digits from `lowest` on, a half upwards.
    pub fn round(&mut self, lowest: isize) {
        let (mut place, mut carries) = (lowest, lowest > 0 && self.get(lowest - 1) >= 5);
        while carries {
            let old = self.get(place);
            carries = old == 9;
            self.flip(place as usize, if carries { old } else { old ^ (old + 1) });
            place += 1;
            self.end = self.end.max(place as u8);
        }
    }

    /// How many digits there are from `lowest` on, without leading zeros.
    pub fn count_from(&self, lowest: isize) -> usize {
        match self.end {
            0 => 0,
            end => usize::from(end).saturating_add_signed(-lowest),
        }
    }
}
