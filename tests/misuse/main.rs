//! Each file in `cases/` misuses a driver, and has the compiler's refusal beside it.
//!
//! This is a package of its own because trybuild builds all of its package's dependencies again.

#[test]
fn misuse_does_not_compile_with_cargo() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds instead of checking, and so evaluates constants.
    cases.pass("proper_use.rs");
    cases.compile_fail("cases/*.rs");
}
