//! From a name or a path to a part or a glass.

use std::fmt;
use std::path::Path;

use vinka_model::{Description, Input};

/// No part has that name, its description cannot be read or has mistakes, or it cannot join the bus.
#[derive(Clone, PartialEq, Eq)]
pub struct LoadError(pub(crate) String);

pub(crate) fn load(part: &str) -> Result<Description, LoadError> {
    let input = Input::locate(part, Path::new("")).map_err(|why| LoadError(why.to_string()))?;
    let loaded = input
        .with_drawing_reader(vinka_svg::read)
        .load()
        .map_err(|why| LoadError(why.to_string()))?;
    Ok(loaded.value)
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

// `unwrap` prints with `Debug`, and the drawn source lines must stay readable there.
impl fmt::Debug for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}
