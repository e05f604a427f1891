use vinka_model::Chip;
use vinka_model::chip::ThreeWireTiming;

use super::{LabelKind, Transport, Waveform};
use crate::traffic::{Frame, Meaning};

pub(super) struct Pins<'a> {
    pub chip: &'a Chip,
    pub timing: &'a ThreeWireTiming,
}

impl Transport for Pins<'_> {
    fn signals(&self) -> &'static [&'static str] {
        &["CS", "WR", "RD", "DATA"]
    }

    fn clocks(&self) -> u8 {
        0b0110
    }

    fn idle_ns(&self) -> u32 {
        self.timing.idle()
    }

    fn draw(&self, wave: &mut Waveform, frame: &Frame, _: Option<&Frame>) {
        wave.hold(&[false, true, true, true], self.timing.lead());
        for chunk in &frame.chunks {
            let label = match chunk.meaning {
                Meaning::Id => "ID",
                Meaning::Address => "address",
                Meaning::Command(index) => self.chip.commands[index].name.as_str(),
                Meaning::RamWritten => "data",
                Meaning::RamRead | Meaning::RegisterRead { .. } => "read",
            };
            let is_read = chunk.is_from_chip();
            let ns = match is_read {
                true => self.timing.read_level(),
                false => self.timing.write_level(),
            };
            wave.labelled(LabelKind::Bits { from_chip: is_read }, label, |wave| {
                for &bit in &chunk.bits {
                    wave.hold(&[false, is_read, !is_read, bit], ns);
                    wave.hold(&[false, true, true, bit], ns);
                }
            });
        }
        wave.hold(&[true; 4], self.idle_ns());
    }
}
