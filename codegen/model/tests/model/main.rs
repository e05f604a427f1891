//! From descriptions to the model, or to errors. One binary, so that it links once.

mod diagnostics;
mod support;
