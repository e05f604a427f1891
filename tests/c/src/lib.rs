//! Holds the C drivers against the Rust ones.
//!
//! Each driver is compiled once, with gcc's strict warnings and its sanitizers, into a program that
//! makes the calls that it is told to. Its traffic, its readouts and its keys are all tried on that.

mod calls;
mod port;
mod program;
mod readouts;
mod registers;
mod traffic;

use std::collections::HashSet;
use std::env;

use fastrand::Rng;
use vinka_harness::Variant;
use vinka_model::chip::BusKind;
use vinka_model::{Description, Glass};

use program::{Build, Program};

/// What differed, if anything.
type Verdict<T = ()> = Result<T, String>;

/// How much to try, or how much was tried.
#[derive(Debug, Clone, Copy, Default)]
pub struct Amount {
    /// Random steps, with faults.
    pub steps: usize,
    /// Values on a readout.
    pub values: usize,
    /// Random answers of a register, which give its fields, keys and events.
    pub answers: usize,
}

/// Tries so much on `each` driver, readout and register, and gives the sums. A description that C
/// refuses is left to `on_refusal`. `VINKA_STEPS` and `VINKA_SEED` ask for a longer run or another,
/// and `VINKA_ONLY` keeps the drivers whose names start with it.
///
/// # Panics
///
/// With the first difference of each driver.
pub fn compare_all<'a>(
    variants: impl IntoIterator<Item = &'a Variant>,
    each: Amount,
    mut on_refusal: impl FnMut(&str),
) -> Amount {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let (steps, first_seed) = (setting("VINKA_STEPS", each.steps), setting("VINKA_SEED", 0));
    let only = env::var("VINKA_ONLY").unwrap_or_default();
    let (mut drivers, mut descriptions) = (HashSet::new(), HashSet::new());
    let chosen = variants.into_iter().filter(|variant| {
        let name = variant.to_string().replace("async", "blocking");
        name.starts_with(&only) && drivers.insert(name)
    });
    let (mut tried, mut failures) = (Amount::default(), Vec::new());
    for (seed, variant) in ((first_seed as u64) << 32..).zip(chosen) {
        let description = match variant.glass() {
            Some(glass) => Description::Glass(Box::new((**glass).clone())),
            None => Description::Chip(Box::new(variant.chip().clone())),
        };
        let is_on_i2c = variant.chip().bus.kind() == BusKind::I2c;
        let build = Build {
            duty: variant.has_display().then(|| variant.map().duty),
            is_spi: variant.mode.is_spi,
            transfer_limit: [None, Some(5), None, Some(16)][seed as usize % 4]
                .filter(|_| is_on_i2c),
        };
        let mut compare = || {
            let library = match vinka_c::Library::new(&description, build.duty) {
                Ok(library) => library,
                Err(refusal) => {
                    on_refusal(&format!("{variant}: {}", refusal.problem));
                    return Ok(());
                }
            };
            let (mut program, mut random) = (Program::new(&library, build)?, Rng::with_seed(seed));
            // These are the same at every duty and on every bus.
            if !build.is_spi && descriptions.insert(description.name().clone()) {
                tried.answers +=
                    registers::compare(&mut program, variant.chip(), each.answers, &mut random)?;
                if let Some(glass) = variant.glass() {
                    tried.values +=
                        readouts::compare(&mut program, glass, each.values, &mut random)?;
                }
            }
            tried.steps += traffic::compare(program, variant, steps, &mut random)?;
            Verdict::Ok(())
        };
        failures.extend(
            compare()
                .err()
                .map(|complaint| format!("{variant}: {complaint}")),
        );
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    println!("{tried:?} on {} drivers", drivers.len());
    tried
}

/// For a glass that has no [`Variant`]: tries so many `values` on each readout, and gives the sum.
///
/// # Panics
///
/// At the first difference.
pub fn compare_readouts(glass: &Glass, values: usize) -> usize {
    let description = Description::Glass(Box::new(glass.clone()));
    let library = vinka_c::Library::new(&description, None).unwrap();
    let compared = Program::new(&library, Build::default()).and_then(|mut program| {
        readouts::compare(&mut program, glass, values, &mut Rng::with_seed(1))
    });
    compared.unwrap_or_else(|complaint| panic!("{}: {complaint}", glass.name))
}
