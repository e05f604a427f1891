//! Frames that last while a select line is low.

use std::io;

use vinka_sim::engine::Direction;

use super::{Levels, STARTS_IN_FRAME};
use crate::decoder::Decoder;
use crate::place::Place;
use crate::report::Trouble;
use crate::timing::Edge::{Begin, Data, End, Fall, ReadFall, ReadRise, Rise};

/// Its levels are the select, the clock, the data and any read clock.
#[derive(Default)]
pub struct Select {
    /// Rises in a frame whose start was not captured. One may be no more than the power coming on.
    stray_clocks: u8,
}

impl Select {
    /// Opens a frame if the select falls, and returns whether a clock rises within a frame: the
    /// clock, and the read clock. The caller takes their bits, and then ends a frame that is over.
    pub fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<[bool; 2]> {
        let fell = |signal: usize| before[signal] && !after[signal];
        let rose = |signal: usize| after[signal] && !before[signal];
        // A slow capture merges the select with the first or the last clock, which is still inside.
        if fell(0) {
            decoder.edges(place, [(true, Begin)]);
            decoder.begin(place, Direction::Write)?;
        }
        if decoder.is_open() {
            let has_moved = before[2] != after[2] && !decoder.is_answering();
            let edges = [(fell(1), Fall), (fell(3), ReadFall), (has_moved, Data)];
            decoder.edges(place, edges);
            decoder.edges(
                place,
                [(rose(1), Rise), (rose(3), ReadRise), (rose(0), End)],
            );
            return Ok([rose(1), rose(3)]);
        }
        if !after[0] && (rose(1) || rose(3)) {
            self.stray_clocks = self.stray_clocks.saturating_add(1);
            if self.stray_clocks == 2 {
                decoder.warn(place, Trouble::Truncated, STARTS_IN_FRAME)?;
            }
        }
        Ok([false; 2])
    }
}
