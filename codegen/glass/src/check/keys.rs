//! Each named key is one that the part has, and has one name.

use vinka_part::Chip;
use vinka_read::{Errors, Problem, Span, suggestion, variant_name};

use crate::format;
use crate::glass::NamedKey;

pub(super) fn check(
    raw: &format::Glass,
    chip: &Chip,
    errors: &mut Errors,
) -> Option<Vec<NamedKey>> {
    let Some((first, _)) = raw.keys.0.first() else {
        return Some(Vec::new());
    };
    if !raw.chips.0.is_empty() {
        errors
            .at(
                first.span,
                "keys can be named only on a glass with one chip",
            )
            .help("remove `[keys]`, and read each chip's keys through its own driver");
        return None;
    }
    let Some(register) = chip.key_register() else {
        errors
            .at(first.span, format!("the {} scans no keys", chip.name))
            .help("remove `[keys]`, or name a part that `vinka list` shows with keys");
        return None;
    };
    let mut named: Vec<(usize, Span)> = Vec::new();
    let keys = raw.keys.0.iter().map(|(name, entry)| {
        let variant = errors.accept(name.span, variant_name(&name.text));
        let index = entry.parse(errors, |wanted| {
            register.find_key(wanted).ok_or_else(|| {
                let known = register.keys.iter().map(|key| key.name.as_str());
                let message = format!("the {} has no key `{wanted}`", chip.name);
                Problem::new(message, suggestion(wanted, known))
            })
        })?;
        let key = register.keys[index].clone();
        if let Some((_, other)) = named.iter().find(|(known, _)| *known == index) {
            errors
                .at(entry.span, format!("`{}` has two names", key.name))
                .also(*other, "the other name")
                .help("check which scan line and input each key joins");
        }
        named.push((index, name.span));
        Some(NamedKey {
            name: name.text.clone(),
            variant: variant?,
            key,
        })
    });
    keys.collect::<Vec<_>>().into_iter().collect()
}
