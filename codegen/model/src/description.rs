use vinka_read::Name;

use crate::{Chip, Glass};

/// Whichever of the two a file describes.
#[derive(Debug, Clone)]
pub enum Description {
    Chip(Box<Chip>),
    Glass(Box<Glass>),
}

impl Description {
    pub fn name(&self) -> &Name {
        match self {
            Self::Chip(chip) => &chip.name,
            Self::Glass(glass) => &glass.name,
        }
    }
}
