//! From an SPI analyzer's words back to the bits of frames.
//!
//! An export does not say how wide the analyzer's words are or which bit came first, and some do
//! not say where frames end. Each likely setting is tried.

use std::io;

use super::{Assembler, Capture, Choice, Export};
use crate::decoder::{Decoder, Target};
use crate::options::{BitOrder, Options};
use crate::place::Place;
use crate::read::{Finding, SpiSymbol, Symbol};
use crate::report::Trouble;
use crate::tally::Tally;
use crate::timing::duration;
use crate::transport::{Levels, Transport};
use crate::{Error, Outcome};

/// Times between words that differ by less are taken to be of one kind.
const LEAST_JUMP: f64 = 1.15;
const MOST_PAUSES_TRIED: usize = 5;
const LINES: [&str; 2] = ["MOSI", "MISO"];

#[derive(Clone)]
pub struct Reading {
    analyzer: String,
    /// Among `LINES`.
    line: usize,
    word_bits: u8,
    order: BitOrder,
    /// The time between two words that starts a frame, where the export marks none.
    pause: Option<f64>,
}

/// The words on one line of one analyzer.
struct Stream<'a> {
    analyzer: &'a str,
    line: usize,
    words: Vec<(u64, &'a Finding)>,
    has_boundaries: bool,
}

pub fn choose(preview: &Export, target: &Target) -> Outcome<Choice<super::Reading>> {
    let (chip, options) = (target.state.chip(), target.options);
    let orders = match (options.bit_order, chip.bus.kind().sends_bytes_low_first()) {
        (Some(order), _) => vec![order],
        (None, true) => vec![BitOrder::Lsb, BitOrder::Msb],
        (None, false) => vec![BitOrder::Msb, BitOrder::Lsb],
    };
    let streams = streams(preview, options);
    let mut best = None::<(Reading, &Stream, Tally)>;
    // From the likeliest on, so the first that explains every bit wins.
    'search: for stream in &streams {
        for reading in stream.readings(&orders, options) {
            let tally = preview.trial(&super::Reading::Spi(reading.clone()), target)?;
            if best
                .as_ref()
                .is_none_or(|(.., best)| tally.good_share() > best.good_share())
            {
                let is_whole = tally.good > 0 && tally.good_bits == tally.bits;
                best = Some((reading, stream, tally));
                if is_whole {
                    break 'search;
                }
            }
        }
    }
    let is_told = options.force || options.word_bits.is_some();
    let has_lost_frames = best.as_ref().is_some_and(|(_, stream, tally)| {
        // On a bus of bytes, RAM data follows its address in one frame.
        let is_suspect = tally.bad > 0 || tally.has_ram_address && stream.may_be_words(&streams);
        let are_alone = is_suspect && tally.frames == stream.words.len() as u64;
        let is_unmarked = !stream.has_boundaries && stream.words[0].1.time.is_none();
        is_unmarked || chip.bus.carries_bytes() && are_alone
    });
    match best {
        Some((reading, stream, tally)) if tally.is_convincing() && !has_lost_frames || is_told => {
            let assumed = reading.assumed(stream, &streams, options);
            let is_sure = stream.has_boundaries
                && !stream.may_be_words(&streams)
                && tally.good_bits == tally.bits;
            Ok(Choice {
                reading: super::Reading::Spi(reading),
                assumed,
                is_sure,
            })
        }
        Some((_, stream, _)) => Err(Error::new(
            format!(
                "the SPI words of {} make no frames that the {} would take",
                preview.name, chip.name
            ),
            match stream.has_boundaries && !has_lost_frames {
                true => {
                    "set the analyzer to 1 bit a word, read as the clock rises; or export the digital channels"
                }
                false => {
                    "the export does not say where frames end: export the digital channels, Logic 2's \
                          data table, or sigrok's transfers (`-A spi=mosi-transfer`)"
                }
            },
        )),
        None => Err(match &options.analyzer {
            Some(name) => Error::new(
                format!(
                    "{} has no SPI words from an analyzer named `{name}`",
                    preview.name
                ),
                "leave out `--analyzer` to try each one",
            ),
            None => Error::new(format!("{} holds no SPI words", preview.name), POLARITY),
        }),
    }
}

const POLARITY: &str =
    "set the analyzer to the level at which the clock rests, and to read as it rises";

/// The name of a decoder stands for each of its rows.
fn is_named(analyzer: &str, name: &str) -> bool {
    let rest = analyzer.strip_prefix(name);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([' ', ':']))
}

