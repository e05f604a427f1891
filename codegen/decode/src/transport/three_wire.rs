//! Three wires: /CS frames the bits that /WR and /RD clock on DATA.

use std::io;

use vinka_sim::engine::Direction;

use super::{Levels, Transport};
use crate::capture::STARTS_IN_FRAME;
use crate::decoder::Decoder;
use crate::report::{Place, Trouble};

#[derive(Default)]
pub struct ThreeWire {
    /// Rises in a frame whose start was not captured. One may be no more than the power coming on.
    stray_clocks: u8,
}

impl Transport for ThreeWire {
    fn name(&self) -> &'static str {
        "a three-wire bus"
    }

    fn signals(&self) -> &'static [(&'static str, bool)] {
        &[("cs", false), ("wr", false), ("rd", true), ("data", false)]
    }

    fn notation(&self) -> &'static str {
        "bits, such as `101 000000 1010`"
    }

    fn take_word(&self, word: &str, place: Place, decoder: &mut Decoder) -> io::Result<bool> {
        let marked = word.strip_prefix('r');
        let Some(levels) = bits(marked.unwrap_or(word)) else {
            return Ok(false);
        };
        decoder.open(place)?;
        for level in levels {
            let is_read = marked.is_some() || decoder.is_answering();
            decoder.bit(
                if is_read {
                    Direction::Read
                } else {
                    Direction::Write
                },
                level,
            )?;
        }
        Ok(true)
    }

    fn change(
        &mut self,
        before: Levels,
        after: Levels,
        place: Place,
        decoder: &mut Decoder,
    ) -> io::Result<()> {
        let ([cs_before, wr_before, rd_before, _], [cs, wr, rd, data]) = (before, after);
        // A slow capture merges /CS with the first or the last clock edge, which is still inside.
        if cs_before && !cs {
            decoder.begin(place, Direction::Write)?;
        }
        for (has_risen, direction) in [
            (wr && !wr_before, Direction::Write),
            (rd && !rd_before, Direction::Read),
        ] {
            if has_risen && decoder.is_open() {
                decoder.bit(direction, data)?;
            } else if has_risen && !cs {
                self.stray_clocks = self.stray_clocks.saturating_add(1);
                if self.stray_clocks == 2 {
                    decoder.warn(place, Trouble::Truncated, STARTS_IN_FRAME)?;
                }
            }
        }
        if cs { decoder.end() } else { Ok(()) }
    }
}

/// Takes the datasheets' `0010-10X1-X` too, with X as 0.
fn bits(word: &str) -> Option<Vec<bool>> {
    if word.starts_with("0x") && word.len() > 2 {
        return None;
    }
    let digits = word.strip_prefix("0b").unwrap_or(word).chars();
    let level = |digit| match digit {
        '0' | 'x' => Some(false),
        '1' => Some(true),
        _ => None,
    };
    digits
        .filter(|digit| !"-_".contains(*digit))
        .map(level)
        .collect()
}
