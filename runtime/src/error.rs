use core::fmt;

/// What a driver's methods fail with. `E` is the error of the bus or its pins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus or a pin failed. The next `flush` brings the chip back in line with the driver.
    Bus(E),
    /// A SEG, a COM, a RAM access or a value is outside what the part has. Nothing was sent.
    OutOfRange,
    /// A glass could not show a value.
    Readout(ReadoutError),
    /// An `init`, `recover` or sequence was cut short where `flush` cannot go on with it, since it
    /// waits or sends something that the driver does not remember. Make that call again.
    Interrupted,
    /// The sequence waits, so it needs the method that takes a delay. Nothing was sent.
    NeedsDelay,
    /// The chip cannot be read in standby. Nothing was sent.
    Asleep,
    /// Another chip has the shared pins, or its /CS or STB failed to rise. The next `flush` tries again.
    Busy,
    /// A two-wire chip did not acknowledge a byte, or its data line is stuck low. The next `flush`
    /// brings the chip back in line with the driver.
    NoAcknowledge,
}

/// A SEG, a COM or a value is outside what the part has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct OutOfRange;

/// Why a glass cannot show a value. A readout then shows dashes, never a wrong number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ReadoutError {
    /// The value needs more digits or bars than there are.
    Overflow,
    /// The font lacks a character.
    NoGlyph,
    /// The glass has no point or colon where the value needs one.
    NoSeparator,
    /// A value's `Display` or `Debug` implementation failed.
    Format,
    /// A float is NaN or infinite.
    NotFinite,
    /// The glass has no such digit, segment, separator or sign. Nothing was drawn.
    NoSuchArea,
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

impl<E> From<ReadoutError> for Error<E> {
    fn from(error: ReadoutError) -> Self {
        Self::Readout(error)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::OutOfRange => OutOfRange.fmt(f),
            Self::Readout(error) => error.fmt(f),
            Self::Interrupted => {
                f.write_str("a start-up or a sequence was cut short: run it again")
            }
            Self::NeedsDelay => f.write_str("the sequence waits, and needs a delay"),
            Self::Asleep => f.write_str("the chip cannot be read in standby"),
            Self::Busy => f.write_str("another chip has the shared pins"),
            Self::NoAcknowledge => f.write_str("the chip does not acknowledge"),
        }
    }
}

impl fmt::Display for OutOfRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("out of the part's range")
    }
}

impl fmt::Display for ReadoutError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Overflow => "the value does not fit",
            Self::NoGlyph => "the font lacks a character",
            Self::NoSeparator => "the glass has no point or colon in that place",
            Self::Format => "the value could not be formatted",
            Self::NotFinite => "the value is NaN or infinite",
            Self::NoSuchArea => "the glass has no such digit, segment, separator or sign",
        })
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
impl core::error::Error for OutOfRange {}
impl core::error::Error for ReadoutError {}
