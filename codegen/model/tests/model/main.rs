//! From descriptions to the model, or to errors. One binary, so that it links once.

mod diagnostics;
mod glass;
mod limits;
mod mutations;
mod part;
mod read;
mod support;
