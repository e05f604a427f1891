//! The RAM map at each duty.

use serde::Serialize;
use vinka_model::chip::{AfterLast, Display, RamMap, Target};
use vinka_model::summarize;
use vinka_plan::Plan;
use vinka_rust::spelling;

use super::anchor;
use super::flag::{Flag, flags};
use super::gallery::{Gallery, Medium};
use super::in_c::flag_for;
use super::topic::{Topic, origin};
use crate::ram_layout::RamWord;
use crate::units::{hex, span};
use crate::{picture, ram_layout};

#[derive(Debug, Serialize)]
pub struct RamView {
    seg: String,
    com: String,
    word_bits: u8,
    /// In the order in which a frame's text has them.
    bit_numbers: Vec<u8>,
    /// Whether a byte fills two addresses.
    has_paired_words: bool,
    origin: String,
    /// Those that touch every map.
    flags: Vec<Flag>,
    maps: Vec<MapView>,
}

#[derive(Debug, Serialize)]
struct MapView {
    /// In Markdown it has a figure; the site makes `words` into buttons.
    topic: Topic,
    words: Vec<RamWord>,
    has_unbonded: bool,
    /// See [`ram_layout::set_up`].
    set_up: String,
}

impl RamView {
    pub fn new(plan: &Plan<'_>, display: &Display, has_c: bool, gallery: &mut Gallery) -> Self {
        let chip = plan.chip;
        let maps = display.ram.maps.iter();
        let mut maps: Vec<_> = maps
            .map(|map| MapView::new(plan, display, map, has_c, gallery))
            .collect();
        let mut shared = maps[0].topic.flags.clone();
        shared.retain(|flag| maps.iter().all(|map| map.topic.flags.contains(flag)));
        for map in &mut maps {
            map.topic.flags.retain(|flag| !shared.contains(flag));
        }
        // A description gives one word width and one bit order for all of its maps.
        let any = display.initial_map();
        Self {
            seg: display.outputs.seg.clone(),
            com: display.outputs.com.clone(),
            word_bits: any.word_bits,
            bit_numbers: ram_layout::bit_numbers(any),
            has_paired_words: any.words_per_write == 2,
            origin: origin(chip, &["ram"]),
            flags: shared,
            maps,
        }
    }
}

impl MapView {
    fn new(
        plan: &Plan<'_>,
        display: &Display,
        map: &RamMap,
        has_c: bool,
        gallery: &mut Gallery,
    ) -> Self {
        let (chip, duty) = (plan.chip, map.duty.to_string());
        let set_up = ram_layout::set_up(plan, map);
        let has_others = display.ram.maps.len() > 1;
        let mut topic = Topic {
            origin: origin(chip, &["ram", "maps", &duty]),
            paragraphs: vec![
                extent(plan, display, map),
                format!("The set-up from reset, a frame at a time, is: {set_up}."),
            ],
            rust: Vec::from_iter(has_others.then(|| spelling::constructor(chip, display, map))),
            c: Vec::from_iter(
                (has_others && has_c).then(|| format!("vinka generate --lang c {}", flag_for(map))),
            ),
            flags: flags(chip, &Target::Map(map.duty)),
            ..Topic::new(anchor::map(map.duty), format!("{duty} duty"))
        };
        let mut words = ram_layout::words(plan, map);
        if gallery.medium == Medium::Markdown {
            let canvas = picture::ram::draw(map, &std::mem::take(&mut words), &display.outputs);
            topic.figure = Some(gallery.add(&topic.id, format!("RAM at {duty} duty"), &canvas));
        }
        Self {
            topic,
            words,
            has_unbonded: !map.unbonded.is_empty(),
            set_up,
        }
    }
}

fn extent(plan: &Plan<'_>, display: &Display, map: &RamMap) -> String {
    let outputs = &display.outputs;
    let coms: Vec<u8> = map.com_numbers().collect();
    let (first, last) = ram_layout::addresses(map);
    let mut segs = [&map.segs[..], &map.unbonded].concat();
    segs.sort_unstable();
    let mut sentences = vec![format!(
        "The cells of {} on {} are at {}.",
        summarize(&outputs.seg, &segs),
        summarize(&outputs.com, &coms),
        span(hex(first), hex(last))
    )];
    if !map.unbonded.is_empty() {
        let unbonded = summarize(&outputs.seg, &map.unbonded);
        sentences.push(format!("The packaged part has no pin for {unbonded}."));
    }
    if (first, last + 1) != (map.window.start, map.window.end) {
        sentences.push(format!(
            "A full redraw writes {}.",
            span(hex(map.window.start), hex(map.window.end - 1))
        ));
    }
    if !map.auto_increment {
        sentences.push("A frame holds one byte, after its address.".into());
    }
    sentences.extend(match map.after_last {
        AfterLast::Unknown => None,
        AfterLast::Wrap => Some(format!(
            "After {} the pointer goes on from 0x00.",
            hex(map.end - 1)
        )),
        AfterLast::Drop => Some(format!("Data past {} is dropped.", hex(map.end - 1))),
    });
    sentences.extend(map.cells().last().map(|(seg, com)| {
        let frame = ram_layout::frame(plan, map, seg, com);
        format!(
            "To light the last cell, {}, send {frame} after the set-up.",
            outputs.cell(seg, com)
        )
    }));
    sentences.join(" ")
}
