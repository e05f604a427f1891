//! Each file in `cases/` misuses a driver, and has the compiler's refusal beside it.

#[test]
fn misuse_does_not_compile_with_cargo() {
    let cases = trybuild::TestCases::new();
    // With a case that passes, trybuild builds instead of checking, and so evaluates constants.
    cases.pass("tests/misuse/proper_use.rs");
    cases.compile_fail("tests/misuse/cases/*.rs");
}
