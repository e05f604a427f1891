//! From a glass's typed format to its model.

mod elements;
mod labels;
mod shapes;
mod table;
mod wiring;

use super::{crate_name, required};
use crate::diagnostic::Errors;
use crate::format::{self, text_of};
use crate::read::{Document, Origin, Sources, deserialize, read_document};
use crate::{Fraction, Glass};

pub(crate) fn check(
    document: &Document,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Glass> {
    let top = document.root.span;
    let raw = deserialize::<format::glass::Glass>(&document.root, errors).value?;
    let name = crate_name(&raw.name, top, errors);
    let chip = required(&raw.chip, "chip", top, errors).and_then(|(span, reference)| {
        let origin = Origin::locate(reference, document.glass_origin.as_ref()?.folder());
        let document = read_document(errors.accept(span, origin)?, Some(span), sources, errors)?;
        if document.is_glass() {
            errors
                .at(span, "this is a glass, not a part")
                .help("name a part from `vinka list`");
            return None;
        }
        super::chip(&document, errors)
    });
    let mut fraction = |entry, key| {
        let (span, text): (_, &String) = required(entry, key, top, errors)?;
        // Vendors print "1/4 Duty" and "1/3 Bias".
        let lower = text.to_lowercase();
        let text = lower.trim().strip_suffix(key).unwrap_or(text);
        Some((span, errors.accept(span, text.parse::<Fraction>())?))
    };
    let (duty, bias) = (fraction(&raw.duty, "duty"), fraction(&raw.bias, "bias"));
    let map = chip
        .as_ref()
        .zip(duty)
        .and_then(|(chip, (span, duty))| errors.accept(span, chip.map(duty)));
    let bias = chip
        .as_ref()
        .zip(bias)
        .and_then(|(chip, (span, bias))| errors.accept(span, chip.bias(bias)));

    let outputs = chip
        .as_ref()
        .zip(map)
        .map(|(chip, map)| wiring::Outputs { chip, map });
    let mut labels = wiring::labels(&raw, outputs, top, sources, errors)?;
    let elements = elements::check(&raw, name.as_ref(), &mut labels, errors);
    Some(Glass {
        name: name?,
        summary: text_of(&raw.summary),
        map: map?.clone(),
        chip: chip?,
        bias: bias?,
        labels: labels.wired(),
        elements: elements?,
    })
}
