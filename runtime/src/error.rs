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
        })
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
impl core::error::Error for OutOfRange {}
impl core::error::Error for ReadoutError {}
