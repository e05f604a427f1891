//! Waveforms of the four buses, and the files that programs make of them. It shares nothing with
//! `vinka wave`.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

#[derive(Clone)]
pub struct Wave {
    pub names: Vec<String>,
    /// Nanoseconds, and the levels from then on: bit `n` is channel `n`.
    pub moments: Vec<(u64, u32)>,
    now: u64,
}

impl Wave {
    /// Every channel starts high.
    pub fn new(names: &[&str]) -> Self {
        Self {
            names: names.iter().map(ToString::to_string).collect(),
            moments: vec![(0, (1 << names.len()) - 1)],
            now: 0,
        }
    }

    /// Waits, and then sets a channel.
    pub fn set(&mut self, after_ns: u64, channel: usize, level: bool) {
        self.now += after_ns;
        let last = self.moments.last().unwrap().1;
        let levels = last & !(1 << channel) | u32::from(level) << channel;
        self.moments
            .pop_if(|(at, _)| *at == self.now && levels != last);
        self.moments
            .extend((levels != last).then_some((self.now, levels)));
    }

    /// `S`, `P`, hex bytes with `N` after one that is not acknowledged, and loose bits after `b`.
    pub fn i2c(symbols: &str, period_ns: u64) -> Self {
        let (mut wave, tenth) = (Self::new(&["SCL", "SDA"]), period_ns / 10);
        for symbol in symbols.split_whitespace() {
            let is_idle = wave.moments.last().unwrap().1 == 3;
            let bits = match symbol {
                "S" if is_idle && wave.is_after_stop() => String::new(),
                "S" => "1".into(),
                "P" => "0".into(),
                _ if symbol.starts_with('b') => symbol[1..].into(),
                _ => format!("{:08b}{}", byte(&symbol[..2]), symbol.len() - 2),
            };
            for bit in bits.chars() {
                wave.set(4 * tenth, 0, false);
                wave.set(tenth, 1, bit == '1');
                wave.set(5 * tenth, 0, true);
            }
            if let "S" | "P" = symbol {
                wave.set(period_ns, 1, symbol == "P");
            }
        }
        wave
    }

    fn is_after_stop(&self) -> bool {
        matches!(self.moments[..], [_] | [.., (_, 1), (_, 3)])
    }

    /// A frame a line, with `r` before bits that are read.
    pub fn three_wire(frames: &str, period_ns: u64) -> Self {
        Self::selected(&["CS", "WR", "DATA", "RD"], frames, period_ns)
    }

    /// A frame a line, in hex.
    pub fn strobe(frames: &str, period_ns: u64) -> Self {
        let frames: Vec<_> = frames.lines().map(low_first).collect();
        Self::selected(&["STB", "CLK", "DIO"], &frames.join("\n"), period_ns)
    }

    fn selected(names: &[&str], frames: &str, period_ns: u64) -> Self {
        let mut wave = Self::new(names);
        for frame in frames.lines() {
            wave.set(2 * period_ns, 0, false);
            for word in frame.split_whitespace() {
                let (clock, half) = if word.starts_with('r') {
                    (3, period_ns)
                } else {
                    (1, period_ns / 2)
                };
                for bit in word.trim_start_matches('r').chars() {
                    wave.set(half, clock, false);
                    wave.set(0, 2, bit == '1');
                    wave.set(half, clock, true);
                }
            }
            wave.set(period_ns, 0, true);
        }
        wave
    }

    /// A frame a line, in hex.
    pub fn two_wire(frames: &str, period_ns: u64) -> Self {
        let (mut wave, half) = (Self::new(&["SCLK", "DIN"]), period_ns / 2);
        for frame in frames.lines() {
            wave.set(period_ns, 1, false);
            // The last is the STOP's spare clock.
            for bit in low_first(frame).chars().chain(['0']) {
                wave.set(half, 0, false);
                wave.set(0, 1, bit == '1');
                wave.set(half, 0, true);
            }
            wave.set(half, 1, true);
        }
        wave
    }

    /// Without its first moments, so that it starts with the levels that they leave.
    pub fn skip(mut self, moments: usize) -> Self {
        self.moments.drain(..moments);
        self
    }

    /// With the channels of both.
    pub fn beside(&self, other: &Self) -> Self {
        let mut times: Vec<_> = self
            .moments
            .iter()
            .chain(&other.moments)
            .map(|(at, _)| *at)
            .collect();
        times.sort_unstable();
        times.dedup();
        let both = |at| (at, self.at(at) | other.at(at) << self.names.len());
        Self {
            names: [&self.names[..], &other.names].concat(),
            now: self.now.max(other.now),
            moments: times.into_iter().map(both).collect(),
        }
    }

    /// A channel that toggles this often for as long as the wave lasts.
    pub fn with_clock(&self, half_ns: u64) -> Self {
        let mut clock = Self::new(&["XTAL"]);
        (0..self.now / half_ns).for_each(|count| clock.set(half_ns, 0, count % 2 == 1));
        self.beside(&clock)
    }

    /// All of it, this much later.
    pub fn after(mut self, ns: u64) -> Self {
        self.moments[1..].iter_mut().for_each(|(at, _)| *at += ns);
        self.now += ns;
        self
    }

    /// These of its channels, in this order, as `D0`, `D1` and so on.
    pub fn probed(&self, channels: &[usize]) -> Self {
        let pick = |levels: u32| {
            (0..)
                .zip(channels)
                .map(|(bit, channel)| (levels >> channel & 1) << bit)
                .sum()
        };
        Self {
            names: (0..channels.len())
                .map(|index| format!("D{index}"))
                .collect(),
            moments: self
                .moments
                .iter()
                .map(|(at, levels)| (*at, pick(*levels)))
                .collect(),
            now: self.now,
        }
    }

