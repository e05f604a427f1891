//! Tests that build a user's project. The quick tier skips every test with `with_cargo` in its path.

mod finding_the_runtime;
mod pages;
mod same_code;
