//! The outcome of a check.

use std::fmt::Debug;

/// What was wrong, if anything.
pub type Verdict = Result<(), String>;

pub fn same<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Verdict {
    match found == expected {
        true => Ok(()),
        false => Err(format!("{what}: found {found:?}, expected {expected:?}")),
    }
}
