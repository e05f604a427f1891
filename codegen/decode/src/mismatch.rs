//! One message for the wrong file or the wrong part, in place of one for each line.

use std::sync::Arc;

use vinka_model::Problem;
use vinka_model::chip::BusKind;

use crate::capture::{Capture, Choice};
use crate::decoder::Target;
use crate::parts::{builtin_parts, either};
use crate::tally::Tally;
use crate::{Error, Outcome, read};

/// Fewer problems than this are short enough to list.
const MANY_BAD_FRAMES: u64 = 20;
const MANY_UNREADABLE_LINES: u64 = 5;

/// Chooses a reading, or says which parts on other buses have one.
pub fn choose<C: Capture>(capture: &C, target: &Target) -> Outcome<Choice<C::Reading>> {
    capture.choose(target).map_err(|error| {
        let given_bus = target.state.chip().bus.kind();
        match (
            error,
            fitting_parts(capture, target, |kind| kind != given_bus),
        ) {
            (Error::Input(Problem { message, help }), Some(parts)) => {
                Error::new(message, format!("{parts}; otherwise, {help}"))
            }
            (error, _) => error,
        }
    })
}

/// Refuses a capture whose start is mostly problems. For one with a few, it may return advice.
pub fn check<C: Capture>(
    capture: &C,
    reading: &C::Reading,
    target: &Target,
    name: &str,
) -> Outcome<Option<String>> {
    if target.options.force {
        return Ok(None);
    }
    let tally = capture.trial(reading, target)?;
    let Tally {
        good,
        bad,
        unreadable,
        skipped,
        ..
    } = tally;
    let is_wrong_file = (unreadable > 0
        && good + skipped + tally.unanswered + tally.partly_read == 0)
        || (unreadable >= MANY_UNREADABLE_LINES && unreadable > good + skipped && !tally.is_c);
    let is_suspect = bad >= 2 && bad * 4 > good;
    if !is_wrong_file && !is_suspect && tally.frames + skipped > 0 {
        // Two wires without addresses look like I2C frames for other devices.
        let given_bus = target.state.chip().bus.kind();
        let on_other_buses = || fitting_parts(capture, target, |kind| kind != given_bus);
        return Ok((tally.frames == 0).then(on_other_buses).flatten());
    }
    let fitting =
        fitting_duty(capture, reading, target).or_else(|| fitting_parts(capture, target, |_| true));
    let (message, help) = if is_wrong_file {
        let first = tally.first_unreadable.unwrap_or_default();
        (
            format!(
                "{name} is no capture of the {}: {first}",
                target.state.chip().name
            ),
            read::FORMATS,
        )
    } else if bad >= MANY_BAD_FRAMES && (fitting.is_some() || !tally.is_convincing()) {
        let message = format!(
            "the {} would not take {bad} of the first {} frames of {name}; the first problem is: {}",
            target.state.chip().name,
            tally.frames,
            tally.first_problem.unwrap_or_default()
        );
        (
            message,
            "check that this is the right part, and that the capture has several samples in each clock pulse",
        )
    } else {
        return Ok(fitting);
    };
    let help = fitting.unwrap_or_else(|| help.into());
    Err(Error::new(
        message,
        format!("{help}; `--force` decodes it anyway"),
    ))
}

fn fitting_duty<C: Capture>(capture: &C, reading: &C::Reading, target: &Target) -> Option<String> {
    let fitting = target.state.chip().maps().iter().find(|map| {
        let mut other = target.clone();
        other.state.assume_duty(map);
        capture
            .trial(reading, &other)
            .is_ok_and(|tally| tally.fits())
    });
    fitting.map(|map| format!("the traffic fits with `--duty {}`", map.duty))
}

fn fitting_parts<C: Capture>(
    capture: &C,
    target: &Target,
    is_tried: impl Fn(BusKind) -> bool,
) -> Option<String> {
    // Finding a reading is the slow step, so the parts of a bus share the first that is found.
    let mut readings: Vec<(BusKind, Option<C::Reading>)> = Vec::new();
    let mut fitting = Vec::new();
    for (name, chip) in builtin_parts().filter(|(_, chip)| is_tried(chip.bus.kind())) {
        let (kind, other) = (chip.bus.kind(), Target::of(Arc::new(chip), target.options));
        if readings.iter().all(|(known, _)| *known != kind) {
            readings.push((
                kind,
                capture.choose(&other).ok().map(|choice| choice.reading),
            ));
        }
        let reading = readings
            .iter()
            .find(|(known, _)| *known == kind)
            .and_then(|(_, reading)| reading.as_ref());
        let tally = reading.and_then(|reading| capture.trial(reading, &other).ok());
        fitting.extend(tally.filter(Tally::fits).map(|tally| (tally.bad, name)));
    }
    let fewest = fitting.iter().map(|(bad, _)| *bad).min()?;
    let best = fitting
        .iter()
        .filter(|(bad, _)| *bad == fewest)
        .map(|(_, name)| *name);
    Some(format!("the traffic fits {}", either(best)))
}
