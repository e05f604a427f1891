//! The facts that head a part's page and make its row in the index.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Bounds, Bus, LimitRole, Package, Standing};

use super::errata::Flag;
use crate::units::{hex, list};

#[derive(Debug, Serialize)]
pub struct Summary {
    pub name: String,
    /// Its file on the site.
    pub page: String,
    pub text: String,
    datasheet: String,
    bus: String,
    /// SEG × COM, at each duty.
    sizes: Vec<String>,
    duties: Vec<String>,
    biases: String,
    packages: Vec<String>,
    /// Empty if unknown.
    supply: String,
    errata: usize,
    unverified: Vec<Flag>,
}

impl Summary {
    pub fn new(chip: &Chip) -> Self {
        let maps = &chip.ram.maps;
        let mut biases = chip.biases.clone();
        biases.sort();
        let supplies = chip
            .limits
            .iter()
            .filter(|limit| limit.role == Some(LimitRole::Supply));
        let unverified = chip
            .errata
            .iter()
            .filter(|erratum| erratum.standing == Standing::Unverified);
        Self {
            name: chip.name.to_string(),
            page: page_of(&chip.name),
            text: chip.summary.clone(),
            datasheet: chip.datasheet.clone(),
            bus: match &chip.bus {
                Bus::I2c(i2c) => format!("I2C at {}", hex(i2c.address)),
                Bus::ThreeWire(_) => "Three-wire".into(),
                Bus::TwoWire(_) => "Two-wire".into(),
                Bus::Strobe(_) => "STB/CLK/DIO".into(),
            },
            sizes: maps
                .iter()
                .map(|map| format!("{} × {}", map.segs.len(), map.coms()))
                .collect(),
            duties: maps.iter().map(|map| map.duty.to_string()).collect(),
            biases: list(biases),
            packages: chip.packages.iter().map(package_title).collect(),
            supply: list(supplies.flat_map(|limit| &limit.rows).filter_map(range)),
            errata: chip.errata.len(),
            unverified: unverified.map(Flag::new).collect(),
        }
    }
}

/// The file of a part's or a glass's page.
pub fn page_of(name: &vinka_model::Name) -> String {
    match name.words() {
        // No name has a hyphen, so this cannot clash either.
        "index" => "index-part.html".into(),
        words => format!("{words}.html"),
    }
}

pub fn package_title(package: &Package) -> String {
    match package.part.as_str() {
        "" => package.name.to_string(),
        part => format!("{} ({part})", package.name),
    }
}

fn range(bounds: &Bounds) -> Option<String> {
    match (&bounds.min, &bounds.max) {
        (Some(min), Some(max)) => Some(format!("{min} to {max}")),
        (Some(min), None) => Some(format!("at least {min}")),
        (None, Some(max)) => Some(format!("at most {max}")),
        (None, None) => bounds.typ.as_ref().map(ToString::to_string),
    }
}
