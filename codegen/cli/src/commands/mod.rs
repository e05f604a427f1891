//! One module a subcommand, each with its `Args` and its `run`.

pub mod check;
pub mod decode;
pub mod docs;
pub mod drive;
pub mod encode;
pub mod wave;
