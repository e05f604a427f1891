//! The built-in parts, as advice names them.

use vinka_model::{Builtin, Chip, Input};

const MOST_PARTS_NAMED: usize = 8;

pub fn builtin_parts() -> impl Iterator<Item = (&'static str, Chip)> {
    Builtin::parts()
        .filter_map(|part| Some((part.name, Input::builtin(part).load_chip().ok()?.value)))
}

/// Part names, as a user types them.
pub fn either<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<_> = names.map(|name| format!("`{name}`")).collect();
    let last = match names.len() {
        0 | 1 => return names.concat(),
        count if count <= MOST_PARTS_NAMED + 1 => names.remove(count - 1),
        count => format!("{} more", names.drain(MOST_PARTS_NAMED..count).count()),
    };
    format!("{} or {last}", names.join(", "))
}
