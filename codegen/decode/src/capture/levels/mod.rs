//! Captures of the signals' levels: VCD files, tables of samples and sigrok sessions.

mod guess;
mod names;
mod resolution;

use super::{Capture, Choice, is_checkpoint};
use crate::Outcome;
use crate::decoder::{Decoder, Target};
use crate::place::Place;
use crate::read::{self, Channel, Flow, Halt, LevelReader, LevelSink};
use crate::source::Source;
use crate::tally::Tally;
use crate::timing::{Limits, Timing};
use crate::transport::{self, Transport};
use resolution::Intervals;

/// Each channel has its own allowance, so that a clock that never stops crowds out no other.
const PREVIEW_EDGES: usize = 1 << 15;
/// A select line may move this often as its pin is set up, long before its first frame.
const WAKING_EDGES: usize = 4;

pub struct Levels {
    read: LevelReader,
    name: String,
    channels: Vec<Channel>,
    /// Of the channels whose names are most like the bus's.
    traces: Vec<Trace>,
    sample_rate: Option<f64>,
    intervals: Intervals,
    /// How many moments had a change.
    moments: u64,
    unreadable: Option<String>,
}

/// The start of one channel.
struct Trace {
    channel: usize,
    starts_high: bool,
    /// The moments at which it moved.
    edges: Vec<u64>,
}

/// For each of the transport's signals, the trace of the channel that carries it.
pub type Wiring = Vec<Option<usize>>;

impl Levels {
    pub fn preview(read: LevelReader, source: &mut Source, target: &Target) -> Outcome<Self> {
        let preview = Self {
            read,
            name: source.console.name.into(),
            channels: Vec::new(),
            traces: Vec::new(),
            sample_rate: None,
            intervals: Intervals::default(),
            moments: 0,
            unreadable: None,
        };
        let mut sink = FirstPass {
            preview,
            target,
            last: None,
        };
        read::outcome(read(source, &mut sink))?;
        Ok(sink.preview)
    }

    fn channel(&self, trace: usize) -> &Channel {
        &self.channels[self.traces[trace].channel]
    }

    /// Another device may have filled the traces of shared wires before the chip's select first
    /// moves. If they hold nothing for the chip, they start again.
    fn make_room(&mut self, before: u64, after: u64, target: &Target) {
        let is_crowded = |trace: &Trace| trace.edges.len() > PREVIEW_EDGES / 2;
        let wakes = |(slot, trace): (usize, &Trace)| {
            (before ^ after) >> slot & 1 == 1 && trace.edges.len() < WAKING_EDGES
        };
        if self.traces.iter().enumerate().any(wakes)
            && self.traces.iter().any(is_crowded)
            && guess::choose(self, target).is_err()
        {
            for (slot, trace) in self.traces.iter_mut().enumerate() {
                if is_crowded(trace) {
                    (trace.starts_high, trace.edges) = (before >> slot & 1 == 1, Vec::new());
                }
            }
        }
    }

    /// Decodes the traces in silence, up to `most` moments at which one of them moves.
    fn replay(&self, wiring: &Wiring, target: &Target, most: usize) -> Outcome<Tally> {
        let (mut levels, mut rests) = ([true; 4], [&[][..]; 4]);
        let mut horizon = u64::MAX;
        for (signal, trace) in wiring.iter().enumerate() {
            if let Some(trace) = trace.map(|trace| &self.traces[trace]) {
                (levels[signal], rests[signal]) = (trace.starts_high, &trace.edges);
                horizon = horizon.min(*trace.edges.get(PREVIEW_EDGES - 1).unwrap_or(&u64::MAX));
            }
        }
        // On shared wires, other devices' traffic may come long before the first signal moves.
        let start = rests[0].first().copied().unwrap_or(0);
        for (level, rest) in levels.iter_mut().zip(&mut rests) {
            let early = rest
                .partition_point(|moment| *moment < start)
                .saturating_sub(2);
            (*level, *rest) = (*level ^ (early % 2 == 1), &rest[early..]);
        }
        let mut transport = transport::of(target.state.chip());
        Decoder::trial(target, |decoder| {
            for _ in 0..most {
                let next = rests.iter().filter_map(|rest| rest.first().copied()).min();
                let Some(moment) = next.filter(|moment| *moment <= horizon) else {
                    break;
                };
                let before = levels;
                for (level, rest) in levels.iter_mut().zip(&mut rests) {
                    if rest.first() == Some(&moment) {
                        (*level, *rest) = (!*level, &rest[1..]);
                    }
                }
                transport.change(before, levels, Place::default(), decoder)?;
                if decoder.tally().is_hopeless() {
                    break;
                }
            }
            transport.finish(decoder)
        })
    }
}

impl Capture for Levels {
    type Reading = Wiring;

