//! A glass's duty and bias are ones that its part has.

use vinka_part::Chip;
use vinka_part::chip::{Display, Drives, RamMap};
use vinka_read::notation::Fraction;
use vinka_read::{Errors, Span, Text, required};

use crate::format;

/// Gives the map and the bias, each `None` if it or the part has errors. A part with no bias needs
/// none named, and then no duty either if it has only one.
pub(super) fn check<'a>(
    raw: &format::Glass,
    chip: Option<&'a Chip>,
    display: Option<&'a Display>,
    top: Span,
    errors: &mut Errors,
) -> (Option<&'a RamMap>, Option<Option<Fraction>>) {
    // A part that has errors may be one with no bias.
    let may_omit = display.map_or(raw.chip.is_some(), |display| display.biases.is_empty());
    let is_static = may_omit && display.is_some_and(|display| display.drives == Drives::Lcd);
    let map = match raw.duty.is_none() && may_omit && chip.is_none_or(|chip| chip.maps().len() == 1)
    {
        true => display.map(Display::initial_map),
        false => fraction(&raw.duty, "duty", top, errors)
            .and_then(|(span, duty)| errors.accept(span, chip?.map(duty))),
    };
    let bias = match raw.bias.is_none() && may_omit {
        true => Some(None),
        false => fraction(&raw.bias, "bias", top, errors).and_then(|(span, bias)| match bias {
            Fraction(1) if is_static => Some(None),
            _ => errors.accept(span, chip?.bias(bias)).map(Some),
        }),
    };
    (map, bias)
}

fn fraction(
    entry: &Option<Text>,
    key: &str,
    top: Span,
    errors: &mut Errors,
) -> Option<(Span, Fraction)> {
    let (span, text) = required(entry, key, top, errors)?;
    // Vendors print "1/4 Duty", "1/3 Bias" and "Static".
    let lower = text.to_lowercase();
    let text = match lower.trim() {
        "static" => "1/1",
        printed => printed.strip_suffix(key).unwrap_or(text),
    };
    Some((span, errors.accept(span, text.parse())?))
}
