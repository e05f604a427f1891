//! Random steps for any driver. The search goes deep with a few cells and settings; this goes wide,
//! with every cell, code and element.

mod script;

use std::env;

use crate::{Step, Variant};
use script::Script;

/// Shares `steps` among the drivers. `VINKA_STEPS` and `VINKA_SEED` ask for a longer run, or another.
///
/// # Panics
///
/// With a short script for each driver that breaks a rule.
pub fn run_all(variants: &[Variant], steps: usize) {
    let setting = |name, default| env::var(name).map_or(default, |value| value.parse().unwrap());
    let steps = setting("VINKA_STEPS", steps).div_ceil(variants.len());
    let (mut count, mut failures) = (0, Vec::new());
    for (seed, variant) in ((setting("VINKA_SEED", 0) as u64) << 32..).zip(variants) {
        match run(variant, seed, steps) {
            Ok(steps) => count += steps,
            Err(failure) => failures.push(format!("{variant}: {}\n{}", failure.1, failure.0)),
        }
    }
    let (failed, all) = (failures.len(), variants.len());
    assert!(
        failed == 0,
        "{failed} of {all} drivers failed\n\n{}",
        failures.join("\n")
    );
    println!("{count} steps on {all} drivers");
}

/// The steps of one script, for a test with a judge of its own.
pub fn steps(variant: &Variant, random: &mut fastrand::Rng) -> Vec<Step> {
    Script::new(variant, random).steps
}

/// Follows scripts until they add up to `steps`, and says how many steps there were.
fn run(variant: &Variant, seed: u64, steps: usize) -> Result<usize, Box<(Script, String)>> {
    let (mut random, mut count) = (fastrand::Rng::with_seed(seed), 0);
    while count < steps {
        let script = Script::new(variant, &mut random);
        if let Err(complaint) = script.follow(variant) {
            return Err(Box::new(shorten(variant, script, complaint)));
        }
        count += script.steps.len();
    }
    Ok(count)
}

fn shorten(variant: &Variant, mut script: Script, mut complaint: String) -> (Script, String) {
    for index in (0..script.steps.len()).rev() {
        let step = script.steps.remove(index);
        match script.follow(variant) {
            Ok(()) => script.steps.insert(index, step),
            Err(other) => complaint = other,
        }
    }
    (script, complaint)
}
