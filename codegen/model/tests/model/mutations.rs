//! A damaged description gets an error that says what to do, or a sound model. It never panics.

use std::collections::HashSet;
use std::fs;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use vinka_model::glass::{Element, ElementKind};
use vinka_model::{Builtin, Chip, Description, Glass, Input};

use crate::support::{CASES, GLASSES, files_in};

static ORIGINALS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let read = |path| fs::read_to_string(path).unwrap();
    let parts = Builtin::parts().map(|part| String::from_utf8(part.bytes.into()).unwrap());
    let demos = ["demo_i2c", "demo_wires", "demo_glass"].map(|name| {
        format!(
            "name = 'demo'\n{}",
            read(format!("{CASES}/families/{name}.toml").into())
        )
    });
    let glasses = files_in(GLASSES, "toml").into_iter().map(read);
    parts.chain(demos).chain(glasses).collect()
});

const WORDS: &[&str] = &[
    "",
    "0",
    "1",
    "2",
    "3",
    "4",
    "8",
    "16",
    "32",
    "33",
    "255",
    "256",
    "4095",
    "65536",
    "4294967295",
    "4294967296",
    "-1",
    "0.0",
    "1e400",
    "nan",
    "X",
    "C",
    "0-0",
    "SEG0",
    "COM0",
    "A31-A0",
    "true",
    "液晶",
    "µ",
    "\\u0000",
    "\\n",
    "[]",
    "{}",
    "\"",
    "=",
    ".",
    ",",
    "|",
    "reset",
    "duty",
    "ram_page",
];

#[derive(Debug, Clone)]
enum Damage {
    DropLine,
    Word(&'static str),
    /// Another word of the same file, which is more often valid than an invented one.
    WordFrom(Index),
    ValueFrom(Index),
    Value(&'static str),
}

fn damage() -> impl Strategy<Value = Damage> {
    prop_oneof![
        1 => Just(Damage::DropLine),
        3 => select(WORDS).prop_map(Damage::Word),
        2 => any::<Index>().prop_map(Damage::WordFrom),
        1 => any::<Index>().prop_map(Damage::ValueFrom),
        1 => select(WORDS).prop_map(Damage::Value),
    ]
}

fn words(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).collect()
}

fn values(text: &str) -> Vec<&str> {
    let lines = text.lines();
    lines
        .filter_map(|line| Some(line.split_once(" = ")?.1))
        .collect()
}

fn damaged(text: &str, place: Index, damage: &Damage) -> String {
    let (pieces, new) = match damage {
        Damage::DropLine => (text.lines().collect(), ""),
        Damage::Word(word) => (words(text), *word),
        Damage::WordFrom(other) => (words(text), *other.get(&words(text))),
        Damage::ValueFrom(other) => (values(text), *other.get(&values(text))),
        Damage::Value(word) => (values(text), *word),
    };
    let old = place.get(&pieces);
    let start = old.as_ptr().addr() - text.as_ptr().addr();
    [&text[..start], new, &text[start + old.len()..]].concat()
}

fn assert_sound_chip(chip: &Chip) {
    for map in chip.maps() {
        let mut taken = HashSet::new();
        for (seg, com) in map.cells() {
            assert!(map.window.contains(&map.place(seg, com).address));
            assert!(taken.insert(map.wire_position(seg, com)));
        }
    }
    for command in &chip.commands {
        let mut taken = command.fixed_mask | command.continuation;
        for field in &command.fields {
            assert!(field.describe(field.initial).is_some());
            assert_eq!(taken & field.mask(), 0);
            taken |= field.mask();
        }
    }
}

fn assert_sound_glass(glass: &Glass) {
    let cells_of = |chip| (glass.map.cells()).filter_map(move |cell| glass.cell_of(chip, cell));
    let mut free: HashSet<_> = (0..glass.chip_count()).flat_map(cells_of).collect();
    let is_readout = |element: &&Element| matches!(element.kind, ElementKind::Readout(_));
    // Only readouts may share cells, and only with each other.
    let readouts = glass.elements.iter().filter(is_readout);
    let shared: HashSet<_> = readouts.flat_map(Element::cells).collect();
    let others = glass.elements.iter().filter(|element| !is_readout(element));
    for cell in others.flat_map(Element::cells).chain(shared) {
        assert!(free.remove(&cell));
    }
    for (_, cell) in &glass.labels {
        let (_, (seg, com)) = glass.locate(*cell);
        assert!(usize::from(glass.map.wire_position(seg, com)) < glass.map.window_bits());
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 500,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damage_gives_advice_or_a_sound_model(
        original: Index,
        damages in prop::collection::vec((any::<Index>(), damage()), 1..4),
    ) {
        let original = original.get(&ORIGINALS).clone();
        let text = damages.iter().fold(original, |text, (place, damage)| damaged(&text, *place, damage));
        match Input::text("damaged.toml", &text).load().map(|loaded| loaded.value) {
            Ok(Description::Chip(chip)) => assert_sound_chip(&chip),
            Ok(Description::Glass(glass)) => assert_sound_glass(&glass),
            Err(report) => {
                let messages = report.messages(false);
                prop_assert!(!messages.is_empty(), "refused without a word:\n{text}");
                for message in messages.iter().filter(|text| !text.ends_with(" more errors")) {
                    prop_assert!(message.contains("= help: "), "{message}");
                }
            }
        }
    }
}