/// Those that mark their frames come first.
fn streams<'a>(preview: &'a Export, options: &Options) -> Vec<Stream<'a>> {
    let mut streams = Vec::<Stream>::new();
    for finding in &preview.findings {
        let analyzer = finding.analyzer.as_str();
        if options
            .analyzer
            .as_ref()
            .is_some_and(|name| !is_named(analyzer, name))
        {
            continue;
        }
        if streams.iter().all(|stream| stream.analyzer != analyzer) {
            let stream = |line| Stream {
                analyzer,
                line,
                words: Vec::new(),
                has_boundaries: false,
            };
            streams.extend((0..LINES.len()).map(stream));
        }
        for stream in streams
            .iter_mut()
            .filter(|stream| stream.analyzer == analyzer)
        {
            match finding.symbol {
                Symbol::Spi(SpiSymbol::Boundary) => stream.has_boundaries = true,
                Symbol::Spi(SpiSymbol::Word(words)) => {
                    stream.words.extend(words[stream.line].zip(Some(finding)))
                }
                _ => {}
            }
        }
    }
    streams.retain(|stream| !stream.words.is_empty());
    streams.sort_by_key(|stream| {
        (
            !stream.has_boundaries,
            stream.analyzer.to_uppercase().contains("MISO"),
        )
    });
    streams
}

impl Stream<'_> {
    /// sigrok-cli prints a word just as it prints a transfer of one word, so such lines are in a
    /// stream of each kind.
    fn may_be_words(&self, all: &[Self]) -> bool {
        let decoder = self.analyzer.strip_suffix(" transfer");
        let is_twin = |other: &Self| {
            other.analyzer.strip_suffix(" data") == decoder && other.words.len() == self.words.len()
        };
        let mut pairs = self.words.windows(2);
        decoder.is_some()
            && self.words.len() > 1
            && pairs.all(|pair| pair[0].1.place.line != pair[1].1.place.line)
            && all.iter().any(is_twin)
    }

    fn readings(&self, orders: &[BitOrder], options: &Options) -> Vec<Reading> {
        let all = self.words.iter().fold(1, |all, (word, _)| all | word);
        let least = all.ilog2() as u8 + 1;
        let widths = match options.word_bits {
            Some(bits) => vec![bits],
            // As bytes, ones and zeros would pass for a run of commands whose bits are all 0.
            None if least == 1 => vec![1, 8],
            // A few more than the words need, in case their top bits were never set.
            None => [least.next_multiple_of(8)]
                .into_iter()
                .chain(least..=(least + 3).min(64))
                .collect(),
        };
        let mut readings = Vec::new();
        for pause in self.pauses() {
            for (word_bits, order) in widths
                .iter()
                .flat_map(|bits| orders.iter().map(move |order| (*bits, *order)))
            {
                // Read low bit first, a guessed width would add zeros that can pass for any frame's end.
                if options.word_bits.is_none()
                    && order == BitOrder::Lsb
                    && word_bits > least
                    && word_bits % 8 != 0
                {
                    continue;
                }
                readings.push(Reading {
                    analyzer: self.analyzer.into(),
                    line: self.line,
                    word_bits,
                    order,
                    pause,
                });
            }
        }
        readings
    }

    /// Where the times between words jump most; then no pause at all, and one after each word.
    fn pauses(&self) -> Vec<Option<f64>> {
        if self.has_boundaries {
            return vec![None];
        }
        let gaps = self
            .words
            .windows(2)
            .filter_map(|pair| Some(pair[1].1.time? - pair[0].1.time?));
        let mut gaps: Vec<_> = gaps.filter(|gap| *gap > 0.0).collect();
        gaps.sort_by(f64::total_cmp);
        let mut jumps: Vec<_> = gaps
            .windows(2)
            .filter(|pair| pair[1] >= pair[0] * LEAST_JUMP)
            .collect();
        jumps.sort_by(|a, b| (b[1] / b[0]).total_cmp(&(a[1] / a[0])));
        jumps.truncate(MOST_PAUSES_TRIED);
        // Frames that were joined can still pass for RAM data, so the shortest pause goes first.
        jumps.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let pauses = jumps
            .iter()
            .map(|pair| Some(pair[0].midpoint(pair[1]).min(pair[0] * 2.0)));
        pauses.chain([None, Some(f64::NEG_INFINITY)]).collect()
    }
}

