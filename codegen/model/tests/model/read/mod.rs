//! Files, inheritance and notations: `vinka-read`.

mod extends;
mod names;
mod pasted;
mod saved;
