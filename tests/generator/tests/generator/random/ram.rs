//! Random RAM maps: by SEG, by COM, or a table in no order.

use std::collections::BTreeSet;

use vinka_model::chip::BusKind;

use super::Dice;
use super::commands::Shape;

struct Ram {
    word_bits: u32,
    /// How many bits the pointer reaches.
    room: u32,
    first_seg: u32,
    first_com: u32,
}

/// Adds maps that the pointer reaches, and gives the names of their outputs.
pub fn ram(dice: &mut Dice, shape: &Shape, address_bits: u32, toml: &mut String) -> Vec<String> {
    let is_high_bit_first = matches!(shape.bus, BusKind::I2c | BusKind::ThreeWire);
    let word_bits = if is_high_bit_first {
        dice.pick(&[4, 8])
    } else {
        8
    };
    let ram = Ram {
        word_bits,
        room: word_bits << address_bits,
        first_seg: dice.pick(&[0, 0, 1, 11, 200]),
        first_com: dice.pick(&[0, 0, 1]),
    };
    *toml += &format!(
        "[ram]\nword_bits = {word_bits}\nfirst_com = {}\nafter_last = '{}'\n",
        ram.first_com,
        dice.pick(&["unknown", "wrap", "drop"]),
    );
    if is_high_bit_first {
        *toml += &format!(
            "bit_order = '{}'\n",
            dice.pick(&["low_first", "high_first"])
        );
    }
    let mut all_segs = BTreeSet::new();
    for &coms in &shape.duties {
        let (segs, layout) = match dice.number(1..=5) {
            1 => ram.table(dice, coms),
            kind => ram.formula(dice, coms, kind == 2),
        };
        let list: Vec<String> = segs.iter().map(u32::to_string).collect();
        *toml += &format!(
            "[ram.maps.'1/{coms}']\nsegs = '{}'\n{layout}",
            list.join(", ")
        );
        all_segs.extend(segs);
    }
    let coms = (ram.first_com..).take(*shape.duties.iter().max().unwrap() as usize);
    let segs = all_segs.iter().map(|seg| format!("SEG{seg}"));
    coms.map(|com| format!("COM{com}")).chain(segs).collect()
}

impl Ram {
    fn segs(&self, dice: &mut Dice, count: u32) -> Vec<u32> {
        let (first, has_gaps) = (self.first_seg, dice.one_in(2));
        let segs = (first..first + count).filter(|seg| *seg == first || !has_gaps || seg % 7 != 3);
        segs.collect()
    }

    fn formula(&self, dice: &mut Dice, coms: u32, is_by_com: bool) -> (Vec<u32>, String) {
        let offset = dice.pick(&[0, 0, 3, self.word_bits]);
        let (room, wanted) = (self.room - offset, dice.pick(&[1, 9, 32, 56, 56]));
        let padded = |dice: &mut Dice, n: u32| dice.pick(&[n, n.next_multiple_of(4), n + 1]);
        let (count, per_seg, per_com) = if is_by_com {
            let count = wanted.min((room / coms).saturating_sub(3)).max(1);
            (count, 1, padded(dice, count))
        } else {
            let stride = padded(dice, coms);
            (wanted.min(room / stride).max(1), stride, 1)
        };
        let layout = format!(
            "bits_per_seg = {per_seg}\nbits_per_com = {per_com}\n\
             anchor = {{ seg = {}, address = {}, bit = {} }}\n",
            self.first_seg,
            offset / self.word_bits,
            offset % self.word_bits,
        );
        (self.segs(dice, count), layout)
    }

    fn table(&self, dice: &mut Dice, coms: u32) -> (Vec<u32>, String) {
        let count = dice.pick(&[2, 9]).min(self.room / coms).max(1);
        let segs = self.segs(dice, count);
        let mut bits = Vec::new();
        for com in self.first_com..self.first_com + coms {
            bits.extend(segs.iter().map(|seg| format!("SEG{seg}/COM{com}")));
        }
        let length = (bits.len() + 5).min(self.room as usize).max(bits.len());
        bits.resize(length, "-".into());
        let bits = dice.shuffled(bits);
        let words = bits.chunks(self.word_bits as usize).enumerate();
        let rows =
            words.map(|(address, word)| format!("cells.{address} = '{}'\n", word.join(", ")));
        (segs, rows.collect())
    }
}
