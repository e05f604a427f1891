use std::io::{self, Write};

use vcd::{TimescaleUnit, Writer};

use crate::{Step, Waveform};

/// A value change dump in nanoseconds, with the signals in a module named `scope`.
pub fn write_vcd(wave: &Waveform, scope: &str, out: impl Write) -> io::Result<()> {
    let mut dump = Writer::new(out);
    dump.timescale(1, TimescaleUnit::NS)?;
    dump.add_module(&scope.replace(char::is_whitespace, "_"))?;
    let wires = wave.signals.iter().map(|name| dump.add_wire(1, name));
    let wires = wires.collect::<io::Result<Vec<_>>>()?;
    dump.upscope()?;
    dump.enddefinitions()?;

    let (mut now_ns, mut before) = (0, None::<Step>);
    for step in &wave.steps {
        if before.is_none_or(|before| before.levels != step.levels) {
            dump.timestamp(now_ns)?;
        }
        for (signal, wire) in wires.iter().enumerate() {
            if before.is_none_or(|before| before.level(signal) != step.level(signal)) {
                dump.change_scalar(*wire, step.level(signal))?;
            }
        }
        now_ns += u64::from(step.ns);
        before = Some(*step);
    }
    // Without it the last step has no length, and sigrok misses the last edge.
    dump.timestamp(now_ns)
}
