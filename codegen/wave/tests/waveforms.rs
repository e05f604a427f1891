//! Every part's step tables keep to its timing, and change only on purpose.

use std::fmt::Write;

use vinka_model::chip::Bus;
use vinka_model::{Builtin, Chip, Input};
use vinka_plan::Plan;
use vinka_wave::{Step, Subject, Waveform};

fn waveforms(chip: &Chip) -> impl Iterator<Item = (String, Waveform)> {
    let plan = Plan::new(chip);
    let waveform = |subject: Subject<'_>| {
        let wave = Waveform::new(chip, &subject.traffic(&plan), 0);
        (subject.name(chip).to_owned(), wave)
    };
    Subject::all(&plan)
        .map(waveform)
        .collect::<Vec<_>>()
        .into_iter()
}

fn chips() -> impl Iterator<Item = (&'static str, Chip)> {
    Builtin::parts().map(|part| (part.name, Input::builtin(part).load_chip().unwrap().value))
}

#[test]
fn i2c_edges_keep_every_least_time() {
    for (part, chip) in chips() {
        let Bus::I2c(bus) = &chip.bus else { continue };
        let timing = bus.timing.of_host();
        for (name, wave) in waveforms(&chip) {
            let (mut now, mut scl_moved, mut scl_rose, mut sda_moved) = (0, 0, 0, 0);
            for pair in wave.steps.windows(2) {
                now += pair[0].ns;
                let lasted =
                    |since, least| assert!(now - since >= least, "{part} {name} at {now} ns");
                match [pair[0], pair[1]].map(|step| (step.level(0), step.level(1))) {
                    [before, after] if before == after => {}
                    [(true, before), (false, after)] if before == after => {
                        lasted(scl_moved, timing.clock_high);
                        lasted(sda_moved, timing.start_hold);
                        scl_moved = now;
                    }
                    [(false, before), (true, after)] if before == after => {
                        lasted(scl_moved, timing.clock_low);
                        lasted(scl_rose, timing.period);
                        lasted(sda_moved, timing.data_setup);
                        (scl_moved, scl_rose) = (now, now);
                    }
                    [(before, _), (after, sda)] if before == after => {
                        match (after, sda) {
                            (false, _) => lasted(scl_moved, timing.data_hold),
                            (true, true) => lasted(scl_moved, timing.stop_setup),
                            (true, false) => lasted(sda_moved, timing.bus_free),
                        }
                        sda_moved = now;
                    }
                    _ => panic!("{part} {name}: SCL and SDA move together at {now} ns"),
                }
            }
        }
    }
}

/// These are other parts in another size, so their tables tell nothing new.
const OTHER_SIZES: &[&str] = &[
    "vk0256", "vk1616", "vk1618", "vk1620", "vk1629a", "vk1640b", "vk2c21b", "vk6932",
];

/// A part has few distinct steps, so each gets a letter, and a table is a line of them.
#[test]
fn tables() {
    for (part, chip) in chips().filter(|(part, _)| !OTHER_SIZES.contains(part)) {
        let mut alphabet: Vec<Step> = Vec::new();
        let (mut lines, mut signals) = (String::new(), &[][..]);
        for (name, wave) in waveforms(&chip) {
            signals = wave.signals;
            writeln!(lines, "{name}: {}", spell(&wave, &mut alphabet)).unwrap();
        }
        let mut text = format!("   {}\n", signals.join(" "));
        for (letter, step) in ('a'..).zip(&alphabet) {
            let levels = (0..signals.len()).map(|signal| u8::from(step.level(signal)).to_string());
            writeln!(
                text,
                "{letter}: {} for {} ns",
                levels.collect::<String>(),
                step.ns
            )
            .unwrap();
        }
        insta::assert_snapshot!(part, text + &lines);
    }
}

fn spell(wave: &Waveform, alphabet: &mut Vec<Step>) -> String {
    let mut words = vec![String::new()];
    let mut labels = wave.labels.iter().peekable();
    for (index, step) in wave.steps.iter().enumerate() {
        // An acknowledge stays with its byte, so that equal bytes make equal words.
        if let Some(label) = labels.next_if(|label| label.steps.start == index) {
            match label.text.as_str() {
                "ACK" | "NACK" => words.last_mut().unwrap().push('+'),
                text => words.push(format!("{}=", text.replace(' ', ""))),
            }
        }
        if !alphabet.contains(step) {
            alphabet.push(*step);
        }
        let (letter, _) = ('a'..)
            .zip(&*alphabet)
            .find(|(_, known)| *known == step)
            .unwrap();
        words.last_mut().unwrap().push(letter);
    }
    let runs = words.chunk_by(|a, b| a == b).map(|run| match run.len() {
        1 => run[0].clone(),
        count => format!("{}×{count}", run[0]),
    });
    runs.collect::<Vec<_>>().join(" ").trim().to_owned()
}
