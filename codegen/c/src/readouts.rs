//! A readout's tables, and its writes. The C keeps a glyph as bytes, and separators by digit.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use vinka_plan::glass::{ByteWrite, GlassPlan, Glyphs, Move, ReadoutPlan, Source, Values};

use crate::integers;
use crate::literal::{bytes, character, shifted};

/// What all of a glass's readouts share.
pub struct Readouts<'a> {
    plan: &'a GlassPlan<'a>,
    all: Vec<&'a ReadoutPlan<'a>>,
    most_digits: usize,
    glyph_bytes: usize,
}

impl<'a> Readouts<'a> {
    pub fn new(plan: &'a GlassPlan<'a>) -> Self {
        let all = Vec::from_iter(plan.elements.iter().filter_map(
            |element| match &element.values {
                Values::Readout(readout) => Some(readout),
                _ => None,
            },
        ));
        let bits = plan
            .glyphs
            .iter()
            .flat_map(|kind| &kind.segments)
            .map(|(_, bit)| *bit);
        Self {
            plan,
            most_digits: all
                .iter()
                .map(|readout| readout.digits.len())
                .max()
                .unwrap_or(0),
            glyph_bytes: usize::from(bits.max().unwrap_or(0)) / 8 + 1,
            all,
        }
    }

    pub fn view(&self) -> Value {
        json!({
            "most_digits": self.most_digits,
            "most_separators": self.all.iter().map(|readout| readout.separators.len()).fold(1, usize::max),
            "glyph_bytes": self.glyph_bytes,
            "has_point_digits": self.all.iter().any(|readout| readout.points().is_none()),
            "kinds": Vec::from_iter(self.plan.glyphs.iter().map(|kind| self.kind(kind))),
            "has_integers": self.all.iter().any(|readout| self.integers(readout).is_some()),
        })
    }

    fn integers(&self, readout: &ReadoutPlan<'_>) -> Option<Value> {
        integers::view(readout, &self.plan.glyphs).filter(|_| self.glyph_bytes == 1)
    }

    fn kind(&self, kind: &Glyphs<'_>) -> Value {
        let entry = |name: &str, glyph: u64| json!({ "bytes": bytes(glyph, self.glyph_bytes), "doc": format!("{name}: {}", kind.lit(glyph)) });
        let font = kind.font.iter().map(|(shown, glyph)| {
            let mut entry = entry(&shown.to_string(), *glyph);
            entry["character"] = character(*shown).into();
            entry
        });
        let bits = Vec::from_iter(
            kind.segments
                .iter()
                .map(|(name, bit)| format!("{name}={bit}")),
        );
        json!({
            "doc": format!("Digits {}. Each segment's bit: {}", kind.digits.join(" "), bits.join(" ")),
            "numerals": kind.numerals.map(|(name, glyph)| entry(name, glyph)),
            "font": Vec::from_iter(font),
        })
    }

    pub fn readout(&self, readout: &ReadoutPlan<'_>, writes: &[ByteWrite]) -> Value {
        let traits = [
            (readout.has_sign, "HAS_SIGN"),
            (readout.minus_takes_digit, "MINUS_TAKES_DIGIT"),
            (readout.points().is_none(), "POINT_TAKES_DIGIT"),
        ];
        let traits = Vec::from_iter(
            traits
                .into_iter()
                .filter_map(|(has, name)| has.then_some(name)),
        );
        let marks = (0..readout.digits.len() as u32).map(|digit| {
            let follows = readout
                .separators
                .iter()
                .map(|(_, digits)| digits.unbounded_shr(digit) & 1);
            follows.rev().fold(0, |marks, follows| marks << 1 | follows)
        });
        let mut separators =
            Vec::from_iter(readout.separators.iter().map(|(mark, _)| character(*mark)));
        separators.extend(separators.is_empty().then(|| "0".into()));
        json!({
            "digits": readout.digits.len(),
            "digit_names": Vec::from_iter(readout.digits.iter().map(|digit| digit.name)),
            "whole_digits": readout.whole_digits,
            "decimals": readout.decimals,
            "traits": traits.join(" | "),
            "kinds": Vec::from_iter(readout.digits.iter().map(|digit| digit.kind)),
            "marks": Vec::from_iter(marks),
            "separators": separators,
            "has_sign": readout.has_sign,
            "integers": self.integers(readout),
            "writes": commented(writes, |_, write| self.write(readout, write, Origin::Line)),
            "integer_writes": commented(writes, |_, write| self.write(readout, write, Origin::Integer)),
        })
    }

