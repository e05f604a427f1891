//! Draws on a readout with the runtime's own code, from tables that are made at run time.

use vinka_plan::glass::{ByteWrite, GlassPlan, ReadoutPlan, Source};
use vinka_runtime::engine::drawing::{Font, Fonts, Readout, render};
use vinka_runtime::{ReadoutError, Value};

/// What a readout's generated method does.
pub struct ReadoutDrawer<'a> {
    plan: &'a ReadoutPlan<'a>,
    writes: &'a [ByteWrite],
    /// For each digit.
    numerals: Vec<[u64; 19]>,
    fonts: Vec<(String, Vec<u64>)>,
}

impl<'a> ReadoutDrawer<'a> {
    pub fn new(glass: &GlassPlan<'_>, plan: &'a ReadoutPlan<'a>, writes: &'a [ByteWrite]) -> Self {
        let kinds = || plan.digits.iter().map(|digit| &glass.glyphs[digit.kind]);
        let numerals = kinds().map(|kind| kind.numerals.map(|(_, glyph)| glyph));
        let fonts = kinds().map(|kind| kind.font.iter().copied().unzip());
        Self {
            plan,
            writes,
            numerals: numerals.collect(),
            fonts: fonts.collect(),
        }
    }

    pub fn draw(&self, picture: &mut [u8], value: impl Value) -> Result<(), ReadoutError> {
        let plan = self.plan;
        let readout = Readout {
            numerals: &Vec::from_iter(&self.numerals),
            points: plan.points().unwrap_or(0),
            whole_digits: plan.whole_digits,
            decimals: plan.decimals,
            has_sign: plan.has_sign,
            minus_takes_digit: plan.minus_takes_digit,
            point_takes_digit: plan.points().is_none(),
        };
        let fonts = (self.fonts.iter()).map(|(characters, glyphs)| Font { characters, glyphs });
        let fonts = Vec::from_iter(fonts);
        let fonts = Fonts {
            digits: &Vec::from_iter(&fonts),
            separators: &plan.separators,
        };
        let mut glyphs = vec![0; plan.digits.len()];
        let mut separators = vec![0; plan.separators.len()];
        let (sign, outcome) = render(value, &readout, &fonts, &mut glyphs, &mut separators);
        for write in self.writes {
            write.apply(picture, |source| match source {
                Source::Glyph(digit) => glyphs[digit].into(),
                Source::Separator(kind) => separators[kind].into(),
                Source::Sign | Source::Pattern => sign.into(),
            });
        }
        outcome
    }
}
