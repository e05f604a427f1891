//! All that a glass names, for the back end to judge.

use vinka_part::{Declaration, Declarations};
use vinka_read::Name;

use crate::format;
use crate::glass::{Element, ElementKind};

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
