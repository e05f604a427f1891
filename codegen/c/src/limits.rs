//! What a description may have, but the C engine cannot do. It is refused, and never generated wrong.

use vinka_model::Problem;
use vinka_plan::glass::Values;

use crate::driver::Driver;

pub fn check(driver: &Driver<'_>) -> Result<(), Problem> {
    match excess(driver) {
        None => Ok(()),
        Some(what) => Err(Problem::new(
            format!("{} has {what}, which the C driver cannot do", driver.name),
            "use the Rust driver, or change the description; for several chips, describe a glass for each",
        )),
    }
}

fn excess(driver: &Driver<'_>) -> Option<&'static str> {
    let (chip, glass) = (driver.chip, driver.glass.as_ref());
    let mut values = chip.fields().flat_map(|(_, field)| field.values());
    let elements = glass.iter().flat_map(|glass| &glass.elements);
    let mut separators = elements.filter_map(|element| match &element.values {
        Values::Readout(readout) => Some(&readout.separators),
        _ => None,
    });
    let mut fonts = (glass.iter().flat_map(|glass| &glass.glyphs)).flat_map(|kind| &kind.font);
    let found = [
        (
            glass.is_some_and(|plan| !plan.glass.chips.is_empty()),
            "several chips",
        ),
        (chip.commands.len() > 255, "more than 255 commands"),
        (
            values.any(|value| value.code > 0x7FFF),
            "a named value above 32767",
        ),
        (
            (chip.registers.iter()).any(|register| register.wait_ns > 65_000_000),
            "a register that takes more than 65 ms to answer",
        ),
        (
            driver
                .display
                .is_some_and(|(_, layout)| layout.frame_bytes >= 0x800),
            "2 KB of RAM or more",
        ),
        (
            separators.any(|marks| marks.len() > 8 || marks.iter().any(|mark| mark.0 < ' ')),
            "a readout with more than 8 kinds of separator, or with a control character as one",
        ),
        (
            fonts.any(|(character, _)| *character >= '\u{FFFF}'),
            "a character above U+FFFE in a font",
        ),
        (
            glass.is_some_and(|glass| glass.glyphs.len() > 255),
            "more than 255 kinds of digit",
        ),
    ];
    found
        .into_iter()
        .find_map(|(has, what)| has.then_some(what))
}
