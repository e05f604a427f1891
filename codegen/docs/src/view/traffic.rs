//! Sequences and RAM accesses, explained frame by frame.

use serde::Serialize;
use vinka_model::Chip;
use vinka_model::chip::{Command, Target};
use vinka_plan::{Plan, Procedure};
use vinka_wave::{Chunk, Event, Frame, Meaning, Subject, Traffic, Waveform};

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
    pub fn of_sequence(plan: &Plan<'_>, procedure: &Procedure<'_>, gallery: &mut Gallery) -> Self {
        let (chip, sequence) = (plan.chip, procedure.sequence);
        let words = sequence.name.words();
        // The other sequences are single commands in a row, whose waveforms the page already has.
        let is_drawn = gallery.medium == Medium::Site || sequence.name == chip.init.name;
        let traffic = Traffic::procedure(plan, procedure, &[]);
        let (id, name) = (anchor::sequence(words), sequence.name.as_str());
        Self {
            doc: sequence.doc.clone(),
            flags: flags(chip, &Target::Sequence(words.into())),
            ..Self::new(chip, id, name, &traffic, is_drawn.then_some(gallery))
        }
    }

    /// An example of each kind of RAM access that the bus has, and of each register's read.
    pub fn of_accesses(plan: &Plan<'_>, gallery: &mut Gallery) -> Vec<Self> {
        let chip = plan.chip;
        let view = |subject: Subject<'_>| {
            let name = match subject {
                Subject::RamWrite => "Writing RAM".into(),
                Subject::RamRead => "Reading RAM".into(),
                Subject::ReadModifyWrite => "Reading and writing RAM in one frame".into(),
                Subject::Register(register) => format!("Reading {}", register.name),
                Subject::Command(_) | Subject::Sequence(_) => return None,
            };
            let id = format!("access-{}", subject.name(chip));
            Some(Self::new(
                chip,
                id,
                &name,
                &subject.traffic(plan),
                Some(&mut *gallery),
            ))
        };
        Subject::all(plan).filter_map(view).collect()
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
            Event::Frame(frame) => vec![text(traffic, frame), explain(chip, frame)],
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

/// Only data is folded, so that an address of zero does not pass for one of its words.
fn text(traffic: &Traffic, frame: &Frame) -> String {
    let is_data = |chunk: &Chunk| chunk.is_from_chip() || chunk.meaning == Meaning::RamWritten;
    let words = traffic.words(frame);
    let (head, data) = words.split_at(frame.chunks.iter().position(is_data).unwrap_or(words.len()));
    let data = data.concat();
    let runs = data.chunk_by(|a, b| a == b).map(|run| match run.len() {
        ..FOLD_FROM => run.join(" "),
        count => format!("({} × {count})", run[0]),
    });
    let words: Vec<_> = head.concat().into_iter().chain(runs).collect();
    words.join(" ")
}

fn explain(chip: &Chip, frame: &Frame) -> String {
    let (mut phrases, [mut read, mut written, mut register]) = (Vec::new(), [0; 3]);
    for chunk in &frame.chunks {
        match chunk.meaning {
            Meaning::Id => {}
            Meaning::Address => phrases.push(format!("Address {}", hex(chunk.value()))),
            Meaning::Command(index) => {
                phrases.push(invocation(&chip.commands[index], chunk.value()))
            }
            Meaning::RamRead => read += chunk.bits.len(),
            Meaning::RamWritten => written += chunk.bits.len(),
            Meaning::RegisterRead { .. } => register += chunk.bits.len(),
        }
    }
    let mark = if written > 0 { ", marked r" } else { "" };
    phrases.extend((read > 0).then(|| format!("{read} bits of RAM read{mark}")));
    phrases.extend((written > 0).then(|| format!("{written} bits of RAM written")));
    phrases.extend((register > 0).then(|| format!("{register} bits of the register read")));
    phrases.join("; ")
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
