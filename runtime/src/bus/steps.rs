//! What each bus of plain pins does with them, as data. The runtime plays these tables on real
//! pins, and the generator plays them to draw waveforms. Every line rests high.

use Line::{Clock, Data, ReadClock, Select};
use Step::{High, Low, Put, Wait};
use Time::{Answer, AnyLevel, BetweenFrames, ClockLevel, FrameEdge, ReadClockLevel};

/// The times of a three-wire bus serve every bus that has a clock and a way to mark a frame.
pub type PinTiming = ThreeWireTiming;

/// How long a three-wire driver holds each state, in nanoseconds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ThreeWireTiming {
    /// Each level of /WR.
    pub write_level_ns: u32,
    /// Each level of /RD.
    pub read_level_ns: u32,
    /// From /CS falling to the first bit.
    pub cs_setup_ns: u32,
    /// /CS high after a frame.
    pub cs_high_ns: u32,
}

impl ThreeWireTiming {
    #[doc(hidden)]
    pub const fn new(
        write_level_ns: u32,
        read_level_ns: u32,
        cs_setup_ns: u32,
        cs_high_ns: u32,
    ) -> Self {
        Self {
            write_level_ns,
            read_level_ns,
            cs_setup_ns,
            cs_high_ns,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// Low during a frame.
    Select,
    Clock,
    ReadClock,
    Data,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Step {
    Low(Line),
    High(Line),
    /// Puts the current bit on the data line.
    Put,
    Wait(Time),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Time {
    ClockLevel,
    ReadClockLevel,
    /// The longer of those two, to wait out whichever level may have just begun.
    AnyLevel,
    /// Between the edge that starts or ends a frame and the clock.
    FrameEdge,
    BetweenFrames,
    /// What the chip needs before it answers.
    Answer,
}

impl Time {
    pub fn nanoseconds(self, timing: &PinTiming, answer_ns: u32) -> u32 {
        match self {
            ClockLevel => timing.write_level_ns,
            ReadClockLevel => timing.read_level_ns,
            AnyLevel => timing.write_level_ns.max(timing.read_level_ns),
            FrameEdge => timing.cs_setup_ns,
            BetweenFrames => timing.cs_high_ns,
            Answer => answer_ns,
        }
    }
}

/// The steps of one kind of bus.
#[derive(Debug)]
pub struct Table {
    /// Whether bit 0 of each byte travels first.
    pub low_bit_first: bool,
    /// Brings the pins from any levels to idle.
    pub recover: &'static [Step],
    pub start: &'static [Step],
    /// Hands the data line to the chip.
    pub turn_around: &'static [Step],
    /// The data line is sampled after these.
    pub read_bit: &'static [Step],
    pub stop: &'static [Step],
    pub acknowledge: Option<Acknowledge>,
}

impl Table {
    /// Every bus writes a bit alike.
    pub const WRITE_BIT: &[Step] = &[
        Low(Clock),
        Put,
        Wait(ClockLevel),
        High(Clock),
        Wait(ClockLevel),
    ];
}

/// The steps that only a bus with a ninth clock has.
#[derive(Debug)]
pub struct Acknowledge {
    /// Follows a byte that is written. After these, the chip must hold the data line low.
    pub after_write: &'static [Step],
    /// Follows a byte that is read.
    pub after_read: &'static [Step],
    /// A clock that is repeated before a frame for as long as the data line is low.
    pub free: &'static [Step],
    pub most_free_clocks: u8,
}

/// A type that stands for a table, so that a driver's type says which bus it needs.
pub trait Steps {
    const TABLE: Table;
}

#[derive(Clone, Hash)]
pub struct ThreeWireSteps;

#[rustfmt::skip]
impl Steps for ThreeWireSteps {
    const TABLE: Table = Table {
        low_bit_first: false,
        // /CS goes first, so that raising a clock latches nothing.
        recover: &[
            Wait(AnyLevel), High(Select), High(Clock), High(ReadClock), High(Data), Wait(BetweenFrames), Wait(AnyLevel),
        ],
        start: &[Low(Select), Wait(FrameEdge)],
        turn_around: &[High(Data)],
        read_bit: &[Low(ReadClock), Wait(ReadClockLevel), High(ReadClock), Wait(ReadClockLevel)],
        stop: &[High(Select), High(Data), Wait(BetweenFrames)],
        acknowledge: None,
    };
}

#[derive(Clone, Hash)]
pub struct TwoWireSteps;

#[rustfmt::skip]
impl Steps for TwoWireSteps {
    const TABLE: Table = Table {
        low_bit_first: true,
        // Data rising under a high clock ends any open frame, and so does the START that follows.
        // Raising the clock may finish a byte, so a bit that failed to be put goes first.
        recover: &[
            Wait(ClockLevel), Put, Wait(ClockLevel), High(Clock), Wait(ClockLevel),
            Wait(FrameEdge), High(Data), Wait(BetweenFrames),
        ],
        start: &[Low(Data), Wait(FrameEdge)],
        turn_around: &[],
        read_bit: &[],
        stop: &[
            Low(Clock), Low(Data), Wait(ClockLevel), High(Clock), Wait(FrameEdge), High(Data), Wait(BetweenFrames),
        ],
        acknowledge: None,
    };
}

#[derive(Clone, Hash)]
pub struct TwoWireHighFirstSteps;

impl Steps for TwoWireHighFirstSteps {
    const TABLE: Table = Table {
        low_bit_first: false,
        ..TwoWireSteps::TABLE
    };
}

#[derive(Clone, Hash)]
pub struct TwoWireAckSteps;

/// One clock while the chip may have the data line.
#[rustfmt::skip]
const CHIPS_CLOCK: &[Step] = &[Low(Clock), Wait(ReadClockLevel), High(Clock), Wait(ReadClockLevel)];

#[rustfmt::skip]
impl Steps for TwoWireAckSteps {
    const TABLE: Table = Table {
        turn_around: &[Wait(Answer)],
        read_bit: CHIPS_CLOCK,
        acknowledge: Some(Acknowledge {
            after_write: &[Low(Clock), High(Data), Wait(ClockLevel), High(Clock), Wait(ClockLevel)],
            after_read: CHIPS_CLOCK,
            // A chip whose frame was cut short sees no START while it holds the line. It does so
            // for at most an acknowledge, a byte and one more acknowledge.
            free: CHIPS_CLOCK,
            most_free_clocks: 11,
        }),
        ..TwoWireSteps::TABLE
    };
}

#[derive(Clone, Hash)]
pub struct StrobeSteps;

#[rustfmt::skip]
impl Steps for StrobeSteps {
    const TABLE: Table = Table {
        low_bit_first: true,
        // STB goes first, so that raising the clock latches nothing.
        recover: &[Wait(FrameEdge), High(Select), High(Clock), High(Data), Wait(BetweenFrames), Wait(ClockLevel)],
        start: &[Low(Select), Wait(FrameEdge)],
        turn_around: &[High(Data), Wait(Answer)],
        read_bit: &[Low(Clock), Wait(ClockLevel), High(Clock), Wait(ClockLevel)],
        stop: &[Wait(FrameEdge), High(Select), High(Data), Wait(BetweenFrames)],
        acknowledge: None,
    };
}
