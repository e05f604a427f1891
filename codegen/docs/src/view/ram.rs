//! The RAM map at each duty.

use serde::Serialize;
use vinka_model::chip::{RamMap, Role, Target};
use vinka_model::{Chip, summarize};
use vinka_rust::RustName;

use super::anchor;
use super::errata::{Flag, flags};
use super::gallery::{Figure, Gallery, Medium};
use crate::ram_layout::{self, RamWord};
use crate::units::{hex, span};
use crate::picture;
use vinka_rust::spelling as rust;

#[derive(Debug, Serialize)]
pub struct RamView {
    word_bits: u8,
    /// In wire order.
    bit_numbers: Vec<u8>,
    /// Whether an I2C byte fills two addresses.
    has_paired_words: bool,
    /// Those that touch every map.
    flags: Vec<Flag>,
    maps: Vec<MapView>,
}

#[derive(Debug, Serialize)]
struct MapView {
    id: String,
    duty: String,
    segs: String,
    coms: String,
    unbonded: String,
    /// The addresses that a full redraw writes.
    window: String,
    /// How to get a driver for this duty; empty if there is no other.
    constructor: String,
    flags: Vec<Flag>,
    /// Markdown shows `figure`, and the site makes `words` into buttons.
    figure: Option<Figure>,
    words: Vec<RamWord>,
}

impl RamView {
    pub fn new(chip: &Chip, gallery: &mut Gallery) -> Self {
        let maps = chip.ram.maps.iter();
        let mut maps: Vec<_> = maps.map(|map| MapView::new(chip, map, gallery)).collect();
        let mut shared = maps[0].flags.clone();
        shared.retain(|flag| maps.iter().all(|map| map.flags.contains(flag)));
        for map in &mut maps {
            map.flags.retain(|flag| !shared.contains(flag));
        }
        // A description gives one word width and one bit order for all of its maps.
        let any = chip.initial_map();
        Self {
            word_bits: any.word_bits,
            bit_numbers: ram_layout::bit_numbers(any),
            has_paired_words: any.words_per_write == 2,
            flags: shared,
            maps,
        }
    }
}

impl MapView {
    fn new(chip: &Chip, map: &RamMap, gallery: &mut Gallery) -> Self {
        let id = anchor::map(map.duty);
        let title = format!("RAM at {} duty, in wire order", map.duty);
        let (figure, words) = match gallery.medium {
            Medium::Markdown => (
                Some(gallery.add(&id, title, &picture::ram::draw(map))),
                Vec::new(),
            ),
            Medium::Site => (None, ram_layout::words(map)),
        };
        let driver = chip.name.type_name();
        let constructor = match chip.role(Role::Duty).zip(map.duty_code) {
            _ if chip.ram.maps.len() == 1 => String::new(),
            Some((field, code)) if map != chip.initial_map() => {
                format!(
                    "{driver}::with_duty(bus, {})",
                    rust::value(chip.field(field), code)
                )
            }
            _ => format!("{driver}::new(bus)"),
        };
        Self {
            id,
            duty: map.duty.to_string(),
            segs: summarize("SEG", &map.segs),
            coms: span("COM0".into(), format!("COM{}", map.coms() - 1)),
            unbonded: summarize("SEG", &map.unbonded),
            window: span(hex(map.window.start), hex(map.window.end - 1)),
            constructor,
            flags: flags(chip, &Target::Map(map.duty)),
            figure,
            words,
        }
    }
}
