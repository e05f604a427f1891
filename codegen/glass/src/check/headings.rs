//! What the words along a table's edges stand for, and which of its lines is the heading.

use vinka_read::notation::{numbered, plain};

use super::labels::{is_empty, key};

/// How the name of a row for the chip starts. The last are the prefixes of part numbers.
const CHIP_NAMES: [&str; 14] = [
    "IC", "CHIP", "DRIVER", "MCU", "CPU", "LSI", "LCD", "SEG", "ADDR", "芯片", "VK", "HT", "TM",
    "PCF",
];
/// How the chip's outputs are named in a vendor's drawing.
const OUTPUT_NAMES: [&str; 10] = [
    "SEG",
    "S",
    "ROW",
    "COM",
    "C",
    "BP",
    "GRID",
    "G",
    "公共端",
    "",
];
const PIN_NAMES: [&str; 5] = ["PIN", "引脚", "管脚", "脚位", "脚号"];

/// The 5 of `5`, `PIN5`, `#5`, `第5脚` or a spreadsheet's `5.0`.
pub(super) fn pin_number(word: &str) -> Option<u32> {
    let text = plain(word);
    let text = text.trim_matches(['#', '第', '脚']);
    let text = text.strip_suffix(".0").unwrap_or(text);
    let mut names = PIN_NAMES.iter().chain(&[""]);
    names.find_map(|name| numbered(text, name))
}

pub(super) fn seg_number(word: &str) -> Option<u32> {
    let text = plain(word);
    numbered(&text, "SEG").or(numbered(&text, "ROW"))
}

/// It counts only in a table that says that it is by SEGs.
pub(super) fn short_seg_number(word: &str) -> Option<u32> {
    numbered(&plain(word), "S")
}

/// The 3 of `S3` or `BP3`.
pub(super) fn output_number(word: &str) -> Option<u32> {
    let text = plain(word);
    OUTPUT_NAMES.iter().find_map(|name| numbered(&text, name))
}

/// Whether a line of this name lists the glass's pins.
pub(super) fn names_pins(word: &str) -> bool {
    let name = key(word);
    PIN_NAMES.iter().any(|start| name.starts_with(start)) && pin_number(word).is_none()
}

/// Whether a line of this name may list the chip's outputs.
pub(super) fn names_chip(word: &str) -> bool {
    let name = key(word);
    CHIP_NAMES.iter().any(|start| name.starts_with(start)) && !name.contains("COM")
}

/// Whether it is a pin or one of the chip's outputs.
pub(super) fn is_numbered(word: &str) -> bool {
    pin_number(word).or(output_number(word)).is_some()
}

/// Whether a row of this name belongs to the table, and so is no note.
pub(super) fn names_row(word: &str) -> bool {
    is_numbered(word) || names_pins(word) || names_chip(word) || key(word).starts_with("COM")
}

/// Whether a line heads the table, by its cells and those of the next line. What is above is a title.
pub(super) fn is_heading(cells: &[&str], next: &[&str]) -> bool {
    let columns = |cells: &[&str]| {
        let filled = cells[1..].iter().filter(|cell| !is_empty(cell));
        let numbered = filled.clone().filter(|cell| is_numbered(cell)).count();
        (numbered, filled.count())
    };
    let is_mostly_numbered = |(numbered, filled): (usize, usize)| 2 * numbered > filled;
    let (numbered, filled) = columns(cells);
    let is_as_wide = cells.len() == next.len();
    let is_pin = |cell: &&str| pin_number(cell).or(seg_number(cell)).is_some();
    let is_over_labels = !next.iter().all(is_pin);
    // One number alone may be that of a title, such as `Table 1`.
    let is_over_com = is_numbered(next[0]) && is_over_labels && (is_as_wide || is_pin(&cells[0]));
    let is_over_pins_across =
        is_mostly_numbered((numbered, filled)) && (numbered > 1 || is_over_com);
    let is_over_pins_down = cells.len() + 1 >= next.len()
        && is_pin(&next[0])
        && (is_over_labels || names_pins(cells[0]) && is_as_wide);
    let is_chip_over_pins = names_chip(cells[0]) && is_as_wide && is_mostly_numbered(columns(next));
    filled > 0 && (is_over_pins_across || is_over_pins_down || is_chip_over_pins)
}
