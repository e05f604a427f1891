use crate::Cells;

/// Lights one cell at a time, to find out how an unknown glass is wired.
///
/// ```
/// use vinka_runtime::{Error, SegmentLcd, Walk};
///
/// fn survey<L: SegmentLcd>(lcd: &mut L, note: impl Fn(u8, u8)) -> Result<(), Error<L::BusError>> {
///     let mut walk = Walk::new();
///     while let Some((seg, com)) = walk.step(lcd) {
///         lcd.flush()?;
///         note(seg, com); // Log the cell, and wait for a button.
///     }
///     lcd.flush()
/// }
/// ```
#[derive(Debug, Clone, Default)]
pub struct Walk {
    steps_taken: usize,
}

impl Walk {
    /// A walk that starts at the first SEG's first COM.
    pub const fn new() -> Self {
        Self { steps_taken: 0 }
    }

    /// Clears the picture, turns the next cell on and returns it as `(seg, com)`. After the last
    /// cell it leaves the picture blank and returns `None`. It does not flush.
    pub fn step(&mut self, lcd: &mut impl Cells) -> Option<(u8, u8)> {
        lcd.clear();
        let coms = lcd.com_numbers();
        let segs = lcd.segs().iter().cloned().flatten();
        let (seg, com) = segs
            .flat_map(|seg| coms.clone().map(move |com| (seg, com)))
            .nth(self.steps_taken)?;
        self.steps_taken += 1;
        lcd.set(seg, com, true).ok()?;
        Some((seg, com))
    }
}
