//! From a glass's typed format to its model.

mod digits;
mod drawing;
mod drive;
mod elements;
mod grid;
mod label_names;
mod labels;
mod names;
mod readouts;
mod shapes;
mod table;
mod wiring;

use vinka_part::{NameRules, description_name};
use vinka_read::{
    Document, Errors, Origin, Sources, deserialize, read_document, required, text_of, with_causes,
};

use crate::{Glass, format};

pub use drawing::{DrawingFile, DrawingReader};
pub use labels::key as label_key;

/// Checks a glass's description and its part's. Without a reader, the glass gets no drawing.
pub fn check(
    document: &Document,
    rules: NameRules,
    reader: Option<DrawingReader>,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Glass> {
    // A glass reads its part, which must get the same file numbers each time.
    let before = sources.clone();
    let trial = |document: &Document, errors: &mut Errors| {
        _ = facts(document, rules, reader, &mut before.clone(), errors)
    };
    with_causes(
        document,
        errors,
        |errors| facts(document, rules, reader, sources, errors),
        trial,
    )
}

fn facts(
    document: &Document,
    rules: NameRules,
    reader: Option<DrawingReader>,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Glass> {
    let top = document.root.span;
    let raw = deserialize::<format::Glass>(&document.root, errors).value?;
    let name = description_name(&raw.name, top, errors);
    let chip = required(&raw.chip, "chip", top, errors).and_then(|(span, reference)| {
        let origin = Origin::locate(reference, document.folder_of(span));
        let document = read_document(errors.accept(span, origin)?, Some(span), sources, errors)?;
        if document.is_glass() {
            errors
                .at(span, "this is a glass, not a part")
                .help("name a part from `vinka list`");
            return None;
        }
        let chip = vinka_part::check(&document, rules, errors)?;
        errors.accept(span, chip.require_display())?;
        Some(chip)
    });
    let display = chip.as_ref().and_then(|chip| chip.display.as_ref());
    let (map, bias) = drive::check(&raw, chip.as_ref(), display, top, errors);

    let outputs = chip
        .as_ref()
        .zip(display)
        .zip(map)
        .map(|((chip, display), map)| wiring::Outputs {
            part: &chip.name,
            display,
            map,
        });
    let (mut labels, wiring) = wiring::labels(&raw, outputs, top, sources, errors)?;
    let label_names = label_names::check(&raw.label_names, &labels, errors);
    let elements = elements::check(&raw, &mut labels, errors);
    names::declarations(&raw, name.as_ref(), elements.as_deref().unwrap_or_default()).check(
        rules,
        chip.as_ref().map(|chip| &chip.bus),
        errors,
    );
    let drawing = raw.drawing.as_ref().zip(reader);
    let drawing = drawing.and_then(|(path, reader)| {
        drawing::check(
            reader,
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
        display: display?.clone(),
        chip: chip?,
        bias: bias?,
        labels: labels.wired(),
        label_names: label_names?,
        wiring,
        elements: elements?,
        drawing,
    })
}
