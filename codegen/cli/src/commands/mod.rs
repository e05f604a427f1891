//! One module a subcommand, each with its `Args` and its `run`.

pub mod check;
pub mod docs;
pub mod encode;
