//! Which channel carries which signal: by their names, or else by trying each way to wire them.

use vinka_model::suggestion;

use super::names::{self, Likeness};
use super::{Choice, Levels, PREVIEW_EDGES, Wiring};
use crate::decoder::Target;
use crate::tally::Tally;
use crate::transport::{self, Signal};
use crate::{Error, Outcome, read};

/// The ways to wire them grow with the cube of this.
const MOST_CANDIDATES: usize = 16;
const TRIAL_MOMENTS: usize = 6000;
/// An optional signal is sought for only this many of the best wirings.
const FINALISTS: usize = 24;

struct Trial {
    wiring: Wiring,
    tally: Tally,
    /// How many of its channels have their signal's name in theirs.
    hints: usize,
}

/// What a trial has shown, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    None,
    FramesForOthers,
    FramesForChip,
    GoodFrames,
}

pub fn choose(preview: &Levels, target: &Target) -> Outcome<Choice<Wiring>> {
    let signals = transport::signals(target);
    let named = signals.iter().map(|signal| named(preview, signal));
    let named = named.collect::<Outcome<Vec<_>>>()?;
    let by_name: Wiring = named.iter().map(|traces| traces.first().copied()).collect();
    let is_all_named = signals
        .iter()
        .zip(&named)
        .all(|(signal, traces)| traces.len() == 1 || (traces.is_empty() && signal.is_optional));
    let mut best = search(preview, target, &signals, &named)?;
    let tally = |wiring: &Wiring| {
        let tally = preview.replay(wiring, target, TRIAL_MOMENTS);
        tally.unwrap_or_default()
    };
    let is_poor = |tally: Tally| tally.bad + tally.truncated > tally.good + tally.addressed;
    // One name may mislead, as a simulation's own `clk` does. So may all, if two probes are swapped.
    for ignored in (0..signals.len()).map(Some).chain([None]) {
        let kept = signals
            .iter()
            .zip(&named)
            .enumerate()
            .map(|(index, (signal, traces))| {
                let is_kept =
                    signal.typed.is_some() || ignored.is_some_and(|ignored| ignored != index);
                if is_kept { traces.clone() } else { Vec::new() }
            });
        let kept: Vec<_> = kept.collect();
        if kept == named || best.as_ref().is_some_and(|best| !is_poor(tally(best))) {
            continue;
        }
        let is_last_hope = best.is_none() && ignored.is_none();
        let other = match search(preview, target, &signals, &kept) {
            Err(_) if is_all_named || !is_last_hope => None,
            found => found?,
        };
        best = other
            .filter(|other| is_last_hope || tally(other).fits())
            .or(best);
    }
    let wiring = match best {
        Some(wiring) => wiring,
        None if is_all_named => by_name,
        None => return Err(no_traffic(preview, target, &signals)),
    };
    let guessed = (0..signals.len()).filter(|signal| named[*signal] != wiring[*signal].as_slice());
    let guessed: Vec<_> = guessed
        .filter_map(|signal| {
            let channel = names::unique(preview.channel(wiring[signal]?), &preview.channels);
            Some(format!(
                "{} is `{channel}`",
                signals[signal].name.to_uppercase()
            ))
        })
        .collect();
    let assumed = (!guessed.is_empty()).then(|| format!("by the traffic, {}", guessed.join(", ")));
    Ok(Choice::new(wiring, assumed))
}

/// Whether reading on would change nothing.
pub fn is_settled(preview: &Levels, target: &Target) -> bool {
    let is_full = |trace: &usize| preview.traces[*trace].edges.len() == PREVIEW_EDGES;
    choose(preview, target).is_ok_and(
        |Choice {
             reading, assumed, ..
         }| {
            let tally = preview.replay(&reading, target, TRIAL_MOMENTS);
            tally.is_ok_and(|tally| tally.is_convincing())
                || (assumed.is_empty() && reading.iter().flatten().any(is_full))
        },
    )
}

/// The traces whose channels have the signal's name, or the one that the user gave for it.
fn named(preview: &Levels, signal: &Signal) -> Outcome<Vec<usize>> {
    let likeness = |trace: &usize| names::likeness(signal, preview.channel(*trace));
    let traces = 0..preview.traces.len();
    let best = traces.clone().map(|trace| likeness(&trace)).max();
    match (best.filter(|best| *best >= Likeness::Same), &signal.typed) {
        (Some(best), _) => Ok(traces.filter(|trace| likeness(trace) == best).collect()),
        (None, None) => Ok(Vec::new()),
        (None, Some(typed)) => {
            let known = traces.map(|trace| &*preview.channel(trace).name);
            Err(Error::new(
                format!("{} has no channel named `{typed}`", preview.name),
                format!(
                    "name one with `--{}`: {}",
                    signal.name,
                    suggestion(typed, known)
                ),
            ))
        }
    }
}

