//! Shows warnings, and turns them into a failure under `--deny-warnings`.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use vinka_model::{Loaded, Problem};

use crate::failure::{Failure, Outcome, wants_colour};

static DENIED: AtomicBool = AtomicBool::new(false);

pub fn deny(denied: bool) {
    DENIED.store(denied, Ordering::Relaxed);
}

/// Shows a description's warnings, and hands it on unless they are denied.
pub fn show<T>(loaded: Loaded<T>) -> Outcome<T> {
    // A warning about a family comes up once for each of its parts.
    static SHOWN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    for message in loaded.warnings.messages(wants_colour()) {
        if shown.insert(message.clone()) {
            // Nowhere is left to say that this failed.
            _ = writeln!(io::stderr(), "{message}\n");
        }
    }
    if !loaded.warnings.is_empty() {
        fail_if_denied()?;
    }
    Ok(loaded.value)
}

pub fn show_problem(problem: &Problem) -> Outcome {
    _ = writeln!(io::stderr(), "warning: {problem}\n");
    fail_if_denied()
}

/// To be called once a warning was shown.
pub fn fail_if_denied() -> Outcome {
    match DENIED.load(Ordering::Relaxed) {
        false => Ok(()),
        true => Err(Failure::new(
            "there are warnings, and `--deny-warnings` is given",
            "follow the help of each warning",
        )),
    }
}
