//! Taking a number apart from its last digit, with no division routine and no float arithmetic.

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

/// A number without its sign. In two halves, the high one costs nothing where it is known to be 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(super) struct Digits {
    high: u32,
    low: u32,
}

impl Digits {
    pub const fn new(number: u64) -> Self {
        Self {
            high: (number >> 32) as u32,
            low: number as u32,
        }
    }

    /// A float's magnitude, and how many of the digits are decimals. They are exact, and cut off
    /// after `most_decimals` or sixteen. `None` if it does not fit 64 bits.
    pub const fn float(value: f32, most_decimals: u8) -> Option<(Self, u8)> {
        const FRACTION_BITS: u32 = 60;
        const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
        // The magnitude is `mantissa` times two to the `exponent`. Subnormals come out as zero.
        let mantissa = (value.to_bits() & 0x7F_FFFF | 0x80_0000) as u64;
        let exponent = (value.to_bits() >> 23 & 0xFF) as i32 - 150;
        let shift = exponent.unsigned_abs();
        match exponent {
            41.. => return None,
            0.. => return Some((Self::new(mantissa << shift), 0)),
            _ => {}
        }
        let mut fraction = match FRACTION_BITS.checked_sub(shift) {
            Some(room) => mantissa << room & FRACTION,
            None => mantissa.unbounded_shr(shift - FRACTION_BITS),
        };
        // A fraction has as many decimals as bits, so only a float below 256 has all sixteen.
        let (mut number, mut decimals) = (mantissa.unbounded_shr(shift), 0);
        while fraction != 0 && decimals < most_decimals && decimals < 16 {
            fraction *= 10;
            number = number * 10 + (fraction >> FRACTION_BITS);
            fraction &= FRACTION;
            decimals += 1;
        }
        Some((Self::new(number), decimals))
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.high | self.low == 0
    }

    /// Takes off the last digit.
    #[inline(always)]
    pub fn pop(&mut self, is_hex: bool) -> u32 {
        let digit;
        match is_hex || self.high != 0 {
            true => (*self, digit) = self.split_wide(is_hex),
            false => (self.low, digit) = split(self.low),
        }
        digit
    }

    fn split_wide(self, is_hex: bool) -> (Self, u32) {
        if is_hex {
            let (high, low) = (self.high >> 4, self.high << 28 | self.low >> 4);
            return (Self { high, low }, self.low & 0xF);
        }
        // Long division, in halves of 16 bits so that each step fits `split`.
        let (high, carry) = split(self.high);
        let (middle, carry) = split(carry << 16 | self.low >> 16);
        let (low, digit) = split(carry << 16 | self.low & 0xFFFF);
        let low = middle << 16 | low;
        (Self { high, low }, digit)
    }

    /// Drops decimal digits. If it `rounds`, a half goes upwards.
    #[inline(always)]
    pub fn drop_last(&mut self, count: u8, rounds: bool) {
        let mut last = 0;
        for _ in 0..count {
            last = self.pop(false);
        }
        if rounds && last >= 5 {
            self.low = self.low.wrapping_add(1);
            self.high += u32::from(self.low == 0);
        }
    }

    /// How many there are, without leading zeros.
    pub fn count(mut self, is_hex: bool) -> usize {
        let mut count = 0;
        while !self.is_zero() {
            self.pop(is_hex);
            count += 1;
        }
        count
    }
}
