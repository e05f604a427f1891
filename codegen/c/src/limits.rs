//! What a description may have, but the C engine cannot do. It is refused, and never generated wrong.

use serde_json::Value;
use vinka_model::Problem;
use vinka_plan::glass::Values;

use crate::bus;
use crate::driver::Driver;

/// The port's delay counts microseconds in 16 bits.
const LONGEST_WAIT_US: u64 = 65_535;

/// Why there is no C driver for a description.
#[derive(Debug, Clone)]
pub struct Refusal {
    pub problem: Problem,
    /// The dotted keys that are to blame, for `Input::report_at`.
    pub keys: Vec<String>,
}

impl Refusal {
    pub(crate) fn new(problem: Problem, key: &str) -> Self {
        Self {
            problem,
            // What a glass lacks is its part's.
            keys: vec![key.into(), "chip".into()],
        }
    }
}

pub fn check(driver: &Driver<'_>) -> Result<(), Refusal> {
    let excess = of_glass(driver).or_else(|| of_part(driver));
    excess.map_or(Ok(()), Err)
}

fn refuse(key: &str, what: &str, remedy: &str) -> Option<Refusal> {
    let message = format!("the C driver cannot have {what}");
    let help = format!("{remedy}, or use the Rust driver");
    Some(Refusal::new(Problem::new(message, help), key))
}

fn of_glass(driver: &Driver<'_>) -> Option<Refusal> {
    let plan = driver.glass.as_ref()?;
    if !plan.glass.chips.is_empty() {
        let remedy = "generate a driver from a glass for each chip";
        return refuse("chips", "a glass on several chips", remedy);
    }
    for element in &plan.elements {
        if matches!(&element.values, Values::Readout(readout) if readout.separators.len() > 8) {
            let key = format!("readouts.{}.separators", element.element.name);
            let what = "more than 8 kinds of separator on a readout";
            return refuse(&key, what, "make icons of some");
        }
    }
    let mut font = plan.glyphs.iter().flat_map(|kind| &kind.font);
    if let Some((character, _)) = font.find(|(character, _)| *character >= '\u{FFFF}') {
        let key = format!("shapes.*.font.{character}");
        let what = "a character above U+FFFE in a font";
        return refuse(&key, what, "give the glyph another character");
    }
    if plan.glyphs.len() > 255 {
        let what = "more than 255 kinds of digit";
        return refuse("readouts", what, "give more digits the same shape");
    }
    None
}

fn of_part(driver: &Driver<'_>) -> Option<Refusal> {
    let chip = driver.chip;
    if chip.commands.len() > 255 {
        let remedy = "remove those that you do not send";
        return refuse("commands", "more than 255 commands", remedy);
    }
    if (driver.display).is_some_and(|(_, layout)| layout.frame_bytes >= 0x800) {
        return refuse("ram", "2 KB of RAM or more", "describe fewer addresses");
    }
    of_waits(driver)
}

fn of_waits(driver: &Driver<'_>) -> Option<Refusal> {
    let (bus, what) = (bus::view(driver), "a wait above 65 ms within a frame");
    let remedy = "check the figure's unit";
    let slow = (driver.chip.registers.iter())
        .find(|register| u64::from(register.wait_ns) > 1000 * LONGEST_WAIT_US);
    if let Some(register) = slow.filter(|_| bus["waits_for_answer"] == true) {
        return refuse(&format!("registers.{}.wait", register.name), what, remedy);
    }
    let supplies = bus["supplies"].as_array().into_iter().flatten();
    let times = supplies.filter_map(|supply| supply["times"].as_array());
    let waits = times.flatten().map(|time| &time["us"]);
    let longest = waits.chain([&bus["cs_wait_us"]]).filter_map(Value::as_u64);
    refuse("timing", what, remedy).filter(|_| longest.max() > Some(LONGEST_WAIT_US))
}
