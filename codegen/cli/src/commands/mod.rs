//! One module a subcommand, each with its `Args` and its `run`.

pub mod check;
pub mod decode;
pub mod diff;
pub mod docs;
pub mod drive;
pub mod encode;
pub mod generate;
pub mod list;
pub mod new;
pub mod schema;
pub mod show;
pub mod wave;
