//! From descriptions to the model, or to errors. One binary, so that it links once.

mod builtin;
mod catalogue;
mod diagnostics;
mod drawings;
mod extends;
mod layouts;
mod limits;
mod mutations;
mod names;
mod outline;
mod pasted;
mod printed_tables;
mod saved;
mod support;
