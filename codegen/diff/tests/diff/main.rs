//! What a comparison says, and that it misses nothing.

mod complete;
mod glasses;
mod parts;

use vinka_diff::{Difference, Facts};
use vinka_model::{Chip, Input};

const WIRE: &str = "### Changes the bits on the wire";
const FIRMWARE: &str = "### Breaks firmware that compiles today";
const OTHER: &str = "### Changes pins, limits or other facts";
const PROSE: &str = "### Changes only prose";

fn load(text: &str) -> Option<Chip> {
    Some(Input::text("part.toml", text).load_chip().ok()?.value)
}

fn compare(old: &Chip, new: &Chip) -> Vec<Difference> {
    Facts::of_part(old).compare(&Facts::of_part(new))
}
