//! A note touches things that exist, and connects pins that the part has.

use vinka_read::notation::expand_names;
use vinka_read::{Errors, Span, given, text_of};

use super::prose::Targets;
use super::references::References;
use crate::chip::{Connection, Net, Note, Standing};
use crate::format;

/// An inherited note stays true without a link or a wire to what the heir lacks.
pub(super) fn check(
    targets: &Targets<'_, impl Fn(Span) -> bool>,
    references: &References<'_>,
    errors: &mut Errors,
) -> Vec<Note> {
    let notes = targets.raw.notes.readable().map(|(key, raw)| {
        let found = targets
            .touches(&raw.touches, "note", errors)
            .unwrap_or_default();
        let connect = raw.connect.as_ref().and_then(|connect| connect.get());
        Note {
            name: key.text.clone(),
            text: raw.text.text(),
            references: references.named(&raw.references, errors),
            standing: given(&raw.standing).unwrap_or(Standing::Datasheet),
            touches: found.touches,
            touched: found.touched,
            is_for_board: given(&raw.board).unwrap_or(connect.is_some()),
            connection: connect.and_then(|raw| connection(targets, raw, errors)),
        }
    });
    notes.collect()
}

fn connection(
    targets: &Targets<'_, impl Fn(Span) -> bool>,
    raw: &format::Connection,
    errors: &mut Errors,
) -> Option<Connection> {
    let (pins, to) = (
        raw.pins.parse(errors, |text| expand_names(text))?,
        *raw.to.get()?,
    );
    if let (Net::Open, Some(through)) = (to, &raw.through) {
        errors
            .at(through.span, "an open pin has no resistor")
            .help("remove `through`, or set `to` to \"supply\" or \"ground\"");
    }
    let signals = &targets.raw.signals;
    if let Some(unknown) = pins
        .iter()
        .find(|pin| signals.names().all(|signal| signal != *pin))
    {
        if !(targets.may_dangle)(raw.pins.span) && !signals.is_broken() {
            let error = errors.at(raw.pins.span, format!("`[signals]` has no `{unknown}`"));
            error.suggest(unknown, signals.names());
        }
        return None;
    }
    let through = text_of(&raw.through);
    Some(Connection { pins, to, through })
}
