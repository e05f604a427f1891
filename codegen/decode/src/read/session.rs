//! sigrok sessions: a ZIP archive of `metadata` and of the samples, in `logic-1-1`, `logic-1-2` …

use std::collections::HashMap;
use std::io::{BufReader, Read, Seek};

use zip::ZipArchive;

use super::time::sample_rate;
use super::{Channel, Flow, LevelSink};
use crate::place::Place;
use crate::source::Source;
use crate::{Error, Outcome};

/// Samples pack a thousandfold, so a small file can take minutes.
const MOST_UNPACKED_BYTES: u64 = 1_000_000_000;
const MOST_METADATA_BYTES: u64 = 1 << 20;
const WIDEST_SAMPLE: usize = 64;
/// Samples that are compared at once, to pass quickly over a bus at rest.
const STRIDE: usize = 64;

struct Metadata {
    /// What the files of samples are named after.
    stem: String,
    sample_bytes: usize,
    sample_rate: Option<f64>,
    /// Each with its bit in a sample.
    channels: Vec<(usize, Channel)>,
}

pub fn read(source: &mut Source, sink: &mut dyn LevelSink) -> Flow {
    let name = source.console.name;
    let most = if source.is_forced {
        u64::MAX
    } else {
        MOST_UNPACKED_BYTES
    };
    source.keep_whole(most)?;
    let mut archive =
        ZipArchive::new(BufReader::new(source)).map_err(|error| damaged(name, error))?;
    let metadata = Metadata::read(&mut archive, name)?;
    let chunks = chunks(&mut archive, &metadata.stem, name)?;
    let size = chunks
        .iter()
        .fold(0, |sum: u64, (_, size)| sum.saturating_add(*size));
    if size > most {
        let (size, most) = (size as f64 / 1e9, most as f64 / 1e9);
        return Err(Error::new(
            format!("{name} unpacks to {size:.2} GB of samples, and the limit is {most} GB"),
            "save only the range between the cursors in PulseView, or give `--force`",
        )
        .into());
    }
    let (bits, channels): (Vec<_>, _) = metadata.channels.into_iter().unzip();
    let followed = sink.declare(channels, metadata.sample_rate);
    let width = metadata.sample_bytes;
    let place = |sample: u64| match metadata.sample_rate {
        Some(rate) => Place::default().at(Some(sample as f64 / rate)),
        None => Place::default(),
    };
    // It starts with the last sample of the previous block, then any part of the next one.
    let (mut block, mut count) = (Vec::new(), 0_u64);
    for (index, size) in chunks {
        let chunk = archive
            .by_index(index)
            .map_err(|error| damaged(name, error))?;
        // One more byte than it claims reaches its end, where the checksum is tested.
        let mut chunk = chunk.take(size.saturating_add(1));
        loop {
            match chunk.by_ref().take(1 << 16).read_to_end(&mut block) {
                Ok(0) => break,
                Ok(_) if chunk.limit() > 0 => {}
                Ok(_) => {
                    return sink.unreadable(place(count), "the samples exceed their stated size");
                }
                Err(error) => {
                    return sink
                        .unreadable(place(count), &format!("the samples are damaged: {error}"));
                }
            }
            let mut at = if count == 0 { 0 } else { width };
            while let Some(sample) = block.get(at..at + width) {
                let repeats = |samples: usize| {
                    let run = block.get(at..at + samples * width);
                    at > 0 && run.is_some_and(|run| block[at - width..].starts_with(run))
                };
                let step = if repeats(STRIDE) { STRIDE } else { 1 };
                if !repeats(1) {
                    let is_high =
                        |channel: &usize| sample[bits[*channel] / 8] >> (bits[*channel] % 8) & 1;
                    let levels = followed.iter().rev().map(is_high);
                    sink.levels(
                        place(count),
                        levels.fold(0, |all, level| all << 1 | u64::from(level)),
                    )?;
                }
                (at, count) = (at + step * width, count + step as u64);
            }
            block.drain(..at.saturating_sub(width));
        }
    }
    Ok(())
}

impl Metadata {
    fn read(archive: &mut ZipArchive<impl Read + Seek>, name: &str) -> Outcome<Self> {
        let mut bytes = Vec::new();
        let Ok(file) = archive.by_name("metadata") else {
            return Err(Error::new(
                format!("{name} is a ZIP archive, but no sigrok session"),
                "from Logic's .sal, DSView's .dsl or a spreadsheet, export the channels as CSV",
            ));
        };
        let read = file.take(MOST_METADATA_BYTES).read_to_end(&mut bytes);
        read.map_err(|error| damaged(name, error))?;
        let text = String::from_utf8_lossy(&bytes);
        let mut devices = text.split("[device ").map(|section| {
            let pairs = section.lines().filter_map(|line| line.split_once('='));
            pairs
                .map(|(key, value)| (key.trim(), value.trim()))
                .collect::<HashMap<_, _>>()
        });
        let Some(device) = devices.find(|device| device.contains_key("capturefile")) else {
            return Err(no_logic(name));
        };
        let sample_bytes = device.get("unitsize").and_then(|size| size.parse().ok());
        let Some(sample_bytes @ 1..=WIDEST_SAMPLE) = sample_bytes else {
            return Err(damaged(name, "its metadata has no valid `unitsize`"));
        };
        let channels = (0..sample_bytes * 8).filter_map(|bit| {
            let name = device.get(format!("probe{}", bit + 1).as_str())?;
            Some((bit, Channel::named(&name.replace("\\s", " "))))
        });
        Ok(Self {
            stem: device["capturefile"].into(),
            sample_bytes,
            sample_rate: device.get("samplerate").and_then(|rate| sample_rate(rate)),
            channels: channels.collect(),
        })
    }
}

/// The index and the unpacked size of each file of samples, in order. Early sessions have just one.
fn chunks(
    archive: &mut ZipArchive<impl Read + Seek>,
    stem: &str,
    name: &str,
) -> Outcome<Vec<(usize, u64)>> {
    let numbered = (1..).map_while(|number| archive.index_for_name(&format!("{stem}-{number}")));
    let indices: Vec<_> = match archive.index_for_name(stem) {
        Some(only) => vec![only],
        None => numbered.collect(),
    };
    let mut chunks = Vec::new();
    let mut present = 0;
    for index in 0..archive.len() {
        let file = archive
            .by_index_raw(index)
            .map_err(|error| damaged(name, error))?;
        present += usize::from(file.name_raw().starts_with(stem.as_bytes()));
    }
    match indices.len() {
        _ if present == 0 => return Err(no_logic(name)),
        count if count < present => {
            return Err(damaged(name, format!("it lacks `{stem}-{}`", count + 1)));
        }
        _ => {}
    }
    for index in indices {
        let file = archive
            .by_index_raw(index)
            .map_err(|error| damaged(name, error))?;
        chunks.push((index, file.size()));
    }
    Ok(chunks)
}

fn damaged(name: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(
        format!("{name} is not a whole sigrok session: {cause}"),
        "save or copy it again",
    )
}

fn no_logic(name: &str) -> Error {
    Error::new(
        format!("{name} is a sigrok session with no logic channels"),
        "capture the bus on digital inputs, or convert the analog channels to logic in PulseView \
         and export those as VCD",
    )
}
