use vinka_model::chip::TwoWire;

use super::{Transport, Waveform};
use crate::traffic::Frame;

impl Transport for TwoWire {
    fn signals(&self) -> &'static [&'static str] {
        &["SCLK", "DIN"]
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
        wave.labelled("START", |wave| wave.hold(&[true, false], ns));
        frame
            .bytes()
            .for_each(|byte| wave.byte_low_first(byte, clock));
        wave.labelled("STOP", |wave| {
            clock(wave, false);
            wave.hold(&[true, true], ns);
        });
    }
}
