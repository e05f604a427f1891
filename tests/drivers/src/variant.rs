//! The list of drivers.

use std::collections::HashMap;
use std::fmt;
use std::path::Path;
use std::sync::LazyLock;

use vinka_model::chip::{FieldId, RamMap};
use vinka_model::{Chip, Input};
use vinka_runtime::tables::BusWaveform;
use vinka_sim::Sim;

use crate::call::{Call, Rig, Rigged, forget_bus_error};

pub static VARIANTS: &[Variant] = include!(concat!(env!("OUT_DIR"), "/variants.rs"));

static CHIPS: LazyLock<HashMap<&str, Chip>> = LazyLock::new(|| {
    let load = |source| Input::locate(source, Path::new("")).unwrap().load_chip();
    let sources = VARIANTS.iter().map(|variant| variant.source);
    sources
        .map(|source| (source, load(source).unwrap().value))
        .collect()
});

/// One part at one duty, blocking or async.
pub struct Variant {
    source: &'static str,
    coms: u8,
    pub is_async: bool,
    /// The part's bus waveforms, by their paths under `waves`.
    pub tables: &'static [(&'static str, BusWaveform)],
    /// Takes the most bytes that an I2C transfer may have.
    pub(crate) connect: fn(&Sim, usize) -> Box<dyn Rig>,
}

impl Variant {
    pub fn chip(&self) -> &'static Chip {
        &CHIPS[self.source]
    }

    pub fn map(&self) -> &'static RamMap {
        let mut maps = self.chip().ram.maps.iter();
        maps.find(|map| map.coms() == self.coms).unwrap()
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mode = if self.is_async { "async" } else { "blocking" };
        write!(f, "{} at 1/{} duty, {mode}", self.chip().name, self.coms)
    }
}
