//! The C drivers, as users generate, compile and run them. `tests/c` holds them equal to the Rust ones.

mod generating;
mod library;
mod microcontrollers;
#[path = "../support/mod.rs"]
mod support;
mod toolchains;
