//! Waveforms as files for other tools.

mod csv;
mod vcd;
mod wavejson;

pub use self::csv::write_csv;
pub use self::vcd::write_vcd;
pub use self::wavejson::write_wavejson;

use crate::{Label, Waveform};

/// The label that covers each step, if any does.
fn labels_by_step(wave: &Waveform) -> Vec<Option<&Label>> {
    let mut labels = vec![None; wave.steps.len()];
    for label in &wave.labels {
        labels[label.steps.clone()].fill(Some(label));
    }
    labels
}
