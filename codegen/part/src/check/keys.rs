//! Keys are named alike, and each has a bit or a code of its own.

use std::collections::BTreeMap;

use vinka_read::notation::{expand_names, parse_number};
use vinka_read::{Errors, Problem, Span, Table};

use super::bit_lists;
use crate::chip::{Key, KeyReading};
use crate::format;

/// The name and the number of a key's scan line and of its input, or of its pad alone.
type Pins = Vec<(String, u8)>;

struct Listed {
    pins: Pins,
    reading: KeyReading,
    span: Span,
}

/// Each key, with the list that names it.
pub(super) fn check(
    raw: &format::Register,
    bytes: u32,
    errors: &mut Errors,
) -> Option<Vec<(Key, Span)>> {
    if let (Some((bit, _)), Some((code, _))) = (raw.keys.0.first(), raw.key_codes.0.first()) {
        errors
            .at(code.span, "keys are read as codes or as bits, not as both")
            .also(bit.span, "here they are bits")
            .help("keep `keys` or `key_codes`");
        return None;
    }
    let bits = bit_lists::check(&raw.keys, 8, bytes, pins, errors)?;
    let as_bit = |bit: bit_lists::NamedBit<Pins>| Listed {
        pins: bit.item,
        reading: KeyReading::Bit {
            byte: (bit.number / 8) as u8,
            bit: (bit.number % 8) as u8,
        },
        span: bit.span,
    };
    let mut keys: Vec<Listed> = bits.into_iter().map(as_bit).collect();
    keys.extend(coded(&raw.key_codes, errors)?);
    let stems = |key: &Listed| Vec::from_iter(key.pins.iter().map(|(stem, _)| stem.clone()));
    if let Some(odd) = keys.iter().find(|key| stems(key) != stems(&keys[0])) {
        errors
            .at(odd.span, "these keys are not named like the first")
            .also(keys[0].span, "the first")
            .help("write every key as its scan line and then its input, such as KS0/K1");
    }
    Some(keys.into_iter().map(Listed::into_key).collect())
}

impl Listed {
    fn into_key(self) -> (Key, Span) {
        let names = (self.pins.iter()).map(|(stem, number)| format!("{stem}{number}"));
        let key = Key {
            name: names.collect::<Vec<_>>().join("/"),
            lines: match self.pins[..] {
                [(_, scan), (_, input)] => Some((scan, input)),
                _ => None,
            },
            reading: self.reading,
        };
        (key, self.span)
    }
}

fn coded(table: &Table<String>, errors: &mut Errors) -> Option<Vec<Listed>> {
    let mut by_code: BTreeMap<u8, (Vec<Pins>, Span)> = BTreeMap::new();
    table.check_all(|key, list| {
        let first = errors.accept(key.span, parse_number(&key.text))?;
        let names = errors.accept(key.span, expand_names(list))?;
        for (code, name) in (u64::from(first)..).zip(names) {
            if name == "-" {
                continue;
            }
            let code = u8::try_from(code).map_err(|_| {
                let message = format!("`{name}` would have the code 0x{code:X}");
                Problem::new(message, "a code is one byte, and a list counts up")
            });
            let code = errors.accept(key.span, code)?;
            let together = errors.accept(key.span, name.split('+').map(pins).collect())?;
            if let Some((_, other)) = by_code.insert(code, (together, key.span)) {
                errors
                    .at(key.span, format!("the code 0x{code:02X} is listed twice"))
                    .also(other, "the other list")
                    .help("a list counts up from its code; write - for a code that is unused");
                return None;
            }
        }
        Some(())
    })?;
    let mut keys: Vec<(Pins, Vec<u8>, Span)> = Vec::new();
    for (code, (together, span)) in by_code {
        for pins in together {
            match keys.iter_mut().find(|(known, ..)| *known == pins) {
                Some((_, codes, _)) if codes.contains(&code) => {}
                Some((_, codes, _)) => codes.push(code),
                None => keys.push((pins, vec![code], span)),
            }
        }
    }
    let listed = |(pins, codes, span)| Listed {
        pins,
        reading: KeyReading::Codes(codes),
        span,
    };
    Some(keys.into_iter().map(listed).collect())
}

fn pins(name: &str) -> Result<Pins, Problem> {
    let pin = |text: &str| {
        let text = text.trim();
        let (stem, number) = text.split_at(text.find(|c: char| !c.is_ascii_alphabetic())?);
        Some((stem.to_uppercase(), number.parse().ok()?)).filter(|_| !stem.is_empty())
    };
    let pins: Option<Pins> = name.split('/').map(pin).collect();
    pins.filter(|pins| pins.len() <= 2).ok_or_else(|| {
        Problem::new(
            format!("`{name}` is no key"),
            "write its scan line and then its input, such as KS0/K1, or its pad, such as TP0",
        )
    })
}

/// What is read while no key is pressed, if the keys are codes.
pub(super) fn no_key(
    raw: &format::Register,
    keys: &[(Key, Span)],
    errors: &mut Errors,
) -> Option<Option<u8>> {
    let is_taken = |code| {
        let mut readings = keys.iter().map(|(key, _)| &key.reading);
        readings.any(|reading| matches!(reading, KeyReading::Codes(codes) if codes.contains(&code)))
    };
    match (&raw.no_key, raw.key_codes.0.first()) {
        (None, None) => Some(None),
        (None, Some((first, _))) => {
            errors
                .at(first.span, "keys that are read as codes need `no_key`")
                .help("add what is read while no key is pressed, such as `no_key = 0xFF`");
            None
        }
        (Some(value), None) => {
            errors
                .at(value.span, "the register has no `key_codes`")
                .help("remove this: a key that has a bit reads 0 at rest");
            None
        }
        (Some(value), Some(_)) => value.parse(errors, |value| {
            let code = u8::try_from(value.number()?).ok();
            let free = code.filter(|code| !is_taken(*code));
            free.map(Some).ok_or_else(|| {
                let message = format!("`{}` cannot mean that no key is pressed", value.text);
                Problem::new(message, "give a byte that is no key's code")
            })
        }),
    }
}
