//! Numbers, in each radix that Logic offers.

use crate::read::excerpt;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Radix {
    /// Decimal, or `0x3E`, `0b  0011  1110` or `> (0x3E)`.
    Marked,
    /// A character, or what stands for one: `>`, `'200'`, `\xC8`, `\n`, `COMMA`.
    Ascii,
}

impl Radix {
    /// A lone `7` is a number in one and a character in the other, so the whole file must tell.
    pub fn of(head: &[String]) -> Self {
        let has = |marks: &[&str]| {
            head.iter()
                .any(|line| marks.iter().any(|mark| line.contains(mark)))
        };
        let has_quoted_number = head.iter().any(|line| {
            let mut pieces = line.split('\'').skip(1);
            pieces.any(|piece| piece.parse::<u8>().is_ok())
        });
        match !has(&["0x", "0b "]) && (has_quoted_number || has(&["\\x", "\\0"])) {
            true => Self::Ascii,
            false => Self::Marked,
        }
    }

    pub fn byte(self, cell: &str) -> Result<u8, String> {
        let byte = self
            .parse(cell)
            .and_then(|number| u8::try_from(number).ok());
        byte.ok_or_else(|| refuse(cell, "a byte"))
    }

    pub fn word(self, cell: &str) -> Result<u64, String> {
        self.parse(cell).ok_or_else(|| refuse(cell, "a number"))
    }

    fn parse(self, cell: &str) -> Option<u64> {
        match self {
            Self::Marked => marked(cell),
            Self::Ascii => character(cell),
        }
    }
}

fn marked(cell: &str) -> Option<u64> {
    let in_brackets = cell
        .strip_suffix(')')
        .and_then(|cell| cell.rsplit_once('('));
    let digits = in_brackets.map_or(cell, |(_, digits)| digits);
    let digits = digits.replace(' ', "").to_lowercase();
    let (digits, radix) = (digits.strip_suffix('h').map(|digits| (digits, 16)))
        .or(digits.strip_prefix("0x").map(|digits| (digits, 16)))
        .or(digits.strip_prefix("0b").map(|digits| (digits, 2)))
        .unwrap_or((&digits, 10));
    u64::from_str_radix(digits, radix).ok()
}

fn character(cell: &str) -> Option<u64> {
    Some(u64::from(match cell.as_bytes() {
        [only] => *only,
        b"' '" => b' ',
        b"COMMA" => b',',
        br"\0" => 0,
        br"\t" => b'\t',
        br"\n" => b'\n',
        br"\r" => b'\r',
        [b'\\', b'x', ..] => return u64::from_str_radix(&cell[2..], 16).ok(),
        _ => return cell.trim_matches('\'').parse().ok(),
    }))
}

fn refuse(cell: &str, expected: &str) -> String {
    format!(
        "{} is not {expected}; export with the radix set to hexadecimal",
        excerpt(cell)
    )
}
