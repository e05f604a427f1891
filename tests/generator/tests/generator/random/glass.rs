//! A random glass.

use std::collections::HashMap;

use vinka_model::Chip;

use super::Dice;
use crate::quoted;

const SHAPES: [(&str, &str); 4] = [
    ("7", "A B C D E F G"),
    ("14", "A B C D E F G1 G2 H J K L M N"),
    ("16", "A1 A2 B C D1 D2 E F G1 G2 H J K L M N"),
    ("'own'", "A B C D E F G Q"),
];

/// Hands out a chip's cells.
struct Cells {
    free: Vec<(u8, u8)>,
    labels: HashMap<(u8, u8), String>,
}

impl Cells {
    fn take(&mut self, label: &str) -> Option<()> {
        self.labels.insert(self.free.pop()?, label.into());
        Some(())
    }

    /// The labels of up to `count` cells.
    fn take_some(&mut self, count: u32) -> Vec<String> {
        let take = |_| {
            let label = format!("S{}", self.labels.len());
            self.take(&label).map(|()| label)
        };
        (0..count).filter_map(take).collect()
    }
}

/// `reference` is how the glass names `chip`.
pub fn glass(dice: &mut Dice, name: &str, reference: &str, chip: &Chip) -> String {
    let map = dice.pick(chip.maps());
    let mut toml = format!(
        "format = 1\nname = {}\nchip = '{reference}'\nduty = '{}'\n{}",
        quoted(name),
        map.duty,
        dice.maybe_text("summary"),
    );
    if !chip.biases().is_empty() {
        toml += &format!("bias = '{}'\n", dice.pick(chip.biases()));
    }
    let mut cells = Cells {
        free: dice.shuffled(map.cells()),
        labels: HashMap::new(),
    };
    cells.take("UNUSED");
    for letter in "TUVWYZ".chars().take(dice.number(0..=6) as usize) {
        let element = match dice.number(1..=5) {
            1 => group(dice, "icons", &mut cells),
            2 => group(dice, "bars", &mut cells),
            3 => choice(dice, &mut cells),
            _ => readout(dice, letter, &mut cells),
        };
        toml += &element.map_or(String::new(), |table| table + &dice.maybe_text("doc"));
    }
    let character = quoted(dice.pick(&["'", "\\", "度", "\u{200B}"]));
    toml += &format!("[shapes.own]\nsegments = '{}'\nlike = 7\n", SHAPES[3].1);
    toml += &format!("font.{character} = 'Q'\n[map]\n");
    for seg in &map.segs {
        let label = |com| cells.labels.get(&(*seg, com)).map_or("-", String::as_str);
        let row: Vec<&str> = map.com_numbers().map(label).collect();
        toml += &format!("SEG{seg} = '{}'\n", row.join(" "));
    }
    toml
}

fn group(dice: &mut Dice, kind: &str, cells: &mut Cells) -> Option<String> {
    let labels = cells.take_some(dice.pick(&[1, 2, 5, 32])).join(" ");
    let name = quoted(&dice.name());
    (!labels.is_empty()).then(|| format!("[{kind}.{name}]\nlabels = '{labels}'\n"))
}

fn choice(dice: &mut Dice, cells: &mut Cells) -> Option<String> {
    let labels = cells.take_some(dice.pick(&[1, 2, 4, 32]));
    let mut toml = format!("[choices.{}]\n", quoted(&dice.name()));
    for first in 0..labels.len().min(4) {
        let name = quoted(&dice.value_name());
        toml += &format!("values.{name} = '{}'\n", labels[first..].join(" "));
    }
    (!labels.is_empty()).then_some(toml)
}

fn readout(dice: &mut Dice, letter: char, cells: &mut Cells) -> Option<String> {
    let (shape, segments) = dice.pick(&SHAPES);
    let room = cells.free.len() / segments.split(' ').count();
    let count = dice.pick(&[1, 2, 4, 32]).min(room);
    let digits: Vec<String> = (0..count).map(|digit| format!("{letter}{digit}")).collect();
    let first = digits.first()?;
    for digit in &digits {
        for segment in segments.split(' ') {
            cells.take(&format!("{digit}{segment}"));
        }
    }
    let (name, digits) = (quoted(&dice.name()), digits.join(" "));
    let mut toml = format!("[readouts.{name}]\ndigits = '{digits}'\nshape = {shape}\n");
    let point = format!("decimals = {}\npoints.{first}", count - 1);
    for key in ["sign", "leading_one", &point, &format!("colons.{first}")] {
        for label in cells.take_some(dice.number(0..=1)) {
            toml += &format!("{key} = '{label}'\n");
        }
    }
    Some(toml)
}