    fn choose(&self, target: &Target) -> Outcome<Choice<Wiring>> {
        guess::choose(self, target)
    }

    fn trial(&self, wiring: &Wiring, target: &Target) -> Outcome<Tally> {
        let mut tally = self.replay(wiring, target, usize::MAX)?;
        if self.moments == 0 && self.unreadable.is_some() {
            (tally.unreadable, tally.first_unreadable) = (1, self.unreadable.clone());
        }
        Ok(tally)
    }

    fn feed(&self, wiring: &Wiring, source: &mut Source, decoder: &mut Decoder) -> Outcome {
        let transport = transport::of(decoder.chip());
        let options = decoder.options;
        let stated = options
            .sample_rate
            .or(self.sample_rate)
            .map(|rate| 1e9 / rate);
        if let Some(resolution_ns) = self.intervals.resolution_ns(stated) {
            let millivolts = options
                .supply
                .map_or(0, |volts| (volts * 1e3).round() as u32);
            let limits = Limits::new(&decoder.chip().bus, millivolts);
            decoder.check_timing(Timing::new(limits, resolution_ns));
        }
        // Only the last signal can be absent, so the others keep their places.
        let channels = wiring
            .iter()
            .flatten()
            .map(|trace| self.traces[*trace].channel);
        let mut sink = LastPass {
            channels: channels.collect(),
            transport,
            decoder,
            last: None,
        };
        read::outcome((self.read)(source, &mut sink))?;
        Ok(sink.transport.finish(sink.decoder)?)
    }
}

struct FirstPass<'a> {
    preview: Levels,
    target: &'a Target<'a>,
    last: Option<u64>,
}

impl LevelSink for FirstPass<'_> {
    fn declare(&mut self, channels: Vec<Channel>, sample_rate: Option<f64>) -> Vec<usize> {
        let signals = transport::signals(self.target);
        let mut followed: Vec<_> = (0..channels.len()).collect();
        followed.sort_by_cached_key(|channel| {
            let likeness = signals
                .iter()
                .map(|signal| names::likeness(signal, &channels[*channel]));
            // The bits of a simulation's registers are seldom a bus.
            let is_of_vector = channels[*channel].name.ends_with(']');
            (std::cmp::Reverse(likeness.max()), is_of_vector)
        });
        followed.truncate(u64::BITS as usize);
        let trace = |channel: &usize| Trace {
            channel: *channel,
            starts_high: true,
            edges: Vec::new(),
        };
        self.preview.traces = followed.iter().map(trace).collect();
        (self.preview.channels, self.preview.sample_rate) = (channels, sample_rate);
        followed
    }

    fn levels(&mut self, place: Place, levels: u64) -> Flow {
        let last = self.last.replace(levels);
        if last == Some(levels) {
            return Ok(());
        }
        let preview = &mut self.preview;
        if let Some(last) = last {
            preview.make_room(last, levels, self.target);
        }
        for (slot, trace) in preview.traces.iter_mut().enumerate() {
            match last {
                None => trace.starts_high = levels >> slot & 1 == 1,
                Some(last)
                    if (last ^ levels) >> slot & 1 == 1 && trace.edges.len() < PREVIEW_EDGES =>
                {
                    trace.edges.push(preview.moments);
                }
                Some(_) => {}
            }
        }
        if last.is_some() {
            preview.intervals.add(place.seconds);
            preview.moments += 1;
        }
        if preview.moments > PREVIEW_EDGES as u64
            && is_checkpoint(preview.moments)
            && guess::is_settled(preview, self.target)
        {
            return Err(Halt::Enough);
        }
        Ok(())
    }

    /// Any channel may be at fault here, so it matters only if nothing else is found.
    fn unreadable(&mut self, place: Place, message: &str) -> Flow {
        self.preview
            .unreadable
            .get_or_insert_with(|| format!("{place}: {message}"));
        Ok(())
    }
}

struct LastPass<'a, 'd> {
    channels: Vec<usize>,
    transport: Box<dyn Transport>,
    decoder: &'a mut Decoder<'d>,
    last: Option<transport::Levels>,
}

impl LevelSink for LastPass<'_, '_> {
    fn declare(&mut self, _: Vec<Channel>, _: Option<f64>) -> Vec<usize> {
        self.channels.clone()
    }

    fn levels(&mut self, place: Place, levels: u64) -> Flow {
        let after =
            std::array::from_fn(|slot| slot >= self.channels.len() || levels >> slot & 1 == 1);
        match self.last.replace(after) {
            Some(before) if before != after => {
                Ok(self.transport.change(before, after, place, self.decoder)?)
            }
            _ => Ok(()),
        }
    }

    fn unreadable(&mut self, place: Place, message: &str) -> Flow {
        Ok(self.decoder.unreadable(place, message)?)
    }
}
