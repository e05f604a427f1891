//! The short way to show a plain integer. What fits a readout is worked out here, and not by the MCU.

use serde_json::{Value, json};
use vinka_plan::glass::{Glyphs, ReadoutPlan};

use crate::literal::{decimal, unsigned};

/// What the C needs to show integers on `readout`, or `None` if they must go the way of any other number.
pub fn view(readout: &ReadoutPlan<'_>, kinds: &[Glyphs<'_>]) -> Option<Value> {
    let count = readout.digits.len() as u32;
    let (decimals, whole) = (u32::from(readout.decimals), u32::from(readout.whole_digits));
    let glyph = |digit: u32, name: &str| {
        let numerals = kinds[readout.digits[digit as usize].kind].numerals;
        let found = numerals.iter().find(|(known, _)| *known == name);
        found.map_or(0, |(_, glyph)| *glyph)
    };
    let literal = |digit, name| format!("0x{:02X}", glyph(digit, name));
    let makes = |digit, numeral: u32| glyph(digit, &numeral.to_string()) != 0;
    let highest = (1..10).rfind(|numeral| makes(count - 1, *numeral))?;
    let has_gaps = |digit| {
        let last = if digit == count - 1 { highest } else { 9 };
        (u32::from(digit >= whole)..=last).any(|numeral| !makes(digit, numeral))
    };
    let takes_minus = |digit: &u32| readout.minus_takes_digit && glyph(*digit, "minus") != 0;
    let minus_end = (1..count).find(|digit| !takes_minus(digit));
    let minus_end = minus_end.unwrap_or(count);
    // With gaps in the numerals or the minus, no limit tells when to drop a decimal.
    let is_plain = count + decimals <= 9
        && decimals < count
        && (decimals == 0 || !(0..count).any(has_gaps))
        && !(minus_end..count).any(|digit| takes_minus(&digit));
    if !is_plain {
        return None;
    }

    let limit = (highest + 1) * 10_u32.pow(count - 1);
    let negative_limit = |shown: u32| match shown + u32::from(shown != whole) {
        // With no decimals to drop, it is soon enough to find that the minus has no room.
        _ if readout.has_sign || decimals == 0 => limit,
        length if length < minus_end => 10_u32.pow(minus_end - 1),
        _ => 1,
    };
    let digits = (0..count).rev().map(|digit| {
        let power = 10_u32.pow(digit + decimals);
        json!({
            "index": digit,
            "kind": readout.digits[digit as usize].kind,
            "power": if power > 0x7FFF { decimal(power) } else { power.to_string() },
            "is_narrow": power <= 1000,
            "is_whole": digit < whole,
            "has_gaps": has_gaps(digit),
            "only_one": (digit >= whole.max(1) && highest == 1).then(|| literal(digit, "1")),
            "dash": literal(digit, "dash"),
        })
    });
    let minuses =
        (1..minus_end).map(|digit| json!({ "index": digit, "glyph": literal(digit, "minus") }));
    Some(json!({
        "type": unsigned((limit * 10_u32.pow(decimals)) as usize - 1),
        "limit": decimal(limit),
        "tries": tries(decimals, readout.points()?, limit, negative_limit),
        // Whether a value can turn out not to fit after some digits have their glyphs.
        "fails_late": decimals == 0 && (!readout.has_sign || (0..count).any(has_gaps)),
        "digits": Vec::from_iter(digits),
        "minuses": Vec::from_iter(minuses),
    }))
}

/// Each count of decimals for which the glass has a point, most first, with the magnitudes that then fit.
/// The limits are of the number that is shown, without its point.
fn tries(
    decimals: u32,
    points: u32,
    limit: u32,
    negative_limit: impl Fn(u32) -> u32,
) -> Vec<Value> {
    let has_point = |shown: &u32| *shown == 0 || points >> shown & 1 == 1;
    let mut negatives_taken = 1;
    let one = |shown| {
        let step = 10_u32.pow(decimals - shown);
        let [above, below] = [limit, negative_limit(shown)].map(|limit| limit * step - step / 2);
        let may_round_to_zero = negatives_taken < step / 2;
        negatives_taken = negatives_taken.max(below);
        json!({
            "decimals": shown,
            "half": decimal(step / 2),
            "limit": decimal(above),
            "negative_limit": decimal(below),
            "may_round_to_zero": may_round_to_zero,
        })
    };
    (0..=decimals).rev().filter(has_point).map(one).collect()
}
