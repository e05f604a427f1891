//! A glass full of short seven-segment readouts, with random half digits, signs, points and gaps.

use super::Dice;

/// The cells of a first digit, each with the segments that it lights.
const FIRST_DIGITS: [&str; 8] = [
    WHOLE,
    WHOLE,
    WHOLE,
    "BC",
    "B C",
    "BC G",
    "ADEG B C",
    "A B C D E G",
];
const WHOLE: &str = "A B C D E F G";

/// Later digits sometimes cannot make every numeral.
const ODD_DIGITS: [&str; 3] = ["AD B C E F G", "A B C D E F", "A BC D E F G"];

pub fn meters(dice: &mut Dice, name: &str) -> String {
    let (segs, coms) = (12..55, 16);
    let (mut labels, mut readouts) = (Vec::new(), String::new());
    for letter in 'H'..='Z' {
        readouts += &readout(dice, letter, &mut labels);
    }
    labels.resize(segs.len() * coms, "-".into());
    let labels = dice.shuffled(labels);
    let rows = segs.zip(labels.chunks(coms));
    let map = String::from_iter(rows.map(|(seg, row)| format!("SEG{seg} = '{}'\n", row.join(" "))));
    format!(
        "format = 1\nname = '{name}'\nchip = 'vk2c24b'\nduty = '1/16'\nbias = '1/5'\n[map]\n{map}{readouts}"
    )
}

fn readout(dice: &mut Dice, letter: char, labels: &mut Vec<String>) -> String {
    let count = dice.number(1..=5);
    let mut toml = format!("[readouts.meter_{letter}]\ndigits = '{letter}1-{letter}{count}'\n");
    let mut mark = |key: &str| {
        let label = format!("MARK{}", labels.len());
        labels.push(label.clone());
        format!("{key} = '{label}'\n")
    };
    let points = Vec::from_iter((1..count).filter(|_| !dice.one_in(3)));
    toml.extend(
        points
            .iter()
            .map(|digit| mark(&format!("points.{letter}{digit}"))),
    );
    if !points.is_empty() && !dice.one_in(3) {
        toml += &format!("decimals = {}\n", count - dice.pick(&points));
    }
    if dice.one_in(2) {
        toml += &format!("{}floating_minus = {}\n", mark("sign"), dice.one_in(2));
    }
    let has_leading_one = dice.one_in(5);
    toml.extend(has_leading_one.then(|| mark("leading_one")));
    for digit in 1..=count {
        let cells = match digit {
            1 if count > 1 && !has_leading_one => dice.pick(&FIRST_DIGITS),
            _ if dice.one_in(12) => dice.pick(&ODD_DIGITS),
            _ => WHOLE,
        };
        labels.extend(
            cells
                .split(' ')
                .map(|cell| format!("{letter}{digit}{cell}")),
        );
        let missing = WHOLE.split(' ').filter(|segment| !cells.contains(segment));
        toml.extend(missing.map(|segment| format!("rename.{letter}{digit}{segment} = '-'\n")));
    }
    toml
}
