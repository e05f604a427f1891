//! What a comparison says, and that it misses nothing.

mod complete;
mod parts;

use vinka_diff::{Difference, Facts};
use vinka_model::{Chip, Input};

fn load(text: &str) -> Option<Chip> {
    Some(Input::text("part.toml", text).load_chip().ok()?.value)
}

fn compare(old: &Chip, new: &Chip) -> Vec<Difference> {
    Facts::of_part(old).compare(&Facts::of_part(new))
}
