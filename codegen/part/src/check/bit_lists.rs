//! Tables that name each bit of some words, as a datasheet's RAM or key table does.

use vinka_read::notation::{expand_names, parse_number};
use vinka_read::{Errors, Problem, Span, Table};

/// A named bit, numbered from bit 0 of word 0.
pub(super) struct NamedBit<T> {
    pub number: u32,
    pub item: T,
    pub span: Span,
}

/// Each key is a word's address, and its list runs from bit 0 up, on into the following words.
/// No bit is past `words`, and no bit or item stands twice.
pub(super) fn check<T: PartialEq>(
    table: &Table<String>,
    word_bits: u8,
    words: u32,
    parse: impl Fn(&str) -> Result<T, Problem>,
    errors: &mut Errors,
) -> Option<Vec<NamedBit<T>>> {
    let before = errors.count();
    let word_bits = u32::from(word_bits);
    let mut bits: Vec<NamedBit<T>> = Vec::new();
    for (key, list) in &table.0 {
        let address = errors.accept(key.span, parse_number(&key.text));
        let names = list.parse(errors, |text| expand_names(text));
        let (Some(address), Some(names)) = (address, names) else {
            continue;
        };
        let first = address.min(words) * word_bits;
        for (number, name) in (first..).zip(names).filter(|(_, name)| name != "-") {
            if number >= words * word_bits {
                errors
                    .at(
                        list.span,
                        format!("`{name}` lies past the last address, {}", words - 1),
                    )
                    .help("check the address, and the length of the list");
                break;
            }
            let Some(item) = errors.accept(list.span, parse(&name)) else {
                break;
            };
            if let Some(other) = bits
                .iter()
                .find(|bit| bit.number == number || bit.item == item)
            {
                let message = match other.item == item {
                    true => format!("`{name}` is listed twice"),
                    false => format!("`{name}` lands on a bit that is taken"),
                };
                errors
                    .at(list.span, message)
                    .also(other.span, "the other list")
                    .help(
                        "a list starts at bit 0 of its address; write - for a bit that is unused",
                    );
                break;
            }
            let span = list.span;
            bits.push(NamedBit { number, item, span });
        }
    }
    bits.sort_by_key(|bit| bit.number);
    (errors.count() == before && table.is_whole()).then_some(bits)
}
