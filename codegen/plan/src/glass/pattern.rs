//! Icons, choices and bars. A value of each is one pattern of bits, which its writes put in place.

use std::iter::repeat;

use vinka_model::glass::{Bars, Cell, Choice, ChoiceValue};

use super::place::{Place, Places};
use super::writes::{Source, Wire, bit_order};

/// The pattern of an icon that is on. Off, it is 0.
pub const ICON_ON: u8 = 0xFF;

/// With no value shown, the pattern is 0.
#[derive(Debug, Clone)]
pub struct ChoicePlan<'a> {
    /// How many bits a pattern has: 8, 16, 32, 64 or 128.
    pub pattern_bits: u8,
    pub values: Vec<ChoicePattern<'a>>,
}

#[derive(Debug, Clone)]
pub struct ChoicePattern<'a> {
    pub value: &'a ChoiceValue,
    pub pattern: u128,
    pub lit: Vec<Place<'a>>,
}

#[derive(Debug, Clone)]
pub struct BarsPlan<'a> {
    /// How many bits a pattern needs: 8, 16, 32, 64 or 128.
    pub pattern_bits: u8,
    /// Bit `n` of the pattern lights the places of bar `n`.
    pub bars: Vec<Vec<Place<'a>>>,
    /// Whether a level lights the bars below it too.
    pub fills: bool,
}

impl BarsPlan<'_> {
    /// `None` if the level is too high. An emitter prints this formula.
    pub fn pattern(&self, level: u8) -> Option<u128> {
        let filled = !u128::MAX.unbounded_shl(level.into());
        let below = if self.fills { 0 } else { filled >> 1 };
        (usize::from(level) <= self.bars.len()).then_some(filled ^ below)
    }
}

fn find<'a>(places: &Places<'a>, cells: &[Cell]) -> Vec<Place<'a>> {
    cells.iter().map(|cell| places[cell]).collect()
}

fn wires<'a>(places: &[Place<'a>], bits: impl IntoIterator<Item = u8>) -> Vec<Wire<'a>> {
    let wire = |(place, bit): (&Place<'a>, u8)| Wire::new(*place, Source::Pattern, bit);
    places.iter().zip(bits).map(wire).collect()
}

pub(super) fn icon<'a>(places: &Places<'a>, cells: &[Cell]) -> Vec<Wire<'a>> {
    let places = find(places, cells);
    wires(&places, places.iter().map(Place::bit))
}

pub(super) fn choice<'a>(
    places: &Places<'a>,
    choice: &'a Choice,
) -> (ChoicePlan<'a>, Vec<Wire<'a>>) {
    let all = find(places, &choice.cells);
    let bits = bit_order(&all, 32);
    let values = choice.values.iter().map(|value| {
        let cells = choice.cells.iter().zip(&bits);
        let lit = cells.filter(|(cell, _)| value.lit.contains(cell));
        ChoicePattern {
            value,
            pattern: lit.map(|(_, bit)| 1 << bit).sum(),
            lit: find(places, &value.lit),
        }
    });
    let highest = bits.iter().copied().max().unwrap_or(0);
    let plan = ChoicePlan {
        pattern_bits: (highest + 1).next_power_of_two().max(8),
        values: values.collect(),
    };
    (plan, wires(&all, bits))
}

pub(super) fn bars<'a>(places: &Places<'a>, bars: &Bars) -> (BarsPlan<'a>, Vec<Wire<'a>>) {
    let count = bars.steps.len() as u8;
    let plan = BarsPlan {
        pattern_bits: count.next_power_of_two().max(8),
        bars: bars.steps.iter().map(|step| find(places, step)).collect(),
        fills: bars.fills,
    };
    let bars = plan.bars.iter().zip(0..count);
    let wires = bars
        .flat_map(|(bar, bit)| wires(bar, repeat(bit)))
        .collect();
    (plan, wires)
}