    fn write(&self, readout: &ReadoutPlan<'_>, write: &ByteWrite, origin: Origin) -> String {
        let terms = Vec::from_iter(
            write
                .moves
                .iter()
                .flat_map(|step| self.terms(readout, step, origin)),
        );
        put(
            write,
            &if terms.is_empty() {
                "0".into()
            } else {
                terms.join(" | ")
            },
        )
    }

    /// A move, split by the bytes that its bits come from.
    fn terms(&self, readout: &ReadoutPlan<'_>, step: &Move, origin: Origin) -> Vec<String> {
        let mut masks = BTreeMap::<i32, u8>::new();
        for bit in (0..8).filter(|bit| step.mask >> bit & 1 == 1) {
            let from = bit + i32::from(step.shift);
            let byte = if let Source::Glyph(_) = step.source {
                from / 8
            } else {
                from
            };
            *masks.entry(byte).or_default() |= 1 << bit;
        }
        let line = if origin == Origin::Line { "line->" } else { "" };
        let term = |(byte, mask): (i32, u8)| {
            let is_lit = match (step.source, origin) {
                (Source::Glyph(digit), _) => {
                    let glyph =
                        format!("{line}glyphs[{}]", digit * self.glyph_bytes + byte as usize);
                    let shift = 8 * byte - i32::from(step.shift);
                    let segments = &self.plan.glyphs[readout.digits[digit].kind].segments;
                    let bits = segments.iter().map(|(_, bit)| i32::from(*bit));
                    let mut landings = bits
                        .filter(|bit| bit / 8 == byte)
                        .map(|bit| bit % 8 + shift);
                    let strays = landings.any(|bit| (0..8).contains(&bit) && mask >> bit & 1 == 0);
                    return Some(match shifted(&glyph, shift) {
                        moved if strays => format!("({moved} & 0x{mask:02X})"),
                        moved if shift > 0 => format!("(uint8_t){moved}"),
                        moved => moved,
                    });
                }
                (Source::Separator(kind), Origin::Line) => {
                    format!("line->marks[{byte}] & 0x{:02X}", 1 << kind)
                }
                (Source::Separator(0), Origin::Integer)
                    if (1..=readout.decimals.into()).contains(&byte) =>
                {
                    format!("decimals == {byte}")
                }
                (Source::Separator(_), _) => return None,
                (_, Origin::Line) => "line->has_sign".into(),
                (_, Origin::Integer) => "minus".into(),
            };
            Some(format!("BITS_IF({is_lit}, 0x{mask:02X})"))
        };
        masks.into_iter().filter_map(term).collect()
    }
}

/// Which variables a write takes its bits from.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Line,
    /// Those of a plain integer.
    Integer,
}

/// The statement that replaces a write's bits.
pub fn put(write: &ByteWrite, bits: &str) -> String {
    format!("PUT({}, 0x{:02X}, {bits});", write.index, write.mask)
}

/// A statement for each write, after comments that say what its bits are.
pub fn commented(
    writes: &[ByteWrite],
    statement: impl Fn(usize, &ByteWrite) -> String,
) -> Vec<Value> {
    let commented = |(index, write): (usize, &ByteWrite)| {
        let runs = Vec::from_iter(write.runs.iter().map(ToString::to_string));
        json!({ "runs": runs, "statement": statement(index, write) })
    };
    writes.iter().enumerate().map(commented).collect()
}
