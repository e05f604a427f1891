//! Invented parts, and a bus that notes their frames.

use std::ops::RangeInclusive;

use vinka_runtime::engine::blocking::{Bus, Driver, ReadBus};
use vinka_runtime::engine::{
    Bits, Commands, DisplaySettings, Frame, FrameBuffer, Framing, Header, Part, Positions, Ram,
    Request, Setting, Standby, State, Switch,
};
use vinka_runtime::{Error, Layout};

pub const DISPLAY: Setting = Setting::new(1, 0x01);
pub const AWAKE: Setting = Setting::new(0, 0x01);

const RAM: Ram = Ram {
    word_bits: 4,
    words_per_write: 2,
    first: 0,
    words: 16,
    end: 16,
    reverses_elements: false,
    positions: Positions::Formula {
        origin: 0,
        per_seg: 4,
        per_com: 1,
        flip: 0,
    },
};
const POINTER: Header = Header {
    bits: Bits::new(0, 8),
    address_shift: 0,
    address_bits: 4,
};
const FRAMING: Framing = Framing {
    overhead_bits: 8,
    most_bytes: Some(255),
    write: POINTER,
    read: POINTER,
    page: None,
    write_mode: None,
};
const COMMANDS: Commands = Commands {
    whole_bytes: true,
    prefix: Bits::EMPTY,
    widths: &[8],
    awake: None,
    effects: &[],
};

macro_rules! part {
    ($(#[$doc:meta])* $name:ident, $ram:expr, $framing:expr, $commands:expr, $standby:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name;

        impl Part for $name {
            const COMMANDS: Commands = $commands;
            type Slots = [u8; 2];
            type Display = FrameBuffer<Self>;
            type Standby = $standby;
        }

        impl Layout for $name {
            const SEGS: &'static [RangeInclusive<u8>] = &[0..=15];
            const COMS: u8 = 4;
            const RAM: Ram = $ram;
            const FRAMING: Framing = $framing;
            const DISPLAY: DisplaySettings = DisplaySettings {
                switch: Switch::new(DISPLAY, 0),
                before_picture: 1,
                after_picture: 1,
            };
            type Picture = [u8; 8];
            type Frame = [u8; 9];
        }
    };
}

part!(
    /// Sixteen nibbles behind a pointer byte. Its commands are `Ax` and `8x`, the display's.
    Plain, RAM, FRAMING, COMMANDS, ()
);
part!(
    /// It ignores writes between `A0` and `A1`.
    Sleepy, RAM, FRAMING, Commands { awake: Some(Switch::new(AWAKE, 0)), ..COMMANDS }, Standby
);
part!(
    /// `Ax` sets it up for RAM writes.
    Modal, RAM, Framing { write_mode: Some(0), ..FRAMING }, COMMANDS, ()
);
part!(
    /// Its frames are bits: `1` and a four-bit address, or `0` and a command of three bits.
    Bitwise,
    Ram { words_per_write: 1, ..RAM },
    Framing {
        overhead_bits: 0,
        most_bytes: None,
        write: Header { bits: Bits::new(0b1_0000, 5), ..POINTER },
        ..FRAMING
    },
    Commands { whole_bytes: false, prefix: Bits::new(0, 1), widths: &[3], ..COMMANDS },
    ()
);

/// The commands of `Sleepy`, with no display.
#[derive(Clone, Copy)]
pub struct Keypad;

impl Part for Keypad {
    const COMMANDS: Commands = Sleepy::COMMANDS;
    type Slots = [u8; 2];
    type Display = ();
    type Standby = Standby;
}

#[derive(Default)]
pub struct Recorder {
    frames: Vec<String>,
    /// How many more frames get through.
    pub good_for: Option<usize>,
}

impl Recorder {
    /// The frames since the last call, as hex.
    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.frames)
    }
}

impl Bus<()> for Recorder {
    type Error = ();

    fn write(&mut self, (): &mut (), frame: Frame<'_>) -> Result<(), Error<()>> {
        if self.good_for == Some(0) {
            return Err(Error::Bus(()));
        }
        self.good_for = self.good_for.map(|frames| frames - 1);
        self.frames.push(
            frame
                .bytes
                .iter()
                .map(|byte| format!("{byte:02X}"))
                .collect(),
        );
        Ok(())
    }
}

impl ReadBus<()> for Recorder {
    fn read(&mut self, link: &mut (), request: Request, _: &mut [u8]) -> Result<(), Error<()>> {
        self.write(link, request.header())
    }
}

pub type Lcd<L> = Driver<L, (), Recorder>;

/// A driver that has just been told to start, with the display to go on.
pub fn starting<P: Part<Slots = [u8; 2]>>() -> Lcd<P> {
    let mut state = State::new([0xA1, 0x81]);
    state.begin_start_up();
    state.end_start_up();
    Driver {
        state,
        link: (),
        bus: Recorder::default(),
    }
}

pub fn running<L: Layout<Slots = [u8; 2]>>() -> Lcd<L> {
    let mut lcd = starting();
    lcd.flush().unwrap();
    lcd.bus.take();
    lcd
}

/// The frames of a flush after lighting COM0 of `segs`.
pub fn light<L: Layout>(lcd: &mut Lcd<L>, segs: &[u8]) -> Vec<String> {
    for seg in segs {
        lcd.state.set(*seg, 0, true).unwrap();
    }
    lcd.flush().unwrap();
    lcd.bus.take()
}
