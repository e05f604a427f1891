//! Parts: `vinka-part` and the built-in descriptions.

mod builtin;
mod catalogue;
mod layouts;
mod outline;
