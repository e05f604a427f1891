//! What the tests of the three ways in share with those that run the `vinka` command.

mod project;
pub mod syntax;

pub use project::{Project, repository};
