//! Sequences and RAM accesses, explained frame by frame.

use vinka_model::Chip;
use vinka_model::chip::{Command, Target};
use vinka_plan::{Plan, Procedure};
use vinka_wave::{Chunk, Event, Frame, Meaning, Subject, Traffic, Waveform};

use super::anchor;
use super::commands::setting;
use super::flag::flags;
use super::gallery::{Gallery, Medium};
use super::table::{Format, Table};
use super::topic::{Topic, origin};
use crate::picture;
use crate::units::{duration, hex};

/// A run of equal words is shortened from this length on.
const FOLD_FROM: usize = 5;

pub fn sequence(plan: &Plan<'_>, procedure: &Procedure<'_>, gallery: &mut Gallery) -> Topic {
    let (chip, sequence) = (plan.chip, procedure.sequence);
    let (name, words) = (sequence.name.as_str(), sequence.name.words());
    let topic = Topic {
        origin: origin(chip, &["sequences", name]),
        paragraphs: vec![sequence.doc.clone()],
        flags: flags(chip, &Target::Sequence(words.into())),
        ..Topic::new(anchor::sequence(words), name)
    };
    // In Markdown, the RAM accesses show what any frame looks like.
    let is_drawn = gallery.medium == Medium::Site;
    explained(
        chip,
        topic,
        &Traffic::procedure(plan, procedure, &[]),
        is_drawn.then_some(gallery),
    )
}

/// An example of each kind of RAM access that the bus has.
pub fn accesses(plan: &Plan<'_>, gallery: &mut Gallery) -> Vec<Topic> {
    let topic = |subject: Subject<'_>| {
        let title = match subject {
            Subject::RamWrite => "Writing RAM",
            Subject::RamRead => "Reading RAM",
            Subject::ReadModifyWrite => "Reading and writing RAM in one frame",
            Subject::Command(_) | Subject::Register(_) | Subject::Sequence(_) => return None,
        };
        let topic = Topic::new(format!("access-{}", subject.name(plan.chip)), title);
        Some(explained(
            plan.chip,
            topic,
            &subject.traffic(plan),
            Some(&mut *gallery),
        ))
    };
    Subject::all(plan).filter_map(topic).collect()
}

/// Adds the table of its frames to `topic` and, given a gallery, their waveform.
pub fn explained(
    chip: &Chip,
    mut topic: Topic,
    traffic: &Traffic,
    gallery: Option<&mut Gallery>,
) -> Topic {
    if traffic.events.is_empty() {
        return topic;
    }
    topic.figure = gallery.map(|gallery| {
        let canvas = picture::waveform::draw(&Waveform::new(chip, traffic, 0), "");
        gallery.add(&topic.id, format!("Bus waveform: {}", topic.title), &canvas)
    });
    let row = |event: &Event| match event {
        Event::Wait { ns } => vec![String::new(), format!("Wait {}", duration((*ns).into()))],
        Event::Frame(frame) => vec![text(traffic, frame), explain(chip, frame)],
    };
    let columns = [("On the bus", Format::Code), ("Meaning", Format::Prose)];
    topic
        .tables
        .push(Table::new(&columns, traffic.events.iter().map(row)));
    topic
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
