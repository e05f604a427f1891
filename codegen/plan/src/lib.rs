//! The `Chip` says what the datasheet says. The [`Plan`] says what a driver does with it, as plain
//! data that knows no language: one back end prints it, and another interprets it.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod display;
mod framing;
pub mod glass;
mod layout;
mod procedure;
mod register;
mod sequence;
mod settings;
mod start_up;
mod word;

pub use display::Display;
pub use framing::{Framing, Header, Lead, Page, RamFraming};
pub use layout::{Layout, Positions};
pub use procedure::{Procedure, Step};
pub use register::RegisterRead;
pub use settings::{
    Change, ConfigMember, Effect, Reset, Setting, Settings, Slot, Switch, Trigger, has_setter,
};
pub use start_up::StartUp;
pub use word::{Run, Source, Word, runs};

use vinka_model::Chip;
use vinka_model::chip::FieldId;

/// Commands and fields go by their indices in `chip`.
#[derive(Debug, Clone)]
pub struct Plan<'a> {
    pub chip: &'a Chip,
    pub framing: Framing,
    pub settings: Settings,
    pub display: Option<Display<'a>>,
    /// One for each of the chip's registers.
    pub reads: Vec<RegisterRead<'a>>,
    /// What a flush does when it trusts nothing that was sent.
    pub restore: Vec<Step>,
    /// A part with a display has all of these three.
    pub start_up: Option<StartUp<'a>>,
    pub sleep: Option<Procedure<'a>>,
    pub wake: Option<Procedure<'a>>,
    pub other_sequences: Vec<Procedure<'a>>,
}

impl<'a> Plan<'a> {
    pub fn new(chip: &'a Chip) -> Self {
        let init = chip.init.as_ref();
        let (settings, steps) = start_up::plan(chip, init.map_or(&[], |init| &init.steps));
        let display = Display::new(chip, &settings, &steps);
        let restore = start_up::restore(&settings, display.as_ref());
        let ([sleep, wake], other_sequences) = sequence::plan(chip, &settings);
        let reads = (chip.registers.iter()).map(|read| RegisterRead::new(chip, &settings, read));
        Self {
            chip,
            framing: Framing::new(chip),
            reads: reads.collect(),
            start_up: init.map(|sequence| StartUp::new(Procedure { sequence, steps }, &restore)),
            settings,
            display,
            restore,
            sleep,
            wake,
            other_sequences,
        }
    }

    /// For a caller who holds a glass or a RAM map, which only a part with a display has.
    pub fn expect_display(&self) -> &Display<'a> {
        self.display.as_ref().expect("the part has a display")
    }

    /// The start-up, `sleep` and `wake`, then the other sequences.
    pub fn procedures(&self) -> impl Iterator<Item = &Procedure<'a>> {
        let start_up = self.start_up.iter().map(|start_up| &start_up.procedure);
        start_up
            .chain(&self.sleep)
            .chain(&self.wake)
            .chain(&self.other_sequences)
    }

    /// The fields that the caller decides, with their codes: the default configuration, and the
    /// duty that a driver starts with.
    pub fn default_inputs(&self) -> Vec<(FieldId, u32)> {
        let config = self.settings.config.iter();
        let duty = (self.display.as_ref())
            .and_then(|display| display.duty.zip(display.initial_map.duty_code));
        let config = config.map(|member| (member.field, member.default));
        config.chain(duty).collect()
    }
}
