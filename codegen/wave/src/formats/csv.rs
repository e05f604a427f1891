use std::io::{self, Write};

use super::labels_by_step;
use crate::Waveform;

/// One row a step: its start, its duration, each signal's level, and what it is part of.
pub fn write_csv(wave: &Waveform, mut out: impl Write) -> io::Result<()> {
    // Through memory, because the csv crate hides an I/O error's kind, and a closed pipe is no fault.
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record([&["start_ns", "duration_ns"], wave.signals, &["label"]].concat())?;
    let mut start_ns = 0;
    for (step, label) in wave.steps.iter().zip(labels_by_step(wave)) {
        let mut row = vec![start_ns.to_string(), step.ns.to_string()];
        row.extend((0..wave.signals.len()).map(|signal| u8::from(step.level(signal)).to_string()));
        row.push(label.map(|label| label.text.clone()).unwrap_or_default());
        table.write_record(row)?;
        start_ns += u64::from(step.ns);
    }
    table.flush()?;
    out.write_all(table.get_ref())
}
