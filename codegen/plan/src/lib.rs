//! The `Chip` says what the datasheet says. The [`Plan`] says what a driver does with it, as plain
//! data that knows no language: one back end prints it, and another interprets it.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod framing;
pub mod glass;
mod layout;
mod procedure;
mod sequence;
mod settings;
mod start_up;

pub use framing::{Framing, Header, Lead, Page};
pub use layout::{Layout, Positions};
pub use procedure::{Procedure, Step};
pub use settings::{Change, Effect, Settings};

use vinka_model::Chip;

/// Commands and fields go by their indices in `chip`.
#[derive(Debug, Clone)]
pub struct Plan<'a> {
    pub chip: &'a Chip,
    pub framing: Framing,
    pub settings: Settings,
    /// One for each of the chip's RAM maps.
    pub layouts: Vec<Layout<'a>>,
    /// What `init` and `recover` send, once the settings are remembered.
    pub start_up: Procedure<'a>,
    pub sleep: Procedure<'a>,
    pub wake: Procedure<'a>,
    pub other_sequences: Vec<Procedure<'a>>,
}

impl<'a> Plan<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        let framing = Framing::new(chip);
        let layouts = chip.ram.maps.iter().map(|map| Layout::new(map, &framing));
        let (settings, start_up) = start_up::plan(chip);
        let ([sleep, wake], other_sequences) = sequence::plan(chip, &settings);
        Self {
            chip,
            layouts: layouts.collect(),
            framing,
            settings,
            start_up,
            sleep,
            wake,
            other_sequences,
        }
    }

    /// The start-up, `sleep` and `wake`, then the other sequences.
    pub fn procedures(&self) -> impl Iterator<Item = &Procedure<'a>> {
        [&self.start_up, &self.sleep, &self.wake]
            .into_iter()
            .chain(&self.other_sequences)
    }
}
