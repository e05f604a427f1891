//! A package's SEG and COM pins are those of the RAM maps.

use std::collections::BTreeSet;

use crate::chip::{Pin, Ram, RamMap};
use crate::diagnostic::Errors;
use crate::notation::summarize;
use crate::read::{Key, Span};

pub(super) fn check(package: &Key, pins: &[(Pin, Span)], ram: &Ram, errors: &mut Errors) {
    let mapped = |list: fn(&RamMap) -> &Vec<u8>| -> BTreeSet<u32> {
        ram.maps
            .iter()
            .flat_map(list)
            .map(|seg| u32::from(*seg))
            .collect()
    };
    let (segs, unbonded) = (mapped(|map| &map.segs), mapped(|map| &map.unbonded));
    let coms: BTreeSet<u32> = (0..ram
        .maps
        .iter()
        .map(|map| u32::from(map.coms()))
        .max()
        .unwrap_or(0))
        .collect();
    compare(package, pins, ("SEG", Pin::seg), &segs, &unbonded, errors);
    compare(
        package,
        pins,
        ("COM", Pin::com),
        &coms,
        &BTreeSet::new(),
        errors,
    );

    for map in &ram.maps {
        let clash = pins.iter().find(|(pin, _)| {
            pin.com().is_some_and(|com| com < u32::from(map.coms()))
                && map
                    .segs
                    .iter()
                    .any(|seg| pin.seg() == Some(u32::from(*seg)))
        });
        if let Some((pin, span)) = clash {
            let error = errors.at(
                *span,
                format!(
                    "{} is a COM at {} duty, but that duty's map lists it as a SEG",
                    pin.name, map.duty
                ),
            );
            error.help("start that map's `segs` after the shared pins");
        }
    }
}

fn compare(
    package: &Key,
    pins: &[(Pin, Span)],
    (stem, number): (&str, fn(&Pin) -> Option<u32>),
    needed: &BTreeSet<u32>,
    allowed: &BTreeSet<u32>,
    errors: &mut Errors,
) {
    const ADVICE: &str =
        "correct the pins or `[ram]`; `unbonded` lists SEGs that only some packages have";
    let present: Vec<(u32, Span)> = pins
        .iter()
        .filter_map(|(pin, span)| Some((number(pin)?, *span)))
        .collect();
    let mut extra: Vec<_> = present
        .iter()
        .filter(|(n, _)| !needed.contains(n) && !allowed.contains(n))
        .collect();
    extra.sort();
    let lacking: Vec<u32> = needed
        .iter()
        .copied()
        .filter(|n| present.iter().all(|(own, _)| own != n))
        .collect();
    let lack = format!(
        "`{}` has no pin for {} of the RAM map",
        package.text,
        summarize(stem, &lacking)
    );
    // A shifted range does both, and is one mistake.
    if let Some((_, span)) = extra.first() {
        let numbers: Vec<u32> = extra.iter().map(|(number, _)| *number).collect();
        let error = errors.at(
            *span,
            format!("the RAM map has no {}", summarize(stem, &numbers)),
        );
        if !lacking.is_empty() {
            error.also(package.span, lack);
        }
        error.help(ADVICE);
    } else if !lacking.is_empty() {
        errors.at(package.span, lack).help(ADVICE);
    }
}
