//! Prints the plan as a C driver, in a folder that is also an Arduino library and a CMake target.
//!
//! The engine is written once, as the C in `templates/`. It follows `runtime/src/engine` and
//! `runtime/src/glass`, and a test holds the two equal. The modules here give the templates the plan's
//! constants, and the few statements that come from its steps.
//!
//! This crate is internal to vinka: its API follows the generator's needs from release to release.

mod bus;
mod commands;
mod driver;
mod elements;
mod field;
mod integers;
mod limits;
mod literal;
mod names;
mod ram;
mod readouts;
mod registers;
mod spelling;
mod steps;
mod templates;
mod view;

use serde_json::Value;
use vinka_model::{Description, Fraction, Problem};
use vinka_plan::Plan;

use driver::Driver;
pub use limits::Refusal;
pub use spelling::Spelling;

/// One description's C driver.
pub struct Library {
    /// All that the templates are given.
    view: Value,
}

impl Library {
    /// A part's driver has one duty: `duty`, or else the one that the chip starts with.
    pub fn new(description: &Description, duty: Option<Fraction>) -> Result<Self, Refusal> {
        let (chip, glass) = match description {
            Description::Chip(chip) => (&**chip, None),
            Description::Glass(glass) => (&glass.chip, Some(&**glass)),
        };
        let map_at = |duty| (chip.map(duty)).map_err(|problem| Refusal::new(problem, "ram.maps"));
        let map = match (glass, duty) {
            (Some(glass), Some(duty)) if duty != glass.map.duty => {
                let message = format!("{} is at {} duty", glass.name, glass.map.duty);
                let problem = Problem::new(message, "leave out `--duty` for a glass");
                return Err(Refusal::new(problem, "duty"));
            }
            (Some(glass), _) => Some(map_at(glass.map.duty)?),
            (None, Some(duty)) => Some(map_at(duty)?),
            (None, None) => chip.display.as_ref().map(|display| display.initial_map()),
        };
        let plan = Plan::new(chip);
        let driver = Driver::new(description.name(), &plan, map, glass);
        limits::check(&driver)?;
        let view = view::of(&driver);
        Ok(Self { view })
    }

    /// Each file's path in the folder, and its text.
    pub fn files(&self) -> Vec<(String, String)> {
        templates::files(&self.view)
    }

    /// What the templates are given. The tests take the C's names from it.
    pub fn view(&self) -> &Value {
        &self.view
    }
}
