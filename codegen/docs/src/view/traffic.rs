//! Sequences and RAM accesses, explained frame by frame.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Bus, Command, Role, Sequence, Target};
use vinka_wave::{Event, Frame, Part, Subject, Traffic, Waveform};

use super::anchor;
use super::commands::setting;
use super::errata::{Flag, flags};
use super::gallery::{Figure, Gallery, Medium};
use super::table::{Format, Table};
use crate::picture;
use crate::units::{duration, hex};

/// A run of equal words is shortened from this length on.
const FOLD_FROM: usize = 5;

#[derive(Debug, Serialize)]
pub struct TrafficView {
    id: String,
    name: String,
    doc: String,
    /// `None` if nothing is sent.
    frames: Option<Table>,
    waveform: Option<Figure>,
    flags: Vec<Flag>,
}

impl TrafficView {
    pub fn of_sequence(chip: &Chip, sequence: &Sequence, gallery: &mut Gallery) -> Self {
        let words = sequence.name.words();
        // The other sequences are single commands in a row, whose waveforms the page already has.
        let is_drawn = gallery.medium == Medium::Site || sequence.name == chip.init.name;
        let traffic = Traffic::sequence(chip, sequence);
        let (id, name) = (anchor::sequence(words), sequence.name.as_str());
        Self {
            doc: sequence.doc.clone(),
            flags: flags(chip, &Target::Sequence(words.into())),
            ..Self::new(chip, id, name, &traffic, is_drawn.then_some(gallery))
        }
    }

    /// An example of each kind of RAM access that the bus has.
    pub fn of_accesses(chip: &Chip, gallery: &mut Gallery) -> Vec<Self> {
        let view = |subject: Subject<'_>| {
            let name = match subject {
                Subject::RamWrite => "Writing RAM",
                Subject::RamRead => "Reading RAM",
                Subject::ReadModifyWrite => "Reading and writing RAM in one frame",
                Subject::Command(_) | Subject::Sequence(_) => return None,
            };
            let id = format!("access-{}", subject.name(chip));
            Some(Self::new(
                chip,
                id,
                name,
                &subject.traffic(chip),
                Some(&mut *gallery),
            ))
        };
        Subject::all(chip).filter_map(view).collect()
    }

    fn new(
        chip: &Chip,
        id: String,
        name: &str,
        traffic: &Traffic,
        gallery: Option<&mut Gallery>,
    ) -> Self {
        let has_events = !traffic.events.is_empty();
        let waveform = gallery.filter(|_| has_events).map(|gallery| {
            let canvas = picture::waveform::draw(&Waveform::new(chip, traffic, 0), "");
            gallery.add(&id, format!("Bus waveform: {name}"), &canvas)
        });
        let row = |event: &Event| match event {
            Event::Wait { ns } => vec![String::new(), format!("Wait {}", duration((*ns).into()))],
            Event::Frame(frame) => {
                let (mut phrases, data) = explain_head(chip, frame);
                phrases.extend(explain_data(data));
                vec![text(chip, frame, data), phrases.join("; ")]
            }
        };
        let columns = [("On the bus", Format::Code), ("Meaning", Format::Prose)];
        Self {
            id,
            name: name.into(),
            doc: String::new(),
            frames: has_events.then(|| Table::new(&columns, traffic.events.iter().map(row))),
            waveform,
            flags: Vec::new(),
        }
    }
}

/// Only RAM data is folded, so that an address of zero does not pass for one of its words.
fn text(chip: &Chip, frame: &Frame, data: &[Part]) -> String {
    let traffic = Traffic {
        bus: chip.bus.kind(),
        events: vec![Event::Frame(frame.clone())],
    };
    let text = traffic.to_string();
    let words: Vec<_> = text.split_whitespace().collect();
    let data_words = match chip.bus {
        Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_) => data.iter().flat_map(Part::bytes).count(),
        Bus::ThreeWire(_) => data.len(),
    };
    let (head, data) = words.split_at(words.len() - data_words);
    let runs = data.chunk_by(|a, b| a == b).map(|run| match run.len() {
        ..FOLD_FROM => run.join(" "),
        count => format!("({} × {count})", run[0]),
    });
    let words = head.iter().map(ToString::to_string).chain(runs);
    words.collect::<Vec<_>>().join(" ")
}

fn number(part: &Part) -> u32 {
    part.bits
        .iter()
        .fold(0, |number, bit| number << 1 | u32::from(*bit))
}

/// What the commands or the address say, and the RAM data after them.
fn explain_head<'a>(chip: &Chip, frame: &'a Frame) -> (Vec<String>, &'a [Part]) {
    let mut parts = frame.parts.iter();
    let mut phrases = Vec::new();
    let has_commands = match &chip.bus {
        Bus::I2c(_) | Bus::TwoWire(_) | Bus::Strobe(_) => !frame.starts_from_chip(),
        Bus::ThreeWire(wires) if parts.next().map(number) == Some(wires.command_id.bits) => true,
        Bus::ThreeWire(_) => {
            phrases.extend(
                parts
                    .next()
                    .map(|address| format!("Address {}", hex(number(address)))),
            );
            false
        }
    };
    while has_commands
        && let Some(part) = parts.next()
        && let Some(command) = chip
            .commands
            .iter()
            .find(|command| command.name.as_str() == part.label)
    {
        phrases.push(invocation(command, number(part)));
        if command.has_role(Role::RamPointer) {
            break;
        }
    }
    (phrases, parts.as_slice())
}

fn explain_data(data: &[Part]) -> Vec<String> {
    let [read, written] = [true, false].map(|from_chip| {
        let own = data.iter().filter(|part| part.from_chip == from_chip);
        own.map(|part| part.bits.len()).sum::<usize>()
    });
    let mark = if written > 0 { ", marked r" } else { "" };
    let phrases = [
        (read > 0).then(|| format!("{read} bits of RAM read{mark}")),
        (written > 0).then(|| format!("{written} bits of RAM written")),
    ];
    phrases.into_iter().flatten().collect()
}

fn invocation(command: &Command, bits: u32) -> String {
    let settings = command
        .fields
        .iter()
        .map(|field| setting(field, field.extract(bits)));
    let settings: Vec<_> = settings.collect();
    match settings[..] {
        [] => command.name.to_string(),
        _ => format!("{}: {}", command.name, settings.join(", ")),
    }
}
