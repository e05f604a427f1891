//! The traits that span all parts.

use core::ops::{Range, RangeInclusive};

use crate::{Error, OutOfRange};

/// A driver's picture in memory. None of these methods uses the bus.
pub trait Cells {
    /// The SEGs that the part drives at its duty, as ascending runs.
    fn segs(&self) -> &'static [RangeInclusive<u8>];

    /// How many COMs it drives.
    fn coms(&self) -> u8;

    /// The numbers of those COMs. They start at 0, or at 1 where the datasheet counts from 1.
    fn com_numbers(&self) -> Range<u8> {
        0..self.coms()
    }

    /// Turns a cell on or off.
    fn set(&mut self, seg: u8, com: u8, on: bool) -> Result<(), OutOfRange>;

    /// Whether a cell is on.
    fn get(&self, seg: u8, com: u8) -> Result<bool, OutOfRange>;

    /// Turns every cell off.
    fn clear(&mut self);
}

macro_rules! segment_lcd {
    ($(#[$attribute:meta])* $name:ident, $hal:ident $(, $async:ident $await:ident)?) => {
        $(#[$attribute])*
        pub trait $name: Cells {
            /// The error of the bus or its pins.
            type BusError;
            /// The part's settings. Its default is the chip's reset state.
            type Config: Default;

            /// Starts the chip from any state, with a blank picture and the display on.
            $($async)? fn init(
                &mut self,
                delay: &mut impl $hal::delay::DelayNs,
                config: Self::Config,
            ) -> Result<(), Error<Self::BusError>>;

            /// Starts a chip that lost power again, with the settings and the picture it had.
            $($async)? fn recover(
                &mut self,
                delay: &mut impl $hal::delay::DelayNs,
            ) -> Result<(), Error<Self::BusError>>;

            /// Sends what changed, and nothing if nothing did.
            $($async)? fn flush(&mut self) -> Result<(), Error<Self::BusError>>;

            /// Sends the whole picture, changed or not.
            $($async)? fn redraw(&mut self) -> Result<(), Error<Self::BusError>>;

            /// Turns the display on or off. RAM and the other settings stay.
            $($async)? fn set_display(&mut self, on: bool) -> Result<(), Error<Self::BusError>>;

            /// Puts the chip in its state of least power.
            $($async)? fn sleep(&mut self) -> Result<(), Error<Self::BusError>>;

            /// Ends `sleep` and turns the display on.
            $($async)? fn wake(&mut self) -> Result<(), Error<Self::BusError>>;

            /// `sleep` for any part. On one whose sequence waits, `sleep` gives [`Error::NeedsDelay`].
            $($async)? fn sleep_with_delay(
                &mut self,
                _delay: &mut impl $hal::delay::DelayNs,
            ) -> Result<(), Error<Self::BusError>> {
                self.sleep()$(.$await)?
            }

            /// `wake` for any part. On one whose sequence waits, `wake` gives [`Error::NeedsDelay`].
            $($async)? fn wake_with_delay(
                &mut self,
                _delay: &mut impl $hal::delay::DelayNs,
            ) -> Result<(), Error<Self::BusError>> {
                self.wake()$(.$await)?
            }
        }
    };
}

segment_lcd!(
    /// Any blocking driver, for display code that moves between chips.
    SegmentLcd, embedded_hal
);

#[cfg(feature = "async")]
segment_lcd!(
    /// Any async driver, for display code that moves between chips.
    // As in embedded-hal-async: firmware's futures need not be `Send`.
    #[allow(async_fn_in_trait)]
    SegmentLcdAsync, embedded_hal_async, async await
);
