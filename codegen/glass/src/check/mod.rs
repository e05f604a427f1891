//! From a glass's typed format to its model.

mod chips;
mod digits;
mod drawing;
mod drive;
mod elements;
mod grid;
mod headings;
mod join;
mod keys;
mod label_names;
mod labels;
mod names;
mod readouts;
mod shapes;
mod table;
mod wiring;

use vinka_part::{Chip, NameRules, description_name};
use vinka_read::{
    Document, Errors, Origin, Sources, Span, Text, deserialize, read_document, required, text_of,
    with_causes,
};

use crate::{Glass, format};
use wiring::Sheet;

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
        _ = facts(document, 0, rules, reader, &mut before.clone(), errors)
    };
    with_causes(
        document,
        errors,
        |errors| facts(document, 0, rules, reader, sources, errors),
        trial,
    )
}

/// `index` says which of several chips this glass is on, as a module of another.
fn facts(
    document: &Document,
    index: usize,
    rules: NameRules,
    reader: Option<DrawingReader>,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Glass> {
    let top = document.root.span;
    let raw = deserialize::<format::Glass>(&document.root, errors).value?;
    let name = description_name(&raw.name, top, errors);
    let modules = chips::are_sound(&raw, errors)
        .then(|| modules(&raw, document, rules, sources, errors))??;
    let says_drive = raw.chip.is_some() || raw.duty.is_some() || raw.bias.is_some();
    let model = modules.iter().flatten().next().filter(|_| !says_drive);
    let chip = match model {
        Some(module) => Some(module.chip.clone()),
        None => part(&raw.chip, document, rules, sources, errors),
    };
    let display = chip.as_ref().and_then(|chip| chip.display.as_ref());
    let (map, bias) = match model {
        Some(module) => (Some(&module.map), Some(module.bias)),
        None => drive::check(&raw, chip.as_ref(), display, top, errors),
    };
    let address = (chip.as_ref()).and_then(|chip| chips::address(&raw.address, chip, errors));

    let outputs = chip
        .as_ref()
        .zip(display)
        .zip(map)
        .map(|((chip, display), map)| wiring::Outputs {
            part: &chip.name,
            display,
            map,
        });
    let (mut labels, wiring, members) = if raw.chips.0.is_empty() {
        let (labels, wiring) =
            wiring::labels(&Sheet::of_glass(&raw), outputs, top, sources, errors)?;
        (labels, wiring, Vec::new())
    } else {
        let board = chips::Board {
            raw: &raw,
            chip: chip.as_ref()?,
            outputs: outputs?,
            bias: bias?,
            modules: &modules,
        };
        let (labels, members) = board.check(sources, errors)?;
        (labels, Vec::new(), members)
    };
    labels.raise_coms(outputs.map_or(Some(0), |outputs| {
        chips::com_offset(index, outputs, top, errors)
    })?);
    let label_names = label_names::check(&raw.label_names, &labels, errors);
    let elements = elements::check(&raw, &mut labels, errors);
    let written = elements.as_deref().unwrap_or_default();
    let first_chip = raw.chips.0.first().map_or(top, |(key, _)| key.span);
    let joined = join::elements(&members, &modules, written, first_chip, errors);
    let keys = (chip.as_ref()).and_then(|chip| keys::check(&raw, chip, errors));
    let mut declarations = names::declarations(&raw, name.as_ref(), written);
    names::add_joined(&mut declarations, &joined, first_chip);
    names::add_named_keys(&mut declarations, &raw, keys.as_deref().unwrap_or_default());
    declarations.check(rules, chip.as_ref().map(|chip| &chip.bus), errors);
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
    let labels = labels.wired();
    // The glass's own names come last, and so win over its modules'.
    let label_names = [join::label_names(&members, &modules), label_names?].concat();
    Some(Glass {
        name: name?,
        summary: text_of(&raw.summary),
        map: map?.clone(),
        display: display?.clone(),
        chip: chip?,
        bias: bias?,
        label_indices: (labels.iter().enumerate().rev())
            .map(|(index, (_, cell))| (*cell, index))
            .collect(),
        labels,
        label_names: label_names.into_iter().collect(),
        wiring,
        address: address?,
        chips: members,
        elements: [joined, elements?].concat(),
        keys: keys?,
        drawing,
    })
}

/// Reads the description that another names at `span`.
fn named(
    reference: &str,
    span: Span,
    document: &Document,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Document> {
    let origin = Origin::locate(reference, document.folder_of(span));
    read_document(errors.accept(span, origin)?, Some(span), sources, errors)
}

fn part(
    reference: &Option<Text>,
    document: &Document,
    rules: NameRules,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Chip> {
    let (span, reference) = required(reference, "chip", document.root.span, errors)?;
    let document = named(reference, span, document, sources, errors)?;
    if document.is_glass() {
        errors
            .at(span, "this is a glass, not a part")
            .help("name a part from `vinka list`");
        return None;
    }
    let chip = vinka_part::check(&document, rules, errors)?;
    errors.accept(span, chip.require_display())?;
    Some(chip)
}

/// For each entry of `[chips]`, the glass that it names, if it does.
fn modules(
    raw: &format::Glass,
    document: &Document,
    rules: NameRules,
    sources: &mut Sources,
    errors: &mut Errors,
) -> Option<Vec<Option<Glass>>> {
    let entries = raw.chips.readable().enumerate();
    let modules = entries.map(|(index, (_, entry))| {
        let Some(reference) = &entry.glass else {
            return Some(None);
        };
        let module = named(reference.get()?, reference.span, document, sources, errors)?;
        if !module.is_glass() || module.root.get("chips").is_some() {
            errors
                .at(reference.span, "this is no glass on one chip")
                .help("name a module from `vinka list`, or such a glass's file");
            return None;
        }
        facts(&module, index, rules, None, sources, errors).map(Some)
    });
    modules.collect()
}
