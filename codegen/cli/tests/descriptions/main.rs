//! The commands that take a description to a crate, and the manual's pages about them.

mod check;
mod circles;
mod committed;
mod diff;
mod docs;
mod encode;
mod generate;
mod heirs;
mod list;
mod manual;
mod modules;
mod new;
mod project;
mod release;
mod schema;
mod several_chips;
#[path = "../support/mod.rs"]
mod support;
mod unknown;
mod usage;
mod warnings;
mod with_cargo;
