//! All that a glass names, for the back end to judge.

use vinka_part::{Declaration, Declarations};
use vinka_read::{Name, Span};

use crate::format;
use crate::glass::{Element, ElementKind, NamedKey};

pub(super) fn declarations<'a>(
    raw: &format::Glass,
    name: Option<&'a Name>,
    elements: &'a [Element],
) -> Declarations<'a> {
    let mut all = Declarations::new(&raw.name, name);
    all.add_keys(&raw.readouts, Name::new, Declaration::Readout);
    all.add_keys(&raw.icons, Name::new, Declaration::OtherElement);
    all.add_keys(&raw.bars, Name::new, Declaration::OtherElement);
    let mut choices = elements.iter().filter_map(|element| match &element.kind {
        ElementKind::Choice(choice) => Some(choice),
        _ => None,
    });
    for (key, raw) in raw.choices.readable() {
        if let Ok(name) = Name::new(&key.text) {
            all.add(key.span, Declaration::Choice(name));
        }
        let values = choices.next().into_iter().flat_map(|choice| &choice.values);
        all.add_values(&raw.values, values.map(|value| &*value.variant));
    }
    all.add_keys(&raw.matrices, Name::new, Declaration::OtherElement);
    all
}

/// The elements that modules bring have no place of their own in this file.
pub(super) fn add_joined(all: &mut Declarations<'_>, joined: &[Element], span: Span) {
    for element in joined {
        let declaration = match element.kind {
            ElementKind::Readout(_) => Declaration::Readout,
            ElementKind::Choice(_) => Declaration::Choice,
            _ => Declaration::OtherElement,
        };
        all.add(span, declaration(element.name.clone()));
    }
}

pub(super) fn add_named_keys<'a>(
    all: &mut Declarations<'a>,
    raw: &format::Glass,
    keys: &'a [NamedKey],
) {
    if let Some((first, _)) = raw.keys.0.first() {
        all.add(first.span, Declaration::NamedKeys);
        all.add_values(&raw.keys, keys.iter().map(|key| &*key.variant));
    }
}
