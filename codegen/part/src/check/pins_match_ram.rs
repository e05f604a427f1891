//! A package's SEG and COM pins are those of the RAM maps.

use std::collections::BTreeSet;

use vinka_read::notation::summarize;
use vinka_read::{Errors, Key, Span};

use crate::chip::{Outputs, Pin, Ram, RamMap};

/// `bonded` are the SEGs of a package that lacks some.
pub(super) fn check(
    package: &Key,
    pins: &[(Pin, Span)],
    bonded: Option<&[u8]>,
    ram: &Ram,
    outputs: &Outputs,
    errors: &mut Errors,
) {
    let mapped = |list: fn(&RamMap) -> &Vec<u8>| -> BTreeSet<u32> {
        ram.maps
            .iter()
            .flat_map(list)
            .map(|seg| u32::from(*seg))
            .collect()
    };
    let (mut segs, mut unbonded) = (mapped(|map| &map.segs), mapped(|map| &map.unbonded));
    if let Some(bonded) = bonded {
        unbonded.append(&mut segs);
        segs.extend(
            bonded
                .iter()
                .map(|seg| u32::from(*seg))
                .filter(|seg| unbonded.contains(seg)),
        );
    }
    let coms = ram.maps.iter().flat_map(RamMap::com_numbers);
    let coms: BTreeSet<u32> = coms.map(u32::from).collect();
    compare(
        package,
        pins,
        (&outputs.seg, Pin::seg),
        &segs,
        &unbonded,
        errors,
    );
    compare(
        package,
        pins,
        (&outputs.com, Pin::com),
        &coms,
        &BTreeSet::new(),
        errors,
    );

    for map in &ram.maps {
        let clash = pins.iter().find(|(pin, _)| {
            pin.com()
                .is_some_and(|com| map.com_numbers().any(|driven| u32::from(driven) == com))
                && map
                    .segs
                    .iter()
                    .any(|seg| pin.seg() == Some(u32::from(*seg)))
        });
        if let Some((pin, span)) = clash {
            let error = errors.at(
                *span,
                format!(
                    "{} is a {} at {} duty, but that duty's map lists it as a {}",
                    pin.name, outputs.com, map.duty, outputs.seg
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
    const ADVICE: &str = "correct the pins or `[ram]`; a package that lacks some outputs lists those that it has in `segs`";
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
        .filter(|n| present.iter().all(|(number, _)| number != n))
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
