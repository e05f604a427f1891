//! Every public call of every driver, in random order and under random faults.

use crate::VARIANTS;

#[test]
fn one_good_flush_makes_up_for_any_fault() {
    vinka_harness::random_use::run_all(&VARIANTS, 50_000);
}
