//! One driver among all that a description gives.

use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use vinka_model::chip::{Field, FieldId, FieldKind, RamMap, Role};
use vinka_model::{Chip, Description, Glass, Input};
use vinka_runtime::tables::BusWaveform;
use vinka_sim::Sim;

use crate::{Cell, Connect};

/// A part at one duty, or a glass, in one mode.
pub struct Variant {
    chip: Arc<Chip>,
    glass: Option<Arc<Glass>>,
    pub mode: Mode,
    /// The part's bus waveforms, by their paths under `waves`.
    pub tables: &'static [(&'static str, BusWaveform)],
    pub(crate) connect: Connect,
    wired: OnceLock<BTreeSet<Cell>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mode {
    /// One over the duty, or 0 for a part without a display.
    pub coms: u8,
    pub is_async: bool,
    /// Whether three wires are on an SPI device.
    pub is_spi: bool,
}

pub(crate) fn load(source: &str) -> (Chip, Option<Glass>) {
    let input = Input::locate(source, Path::new("")).unwrap();
    match input.load().unwrap().value {
        Description::Chip(chip) => (*chip, None),
        Description::Glass(glass) => (glass.chip.clone(), Some(*glass)),
    }
}

impl Variant {
    /// For the glue.
    pub fn all(
        source: &str,
        tables: &'static [(&'static str, BusWaveform)],
        modes: &[(Mode, Connect)],
    ) -> Vec<Self> {
        let (chip, glass) = load(source);
        let (chip, glass) = (Arc::new(chip), glass.map(Arc::new));
        let variant = |&(mode, connect): &(Mode, Connect)| Self {
            chip: Arc::clone(&chip),
            glass: glass.clone(),
            mode,
            tables,
            connect,
            wired: OnceLock::new(),
        };
        modes.iter().map(variant).collect()
    }

    pub fn chip(&self) -> &Chip {
        &self.chip
    }

    pub fn glass(&self) -> Option<&Arc<Glass>> {
        self.glass.as_ref()
    }

    pub fn has_display(&self) -> bool {
        self.chip.display.is_some()
    }

    pub fn map(&self) -> &RamMap {
        let mut maps = self.chip.maps().iter();
        maps.find(|map| map.coms() == self.mode.coms).unwrap()
    }

    /// The cells that reach the glass.
    pub(crate) fn wired(&self) -> &BTreeSet<Cell> {
        self.wired.get_or_init(|| match &self.glass {
            Some(glass) => glass.labels.iter().map(|(_, cell)| *cell).collect(),
            None if !self.has_display() => BTreeSet::new(),
            None => self.map().cells().collect(),
        })
    }

    /// The chip, just after power-on.
    pub fn sim(&self) -> Sim {
        Sim::from_chip(self.chip().clone())
    }

    pub fn can_read_ram(&self) -> bool {
        self.has_display() && self.chip.bus.is_readable() && !self.mode.is_spi
    }

    /// Every field that has a setter.
    pub fn setters(&self) -> impl Iterator<Item = (FieldId, &Field)> {
        self.chip.fields().filter(|(_, field)| has_setter(field))
    }

    /// Each of their codes. Of a wide number, it gives some at either end.
    pub fn setting_codes(&self) -> Vec<(FieldId, u32)> {
        let pairs = |(id, field)| codes(field).into_iter().map(move |code| (id, code));
        self.setters().flat_map(pairs).collect()
    }
}

pub(crate) fn has_setter(field: &Field) -> bool {
    field.is_setting() && field.role != Some(Role::Duty)
}

pub(crate) fn codes(field: &Field) -> Vec<u32> {
    match &field.kind {
        FieldKind::Switch { .. } => vec![0, 1],
        FieldKind::Choice(values) => values.iter().map(|value| value.code).collect(),
        FieldKind::Number { min, max } => {
            let is_near_an_end = |code: &u32| code - min < 3 || max - code < 3;
            (*min..=*max).filter(is_near_an_end).collect()
        }
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.glass().map_or(&self.chip.name, |glass| &glass.name);
        let mode = if self.mode.is_async {
            "async"
        } else {
            "blocking"
        };
        let bus = if self.mode.is_spi { ", on SPI" } else { "" };
        match self.mode.coms {
            0 => write!(f, "{name}, {mode}"),
            coms => write!(f, "{name} at 1/{coms} duty, {mode}{bus}"),
        }
    }
}
