//! The decoder, on captures that these tests write after each program's layout.

mod channels;
mod framing;
mod fuzz;
mod i2c_exports;
mod keys;
mod levels;
mod long;
mod mismatch;
mod pasted;
mod pasted_cases;
mod spi_exports;
mod support;
mod text;
mod timing;
mod wave;