impl Reading {
    fn assumed(&self, stream: &Stream, all: &[Stream], options: &Options) -> Vec<String> {
        let mut assumed = Vec::new();
        if options.analyzer.is_none() && all.iter().any(|other| other.analyzer != self.analyzer) {
            assumed.push(format!(
                "the traffic is that of `{}` (see `--analyzer`)",
                self.analyzer
            ));
        }
        if stream.may_be_words(all) {
            assumed.push(
                "each word is taken as a frame; if this is `mosi-data`, which has no frame ends, \
                 export `-A spi=mosi-transfer`"
                    .into(),
            );
        }
        if self.line > 0 {
            assumed.push(format!("the traffic is on {}", LINES[self.line]));
        }
        if options.word_bits.is_none() || options.bit_order.is_none() {
            let (end, flag) = match self.order {
                BitOrder::Msb => ("most", "msb"),
                BitOrder::Lsb => ("least", "lsb"),
            };
            assumed.push(match self.word_bits {
                1 => "the analyzer's words are single bits (`--word-bits 1`)".into(),
                bits => format!(
                    "the analyzer's words have {bits} bits, {end} significant first (`--word-bits {bits} \
                     --bit-order {flag}`); it drops any bits that follow a frame's last whole word"
                ),
            });
        }
        if !stream.has_boundaries && stream.words.len() > 1 {
            let has_seconds = stream.words[0].1.place.seconds.is_some();
            let guess = match self.pause {
                None => "all its words are one frame".into(),
                Some(..0.0) => "each word is one".into(),
                Some(pause) if has_seconds => format!(
                    "one starts wherever words are {} apart or more",
                    duration(pause * 1e9)
                ),
                Some(pause) => {
                    format!("one starts wherever words are {pause:.0} samples apart or more")
                }
            };
            assumed.push(format!("the export marks no frames, so {guess}"));
        }
        assumed
    }
}

/// Moves a transport's signals as the analyzer must have seen them move.
pub struct Frames {
    reading: Reading,
    transport: Box<dyn Transport>,
    levels: Levels,
    last_time: Option<f64>,
}

impl Frames {
    pub fn new(reading: Reading, transport: Box<dyn Transport>) -> Self {
        Self {
            reading,
            transport,
            levels: [true; 4],
            last_time: None,
        }
    }

    fn drive(
        &mut self,
        select: bool,
        clock: bool,
        data: bool,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let before = std::mem::replace(&mut self.levels, [select, clock, data, true]);
        self.transport.change(before, self.levels, place, decoder)
    }

    fn word(&mut self, word: u64, finding: &Finding, decoder: &mut Decoder) -> io::Result<()> {
        let last = std::mem::replace(&mut self.last_time, finding.time);
        let gap = finding.time.zip(last).map_or(0.0, |(now, last)| now - last);
        if self.reading.pause.is_some_and(|pause| gap >= pause) {
            self.finish(decoder)?;
        }
        let width = self.reading.word_bits;
        if word.checked_shr(width.into()).is_some_and(|rest| rest > 0) {
            let message = format!("0x{word:X} is wider than {width} bits; give `--word-bits`");
            return decoder.unreadable(finding.place, &message);
        }
        for index in 0..width {
            let bit = match self.reading.order {
                BitOrder::Msb => width - 1 - index,
                BitOrder::Lsb => index,
            };
            for clock in [false, true] {
                self.drive(false, clock, word >> bit & 1 == 1, finding.place, decoder)?;
            }
        }
        Ok(())
    }
}

impl Assembler for Frames {
    fn take(&mut self, finding: &Finding, decoder: &mut Decoder) -> io::Result<()> {
        match finding.symbol {
            _ if finding.analyzer != self.reading.analyzer => Ok(()),
            Symbol::Spi(SpiSymbol::Boundary) => self.finish(decoder),
            Symbol::Spi(SpiSymbol::Word(words)) => match words[self.reading.line] {
                Some(word) => self.word(word, finding, decoder),
                None => Ok(()),
            },
            Symbol::Spi(SpiSymbol::WrongPolarity) => {
                let message = format!("the analyzer dropped a frame; {POLARITY}");
                decoder.warn(finding.place, Trouble::Truncated, &message)
            }
            Symbol::I2c(_) | Symbol::Unreadable(_) => Ok(()),
        }
    }

    fn finish(&mut self, decoder: &mut Decoder) -> io::Result<()> {
        self.drive(true, true, true, Place::default(), decoder)
    }
}
