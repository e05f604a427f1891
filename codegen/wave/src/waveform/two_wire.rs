use vinka_model::chip::TwoWire;

use super::{LabelKind, Transport, Waveform};
use crate::traffic::Frame;

impl Transport for TwoWire {
    fn signals(&self) -> &'static [&'static str] {
        &["SCLK", "DIN"]
    }

    fn clocks(&self) -> u8 {
        0b01
    }

    fn idle_ns(&self) -> u32 {
        self.timing.level()
    }

    fn draw(&self, wave: &mut Waveform, frame: &Frame, _: Option<&Frame>) {
        let ns = self.timing.level();
        let clock = |wave: &mut Waveform, bit: bool| {
            wave.hold(&[false, bit], ns);
            wave.hold(&[true, bit], ns);
        };
        wave.labelled(LabelKind::Condition, "START", |wave| {
            wave.hold(&[true, false], ns)
        });
        frame
            .bytes()
            .for_each(|byte| wave.byte_low_first(byte, false, clock));
        wave.labelled(LabelKind::Condition, "STOP", |wave| {
            clock(wave, false);
            wave.hold(&[true, true], ns);
        });
    }
}
