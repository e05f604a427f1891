//! The C drivers against the Rust ones. `tests/generator` has random descriptions, and touch chips.

use std::collections::HashSet;
use std::fs;
use std::mem::discriminant;

use vinka_c_harness::{Amount, compare_all, compare_readouts};
use vinka_model::{Builtin, Description, Input};

use crate::VARIANTS;

const EACH: Amount = Amount {
    steps: 500,
    values: 4000,
    answers: 1000,
};

#[test]
#[ignore = "needs gcc"]
fn sends_and_gives_what_the_rust_driver_does() {
    let tried = compare_all(&*VARIANTS, EACH, |refusal| panic!("{refusal}"));
    assert!(tried.steps > 0);
}

#[test]
#[ignore = "needs gcc"]
fn ready_modules_and_odd_glasses_show_what_they_do_in_rust() {
    let paths = fs::read_dir("glass").unwrap();
    let paths = paths.map(|entry| entry.unwrap().path().display().to_string());
    let modules = Builtin::modules().map(|module| module.name.to_owned());
    let mut count = 0;
    for source in paths.chain(modules) {
        let input = Input::locate(&source, "".as_ref()).unwrap();
        if let Description::Glass(glass) = input.load().unwrap().value
            && glass.chip_count() == 1
        {
            count += compare_readouts(&glass, EACH.values);
        }
    }
    println!("{count} values");
    assert!(count > 50_000);
}

#[test]
fn the_compared_drivers_have_every_bus_and_kind_of_element_and_of_key() {
    let chips = || VARIANTS.iter().map(|variant| variant.chip());
    let buses = HashSet::<_>::from_iter(chips().map(|chip| discriminant(&chip.bus)));
    let registers = chips().filter_map(|chip| chip.key_register());
    let keys =
        HashSet::<_>::from_iter(registers.map(|register| discriminant(&register.keys[0].reading)));
    let glasses = VARIANTS.iter().filter_map(|variant| variant.glass());
    let elements = glasses.flat_map(|glass| &glass.elements);
    let elements = HashSet::<_>::from_iter(elements.map(|element| discriminant(&element.kind)));
    assert_eq!([buses.len(), keys.len(), elements.len()], [4, 2, 5]);
    assert!(VARIANTS.iter().any(|variant| variant.mode.is_spi));
}
