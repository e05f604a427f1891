use std::io::{self, Write};

use serde_json::{Value, json};

use super::labels_by_step;
use crate::Waveform;

/// WaveDrom's input. It has no time axis, so each step is one column and a lane gives durations.
pub fn write_wavejson(wave: &Waveform, title: &str, mut out: impl Write) -> io::Result<()> {
    let mut lanes: Vec<Value> = Vec::new();
    for (signal, name) in wave.signals.iter().enumerate() {
        let levels = wave.steps.iter().map(|step| step.level(signal));
        let shape = lane(levels, |is_high| if *is_high { '1' } else { '0' });
        lanes.push(json!({ "name": name, "wave": shape }));
    }
    let shape = lane(labels_by_step(wave), |label| {
        if label.is_some() { '=' } else { 'z' }
    });
    let texts: Vec<_> = wave.labels.iter().map(|label| &label.text).collect();
    lanes.push(json!({ "name": "meaning", "wave": shape, "data": texts }));

    let durations: Vec<_> = wave.steps.iter().map(|step| step.ns.to_string()).collect();
    lanes.push(json!({ "name": "ns", "wave": "=".repeat(durations.len()), "data": durations }));

    let lanes: Vec<_> = lanes.iter().map(|lane| format!("  {lane}")).collect();
    let head = json!({ "text": title });
    writeln!(
        out,
        "{{\"head\":{head},\"signal\":[\n{}\n]}}",
        lanes.join(",\n")
    )
}

/// A symbol where the value changes, and a dot where it holds.
fn lane<T: PartialEq>(values: impl IntoIterator<Item = T>, symbol: impl Fn(&T) -> char) -> String {
    let mut before = None;
    let column = |value: T| {
        let shown = if before.as_ref() == Some(&value) {
            '.'
        } else {
            symbol(&value)
        };
        before = Some(value);
        shown
    };
    values.into_iter().map(column).collect()
}
