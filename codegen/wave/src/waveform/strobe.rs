use vinka_model::chip::Strobe;

use super::{Transport, Waveform};
use crate::traffic::{Frame, Meaning};

impl Transport for Strobe {
    fn signals(&self) -> &'static [&'static str] {
        &["STB", "CLK", "DIO"]
    }

    fn clocks(&self) -> u8 {
        0b010
    }

    fn idle_ns(&self) -> u32 {
        self.timing.idle()
    }

    fn draw(&self, wave: &mut Waveform, frame: &Frame, _: Option<&Frame>) {
        let (level, edge) = (self.timing.level(), self.timing.frame_edge());
        let clock = |wave: &mut Waveform, bit: bool| {
            wave.hold(&[false, false, bit], level);
            wave.hold(&[false, true, bit], level);
        };
        wave.hold(&[false, true, true], edge);
        let mut is_reading = false;
        for chunk in &frame.chunks {
            if let (Meaning::RegisterRead { wait_ns }, false) = (chunk.meaning, is_reading) {
                wave.wait(&[false, true, true], wait_ns);
                is_reading = true;
            }
            chunk
                .bytes()
                .for_each(|byte| wave.byte_low_first(byte, is_reading, clock));
        }
        let data = wave.steps.last().is_some_and(|step| step.level(2));
        wave.hold(&[false, true, data], edge);
        wave.hold(&[true; 3], self.idle_ns());
    }
}
