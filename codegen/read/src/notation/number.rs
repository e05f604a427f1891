use std::fmt;
use std::str::FromStr;

use super::plain;
use crate::Problem;

/// Reads `11`, `0x0B`, `0BH` or `0b1011`.
pub fn parse_number(text: &str) -> Result<u32, Problem> {
    let lower = plain(text).to_lowercase().replace('_', "");
    // The suffix goes first, because `0BH` also starts like a binary number.
    let (digits, radix) = (lower.strip_suffix('h').map(|digits| (digits, 16)))
        .or(lower.strip_prefix("0x").map(|digits| (digits, 16)))
        .or(lower.strip_prefix("0b").map(|digits| (digits, 2)))
        .unwrap_or((&lower, 10));
    u32::from_str_radix(digits, radix).map_err(|_| {
        Problem::new(
            format!("`{text}` is not a whole number of up to 32 bits"),
            "write it without a sign, like 11, 0x0B, 0b1011 or \"0BH\"",
        )
    })
}

/// A duty or a bias: one over this number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction(pub u8);

impl FromStr for Fraction {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let compact = plain(text).replace(' ', "");
        match compact.strip_prefix("1/").map(str::parse) {
            Some(Ok(denominator @ 1..=32)) => Ok(Self(denominator)),
            _ => Err(Problem::new(
                format!("`{text}` is no duty or bias"),
                "write a fraction from \"1/1\" to \"1/32\", such as \"1/4\"",
            )),
        }
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "1/{}", self.0)
    }
}
