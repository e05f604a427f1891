//! The model as the templates see it. Every string is plain text, which the templates escape.

pub mod anchor;
mod bus;
mod calculator;
mod commands;
mod drive;
mod errata;
mod gallery;
mod glass;
mod glass_preview;
mod limits;
mod packages;
mod prose;
mod ram;
mod summary;
mod table;
mod traffic;

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Note, Standing};
use vinka_rust::RustName;

use bus::BusView;
use commands::CommandView;
pub use commands::symbols;
use drive::DriveView;
use errata::ErratumView;
pub use gallery::{Gallery, Medium};
pub use glass::GlassView;
use limits::LimitsView;
use packages::PackageView;
pub use packages::pin_runs;
pub use prose::title;
use prose::{NoteView, TableView};
use ram::RamView;
pub use summary::Summary;
use traffic::TrafficView;

#[derive(Debug, Serialize)]
pub struct PartView {
    pub summary: Summary,
    crate_name: String,
    driver: String,
    example: String,
    bus: BusView,
    commands: Vec<CommandView>,
    ram: RamView,
    packages: Vec<PackageView>,
    sequences: Vec<TrafficView>,
    limits: Vec<LimitsView>,
    tables: Vec<TableView>,
    drive: DriveView,
    /// The notes that are inferred or unverified. They head the page, as they qualify all of it.
    doubts: Vec<NoteView>,
    /// The other notes.
    notes: Vec<NoteView>,
    errata: Vec<ErratumView>,
}

impl PartView {
    pub fn new(chip: &Chip, gallery: &mut Gallery) -> Self {
        let plan = &vinka_plan::Plan::new(chip);
        let is_doubt = |note: &&Note| {
            matches!(
                note.standing,
                Standing::Twin | Standing::Inferred | Standing::Unverified
            )
        };
        let (doubts, notes): (Vec<_>, Vec<_>) = chip.notes.iter().partition(is_doubt);
        Self {
            summary: Summary::new(chip),
            crate_name: chip.name.member(),
            driver: chip.name.type_name(),
            example: vinka_rust::example(chip),
            bus: BusView::new(plan, gallery),
            commands: (0..chip.commands.len())
                .map(|index| CommandView::new(plan, index, gallery))
                .collect(),
            ram: RamView::new(chip, gallery),
            packages: (0..chip.packages.len())
                .map(|index| PackageView::new(chip, index, gallery))
                .collect(),
            sequences: plan
                .procedures()
                .map(|sequence| TrafficView::of_sequence(plan, sequence, gallery))
                .collect(),
            limits: limits::sections(chip),
            tables: chip.tables.iter().map(TableView::new).collect(),
            drive: DriveView::new(chip, gallery),
            doubts: doubts.into_iter().map(NoteView::new).collect(),
            notes: notes.into_iter().map(NoteView::new).collect(),
            errata: chip
                .errata
                .iter()
                .map(|erratum| ErratumView::new(chip, erratum))
                .collect(),
        }
    }
}
