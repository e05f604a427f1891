//! The C drivers, as users generate, compile and run them. `tests/drivers` holds their traffic equal to Rust's.

mod generating;
mod library;
mod microcontrollers;
mod readouts;
#[path = "../support/mod.rs"]
mod support;
mod toolchains;
