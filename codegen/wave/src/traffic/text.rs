//! Traffic as text, one frame a line.

use std::fmt;

use super::{Chunk, Event, Frame, Traffic};

impl Traffic {
    /// The words of each of a frame's chunks.
    pub fn words(&self, frame: &Frame) -> Vec<Vec<String>> {
        let mut follows_chip = false;
        // A read-modify-write has a write's ID, so only a mark tells its reads apart.
        let ends_with_write = frame
            .chunks
            .last()
            .is_some_and(|chunk| !chunk.is_from_chip());
        let words = |chunk: &Chunk| {
            let turns_around =
                !std::mem::replace(&mut follows_chip, chunk.is_from_chip()) && follows_chip;
            if self.whole_bytes {
                let bytes = chunk.bytes().map(|byte| format!("{byte:02X}"));
                return turns_around
                    .then(|| "read".to_owned())
                    .into_iter()
                    .chain(bytes)
                    .collect();
            }
            let mark = (chunk.is_from_chip() && ends_with_write).then_some('r');
            let digits = chunk.bits.iter().map(|bit| if *bit { '1' } else { '0' });
            vec![mark.into_iter().chain(digits).collect()]
        };
        frame.chunks.iter().map(words).collect()
    }
}

impl fmt::Display for Traffic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.events.iter().try_for_each(|event| match event {
            Event::Frame(frame) => writeln!(f, "{}", self.words(frame).concat().join(" ")),
            Event::Wait { ns } => writeln!(f, "# wait {} us", f64::from(*ns) / 1e3),
        })
    }
}
