//! The C driver, which the site shows beside the Rust one. The Markdown is a Rust crate's, and lacks it.

use serde::Serialize;
use vinka_c::{Library, Refusal, Spelling};
use vinka_model::chip::{Field, RamMap, Role};
use vinka_model::{Chip, Description};

use super::gallery::Medium;

#[derive(Debug, Default, Serialize)]
pub struct CView {
    /// Why there is no C driver. If so, the rest is empty.
    refusal: String,
    example: String,
    config_type: Option<String>,
    reads_switch: String,
    /// With `#seg` and `#com` for the cell.
    set_cell: String,
}

impl CView {
    pub fn new(description: Description, medium: Medium) -> (Self, Option<Spelling>) {
        match (medium == Medium::Site).then(|| Library::new(&description, None)) {
            None => (Self::default(), None),
            Some(Err(Refusal { problem, .. })) => {
                let refusal = format!("No C is shown, since {}.", problem.message);
                (
                    Self {
                        refusal,
                        ..Self::default()
                    },
                    None,
                )
            }
            Some(Ok(library)) => {
                let c = Spelling::new(library);
                let view = Self {
                    refusal: String::new(),
                    example: c.example(),
                    config_type: c.config_type(),
                    reads_switch: c.reads_switch(),
                    set_cell: c.set_cell("#seg", "#com"),
                };
                (view, Some(c))
            }
        }
    }
}

/// The flag that gives a C driver this code of a duty field, if the part has several duties.
pub fn duty_flag(chip: &Chip, field: &Field, code: u32) -> Option<String> {
    let is_choice = field.role == Some(Role::Duty) && chip.maps().len() > 1;
    let code = field.value(code).filter(|_| is_choice)?.code;
    let mut maps = chip.maps().iter();
    maps.find(|map| map.duty_code == Some(code)).map(flag_for)
}

pub fn flag_for(map: &RamMap) -> String {
    format!("--duty {}", map.duty)
}