/// The best wiring that keeps to `allowed`, where that names any traces for a signal.
fn search(
    preview: &Levels,
    target: &Target,
    signals: &[Signal],
    allowed: &[Vec<usize>],
) -> Outcome<Option<Wiring>> {
    let moving = (0..preview.traces.len()).filter(|trace| !preview.traces[*trace].edges.is_empty());
    let moving: Vec<_> = moving.take(MOST_CANDIDATES).collect();
    let extend = |wiring: &Wiring| -> Vec<Wiring> {
        let traces = Some(&allowed[wiring.len()]).filter(|traces| !traces.is_empty());
        let traces = traces
            .unwrap_or(&moving)
            .iter()
            .take(MOST_CANDIDATES)
            .map(|trace| Some(*trace));
        let free = traces.filter(|trace| !wiring.contains(trace));
        free.map(|trace| [wiring, &[trace][..]].concat()).collect()
    };
    let try_all = |wirings: Vec<Wiring>| {
        let trials = wirings
            .into_iter()
            .map(|wiring| Trial::run(preview, target, signals, wiring));
        let mut trials = trials.collect::<Outcome<Vec<_>>>()?;
        trials.sort_by_key(|trial| std::cmp::Reverse(trial.score()));
        Outcome::Ok(trials)
    };
    let mut wirings = vec![Wiring::new()];
    for (signal, allowed) in signals.iter().zip(allowed) {
        if signal.is_optional && allowed.is_empty() {
            let finalists = try_all(wirings)?.into_iter().take(FINALISTS);
            let both = |trial: Trial| {
                [
                    vec![[&trial.wiring, &[None][..]].concat()],
                    extend(&trial.wiring),
                ]
            };
            wirings = finalists.flat_map(both).flatten().collect();
        } else {
            wirings = wirings.iter().flat_map(extend).collect();
        }
    }
    let trials = try_all(wirings)?;
    let Some(best) = trials
        .first()
        .filter(|best| best.evidence() > Evidence::None)
    else {
        return Ok(None);
    };
    match trials.iter().find(|other| other.rivals(best)) {
        None => Ok(Some(best.wiring.clone())),
        Some(rival) => {
            let [one, other] = [best, rival].map(|trial| flags(preview, signals, &trial.wiring));
            Err(Error::new(
                format!(
                    "{} has traffic for the {} on more than one set of channels",
                    preview.name,
                    target.state.chip().name
                ),
                format!("give `{one}`, or `{other}`"),
            ))
        }
    }
}

impl Trial {
    fn run(preview: &Levels, target: &Target, signals: &[Signal], wiring: Wiring) -> Outcome<Self> {
        let is_hinted = |(signal, trace): &(&Signal, &Option<usize>)| {
            trace.is_some_and(|trace| {
                names::likeness(signal, preview.channel(trace)) > Likeness::None
            })
        };
        Ok(Self {
            tally: preview.replay(&wiring, target, TRIAL_MOMENTS)?,
            hints: signals.iter().zip(&wiring).filter(is_hinted).count(),
            wiring,
        })
    }

    fn evidence(&self) -> Evidence {
        match &self.tally {
            tally if tally.is_convincing() => Evidence::GoodFrames,
            tally if !tally.is_addressed() => Evidence::None,
            tally if tally.frames > 0 => Evidence::FramesForChip,
            _ => Evidence::FramesForOthers,
        }
    }

    fn score(&self) -> (Evidence, i64, u64, usize) {
        let tally = &self.tally;
        let sound = (tally.good + tally.addressed) as i64 - (tally.bad + tally.truncated) as i64;
        (self.evidence(), sound, tally.good_bits, self.hints)
    }

    /// Whether it is another chip or bus that is as sound, or a reading that is just as good.
    fn rivals(&self, best: &Self) -> bool {
        let is_as_sound = self.evidence() == best.evidence() && self.tally.bad <= best.tally.bad;
        let is_other_bus =
            self.wiring[0] != best.wiring[0] && self.tally.bad * 10 <= self.tally.good;
        is_as_sound
            && self.tally.digest != best.tally.digest
            && self.hints >= best.hints
            && (is_other_bus || self.score() == best.score())
    }
}

fn flags(preview: &Levels, signals: &[Signal], wiring: &Wiring) -> String {
    let flags = signals.iter().zip(wiring).filter_map(|(signal, trace)| {
        let name = names::unique(preview.channel((*trace)?), &preview.channels);
        let is_plain = name
            .chars()
            .all(|c| c.is_alphanumeric() || "_.".contains(c));
        let quote = if is_plain { "" } else { "\"" };
        Some(format!("--{} {quote}{name}{quote}", signal.name))
    });
    flags.collect::<Vec<_>>().join(" ")
}

fn no_traffic(preview: &Levels, target: &Target, signals: &[Signal]) -> Error {
    let (name, chip) = (&preview.name, target.state.chip());
    let moving = (0..preview.traces.len()).filter(|trace| !preview.traces[*trace].edges.is_empty());
    let skipped = preview.channels.len() - preview.traces.len()
        + moving.clone().skip(MOST_CANDIDATES).count();
    let moving: Vec<_> = moving
        .map(|trace| format!("`{}`", preview.channel(trace).name))
        .take(MOST_CANDIDATES)
        .collect();
    let required = signals.iter().filter(|signal| !signal.is_optional);
    let flags: Vec<_> = required
        .map(|signal| format!("`--{}`", signal.name))
        .collect();
    let bus = chip.bus.kind().name();
    match &preview.unreadable {
        Some(cause) if moving.is_empty() => Error::new(format!("{name}, {cause}"), read::FORMATS),
        _ if skipped > 0 => Error::new(
            format!(
                "{name} has too many channels to try: {skipped} of {} were skipped, and the rest carry no {bus} traffic",
                preview.channels.len()
            ),
            format!("name the channels with {}", flags.join(", ")),
        ),
        _ if moving.len() < flags.len() => Error::new(
            format!(
                "the {bus} bus of the {} needs {} channels that move, and {name} has {}",
                chip.name,
                flags.len(),
                moving.len()
            ),
            "capture all of its signals, while the firmware writes to the display",
        ),
        _ => Error::new(
            format!(
                "no channels of {name} carry {bus} traffic that the {} would take",
                chip.name
            ),
            format!(
                "name the channels with {}; those that move are {}",
                flags.join(", "),
                moving.join(", ")
            ),
        ),
    }
}
