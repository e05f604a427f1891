//! From a glass's typed format to its model.

mod digits;
mod drawing;
mod drive;
mod elements;
mod grid;
mod labels;
mod readouts;
mod shapes;
mod table;
mod wiring;

use super::names::{Declarations, own_name};
use super::required;
use crate::diagnostic::Errors;
use crate::format::{self, text_of};
use crate::read::{Document, Origin, Sources, deserialize, read_document};
use crate::{Glass, NameRules};

pub(crate) fn check(
    document: &Document,
    rules: NameRules,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Glass> {
    let top = document.root.span;
    let raw = deserialize::<format::glass::Glass>(&document.root, errors).value?;
    let name = own_name(&raw.name, top, errors);
    let chip = required(&raw.chip, "chip", top, errors).and_then(|(span, reference)| {
        let origin = Origin::locate(reference, document.folder_of(span));
        let document = read_document(errors.accept(span, origin)?, Some(span), sources, errors)?;
        if document.is_glass() {
            errors
                .at(span, "this is a glass, not a part")
                .help("name a part from `vinka list`");
            return None;
        }
        super::chip(&document, rules, errors)
    });
    let (map, bias) = drive::check(&raw, chip.as_ref(), top, errors);

    let outputs = chip
        .as_ref()
        .zip(map)
        .map(|(chip, map)| wiring::Outputs { chip, map });
    let (mut labels, wiring) = wiring::labels(&raw, outputs, top, sources, errors)?;
    let elements = elements::check(&raw, &mut labels, errors);
    Declarations::of_glass(&raw, name.as_ref(), elements.as_deref().unwrap_or_default()).check(
        rules,
        chip.as_ref().map(|chip| &chip.bus),
        errors,
    );
    let drawing = raw.drawing.as_ref();
    let drawing = drawing.and_then(|path| {
        drawing::check(
            path,
            document.folder_of(path.span),
            &labels,
            sources,
            errors,
        )
    });
    Some(Glass {
        name: name?,
        summary: text_of(&raw.summary),
        map: map?.clone(),
        chip: chip?,
        bias: bias?,
        labels: labels.wired(),
        wiring,
        elements: elements?,
        drawing,
    })
}
