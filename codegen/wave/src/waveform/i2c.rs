use vinka_model::chip::I2c;

use super::{LabelKind, Transport, Waveform};
use crate::traffic::Frame;

impl Transport for I2c {
    fn signals(&self) -> &'static [&'static str] {
        &["SCL", "SDA"]
    }

    fn clocks(&self) -> u8 {
        0b01
    }

    fn idle_ns(&self) -> u32 {
        self.timing.of_host().bus_free
    }

    fn draw(&self, wave: &mut Waveform, frame: &Frame, next: Option<&Frame>) {
        let timing = self.timing.of_host();
        let high = timing
            .clock_high
            .max(timing.period.saturating_sub(timing.clock_low));
        // SDA moves a little after SCL falls, so that no decoder takes it for a START or a STOP.
        let hold = timing.data_hold.max(timing.clock_low / 4);
        let setup = timing.data_setup.max(timing.clock_low.saturating_sub(hold));
        let clock = |wave: &mut Waveform, bit: bool, high: u32| {
            let before = wave.steps.last().is_some_and(|step| step.level(1));
            wave.hold(&[false, before], hold);
            wave.hold(&[false, bit], setup);
            wave.hold(&[true, bit], high);
        };
        let byte =
            |wave: &mut Waveform, text: String, byte: u8, from_chip: bool, is_acked: bool| {
                wave.labelled(LabelKind::Bits { from_chip }, text, |wave| {
                    (0..8)
                        .rev()
                        .for_each(|bit| clock(wave, byte >> bit & 1 == 1, high))
                });
                let answer = LabelKind::Acknowledge {
                    from_chip: !from_chip,
                };
                wave.labelled(answer, if is_acked { "ACK" } else { "NACK" }, |wave| {
                    clock(wave, !is_acked, high)
                });
            };
        let is_read = frame.starts_from_chip();
        wave.labelled(LabelKind::Condition, "START", |wave| {
            wave.hold(&[true, false], timing.start_hold)
        });
        if let Some(address) = self.address {
            let text = format!("0x{address:02X} {}", if is_read { 'R' } else { 'W' });
            byte(wave, text, address << 1 | u8::from(is_read), false, true);
        }
        let bytes = frame
            .chunks
            .iter()
            .flat_map(|chunk| chunk.bytes().map(|value| (value, chunk.is_from_chip())));
        let mut bytes = bytes.peekable();
        while let Some((value, from_chip)) = bytes.next() {
            let is_acked = !from_chip || bytes.peek().is_some();
            byte(wave, format!("{value:02X}"), value, from_chip, is_acked);
        }
        if self.repeated_start && next.is_some_and(Frame::starts_from_chip) {
            return clock(wave, true, timing.start_setup.max(high));
        }
        wave.labelled(LabelKind::Condition, "STOP", |wave| {
            clock(wave, false, timing.stop_setup);
            wave.hold(&[true, true], timing.bus_free);
        });
    }
}
