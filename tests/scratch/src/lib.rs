//! Every test that runs cargo does so through a [`Project`], so that they share one target folder.

mod project;
pub mod syntax;

pub use project::{Project, repository};