    fn at(&self, ns: u64) -> u32 {
        self.moments[self.moments.partition_point(|(at, _)| *at <= ns).max(1) - 1].1
    }

    pub fn samples(&self, hertz: u64) -> impl Iterator<Item = (f64, u32)> {
        let time = move |sample| sample as f64 * 1e9 / hertz as f64;
        (0..self.now * hertz / 1_000_000_000 + 3)
            .map(move |sample| (time(sample), self.at(time(sample) as u64)))
    }

    /// As an analyzer at this rate sees it, with times rounded to nanoseconds.
    pub fn sampled(&self, hertz: u64) -> Self {
        let mut moments: Vec<_> = self
            .samples(hertz)
            .map(|(ns, levels)| (ns.round() as u64, levels))
            .collect();
        moments.dedup_by_key(|(_, levels)| *levels);
        Self {
            moments,
            ..self.clone()
        }
    }

    /// The levels as cells of a row.
    pub fn cells(&self, levels: u32, delimiter: &str) -> String {
        let cells: Vec<_> = (0..self.names.len())
            .map(|bit| (levels >> bit & 1).to_string())
            .collect();
        cells.join(delimiter)
    }

    /// A line for each moment.
    pub fn rows(&self, row: impl Fn(u64, u32) -> String) -> String {
        self.moments
            .iter()
            .map(|(at, levels)| row(*at, *levels) + "\n")
            .collect()
    }

    pub fn logic_csv(&self) -> String {
        let rows =
            self.rows(|at, levels| format!("{:.9},{}", at as f64 / 1e9, self.cells(levels, ",")));
        format!("Time [s],{}\n{rows}", self.names.join(","))
    }

    /// The identifiers are `!`, `"`, `#` and so on.
    pub fn vcd(&self) -> String {
        let channels = || ('!'..).zip(&self.names);
        let variables: String = channels()
            .map(|(id, name)| format!("$var wire 1 {id} {name} $end\n"))
            .collect();
        let changes = self.rows(|at, levels| {
            let changes = channels()
                .enumerate()
                .map(|(bit, (id, _))| format!(" {}{id}", levels >> bit & 1));
            format!("#{at}{}", changes.collect::<String>())
        });
        format!("$timescale 1 ns $end\n{variables}$enddefinitions $end\n{changes}")
    }

    /// A sigrok session at 1 MHz, whose channels are the last bits of each sample.
    pub fn session(&self, sample_bytes: usize, chunk_bytes: usize) -> Vec<u8> {
        let first = sample_bytes * 8 - self.names.len();
        let probes = (first + 1..)
            .zip(&self.names)
            .map(|(number, name)| format!("probe{number}={name}\n"));
        let metadata = format!(
            "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\n\
             total analog=1\n{}analog40=VDD\nunitsize={sample_bytes}\n",
            probes.collect::<String>()
        );
        let sample = |(_, levels): (f64, u32)| {
            (levels << first)
                .to_le_bytes()
                .into_iter()
                .take(sample_bytes)
        };
        let samples: Vec<u8> = self.samples(1_000_000).flat_map(sample).collect();
        let chunks = (1..)
            .zip(samples.chunks(chunk_bytes))
            .map(|(number, chunk)| (format!("logic-1-{number}"), chunk));
        let mut files: Vec<_> = chunks.collect();
        // By name, which is not their order: 1, 10, 11, 2.
        files.sort();
        files.extend([
            ("metadata".into(), metadata.as_bytes()),
            ("analog-1-40-1".into(), &[0; 64][..]),
        ]);
        archive(&files)
    }
}

pub fn archive(files: &[(String, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn byte(hex: &str) -> u8 {
    u8::from_str_radix(hex, 16).unwrap()
}

fn low_first(frame: &str) -> String {
    frame
        .split_whitespace()
        .map(|hex| format!("{:08b}", byte(hex).reverse_bits()))
        .collect()
}

/// A part on each bus, with some traffic as text and as a wave, and the cells that then show.
pub struct Case {
    pub part: &'static str,
    pub text: &'static str,
    pub wave: Wave,
    pub visible: serde_json::Value,
}

pub const THREE_WIRE: &str = "100 000000010 000000110\n101 000010 1000 0001\n";
pub const TWO_WIRE: &str = "40\nC1 01 80\n8F\n";
pub const STROBE: &str = "03\n40\nC0 01 02 80\n8F\n";

pub fn cases() -> [Case; 4] {
    use serde_json::json;
    let case = |part, text, wave, visible| Case {
        part,
        text,
        wave,
        visible,
    };
    [
        case(
            "vkl060",
            "EA C8\n0B 81",
            Wave::i2c("S 7C EA C8 P S 7C 0B 81 P", 20_000),
            json!([[11, 0], [12, 3]]),
        ),
        case(
            "vk1128c",
            THREE_WIRE,
            Wave::three_wire(THREE_WIRE, 20_000),
            json!([[2, 0], [3, 3]]),
        ),
        case(
            "vk1640",
            TWO_WIRE,
            Wave::two_wire(TWO_WIRE, 20_000),
            json!([[1, 2], [8, 3]]),
        ),
        case(
            "vk1628",
            STROBE,
            Wave::strobe(STROBE, 20_000),
            json!([[1, 1], [8, 2], [10, 1]]),
        ),
    ]
}
