//! The model as the templates see it. Every string is plain text, which the templates escape.

pub mod anchor;
mod board;
mod bus;
mod codes;
mod commands;
mod drive;
mod errata;
mod flag;
mod gallery;
mod glass;
mod glass_preview;
mod in_c;
mod limits;
mod packages;
mod prose;
mod ram;
mod registers;
mod scan;
mod script;
mod summary;
mod table;
mod to_complete;
mod topic;
mod traffic;

use serde::Serialize;
use vinka_model::chip::Drives;
use vinka_model::{Chip, Description};
use vinka_rust::spelling;

use board::BoardView;
use bus::BusView;
use commands::CommandView;
pub use commands::value_name;
use drive::DriveView;
use errata::{ErratumView, NoteView};
pub use gallery::{Gallery, Medium};
pub use glass::GlassView;
use in_c::CView;
pub use prose::title;
use ram::RamView;
pub use summary::Summary;
use table::Table;
pub use to_complete::ToComplete;
use topic::Topic;

#[derive(Debug, Serialize)]
pub struct PartView {
    pub summary: Summary,
    crate_name: String,
    /// The blocking one and the async one.
    drivers: [String; 2],
    /// What the examples call the driver.
    variable: &'static str,
    example: Option<String>,
    c: CView,
    /// For the site's scripts.
    script: serde_json::Value,
    commands: Vec<CommandView>,
    codes: Table,
    resets: Table,
    registers: Vec<Topic>,
    bus: BusView,
    ram: Option<RamView>,
    sequences: Vec<Topic>,
    board: BoardView,
    has_pinout: bool,
    packages: Vec<Topic>,
    characteristics: Vec<Topic>,
    /// An LCD part has the first, and an LED part the second.
    drive: Option<DriveView>,
    scan: Option<Topic>,
    /// Those that are not for the board.
    notes: Vec<NoteView>,
    errata: Vec<ErratumView>,
}

impl PartView {
    pub fn new(chip: &Chip, gallery: &mut Gallery) -> Self {
        let plan = &vinka_plan::Plan::new(chip);
        let display = chip.display.as_ref();
        let driving = |drives| display.filter(|display| display.drives == drives);
        let mut packages = packages::other_names(chip);
        packages
            .extend((0..chip.packages.len()).map(|index| packages::topic(chip, index, gallery)));
        let mut characteristics = limits::sections(chip, gallery);
        characteristics.extend(chip.tables.iter().map(|table| Topic::of_table(chip, table)));
        let notes = chip.notes.iter().filter(|note| !note.is_for_board);
        let (c_view, c) = CView::new(Description::Chip(chip.clone().into()), gallery.medium);
        let c = c.as_ref();
        Self {
            summary: Summary::new(chip),
            crate_name: spelling::crate_name(chip),
            drivers: spelling::drivers(chip),
            variable: spelling::variable(chip),
            example: vinka_rust::example(chip),
            c: c_view,
            script: script::part(chip, c),
            commands: (0..chip.commands.len())
                .map(|index| CommandView::new(plan, index, c, gallery))
                .collect(),
            codes: codes::codes(plan),
            resets: codes::resets(plan),
            registers: chip
                .registers
                .iter()
                .map(|register| registers::topic(plan, register, c, gallery))
                .collect(),
            bus: BusView::new(plan, gallery),
            ram: display.map(|display| RamView::new(plan, display, c.is_some(), gallery)),
            sequences: plan
                .procedures()
                .map(|procedure| traffic::sequence(plan, procedure, gallery))
                .collect(),
            board: BoardView::new(chip, gallery),
            has_pinout: chip.packages.iter().any(|package| package.twin.is_empty()),
            packages,
            characteristics,
            drive: driving(Drives::Lcd).map(|display| DriveView::new(chip, display, gallery)),
            scan: driving(Drives::Led).map(|display| scan::topic(chip, display, gallery)),
            notes: notes.map(|note| NoteView::new(chip, note)).collect(),
            errata: chip
                .errata
                .iter()
                .map(|erratum| ErratumView::new(chip, erratum))
                .collect(),
        }
    }
}
